#include "impl/crypto/curve/field.hpp"

namespace touchstone::fast {

Field Field::from_bytes(const Digest& bytes) {
  const auto words = std::bit_cast<std::array<Word, 4>>(bytes);
  return {{words[0] & limb_mask, (words[0] >> 51U | words[1] << 13U) & limb_mask,
           (words[1] >> 38U | words[2] << 26U) & limb_mask, (words[2] >> 25U | words[3] << 39U) & limb_mask,
           words[3] >> 12U & limb_mask}};
}

Digest Field::bytes() const {
  // A carried value is below 2p. It is at least p exactly if adding 19 reaches bit 255.
  std::array<Word, 5> x = carried(*this).limbs;
  Word carry = 19;
  TOUCHSTONE_UNROLL
  for (const Word limb : x) carry = (limb + carry) >> limb_bits;
  carry *= 19;
  TOUCHSTONE_UNROLL
  for (Word& limb : x) {
    limb += carry;
    carry = limb >> limb_bits;
    limb &= limb_mask;
  }
  return std::bit_cast<Digest>(
      std::array{x[0] | x[1] << 51U, x[1] >> 13U | x[2] << 38U, x[2] >> 26U | x[3] << 25U, x[3] >> 39U | x[4] << 12U});
}

// Carried, zero can only be 0 or p, and the lowest limb rules out nearly everything else.
bool is_zero(const Field& x) {
  const Word lowest = carried(x).limbs[0] & limb_mask;
  return (lowest == 0 || lowest == limb_mask - 18) && x.bytes() == Digest{};
}

// Unless its top limb is nearly full, a carried value is below p.
bool is_odd(const Field& x) {
  const Field value = carried(x);
  return (value.limbs[4] < limb_mask - 1 ? value.limbs[0] : x.bytes()[0]) % 2 != 0;
}

}  // namespace touchstone::fast
