#include "impl/crypto/curve/formulas.hpp"
#include "impl/crypto/curve/ladders.hpp"

namespace touchstone::fast {
namespace {

// A compiler that knew a mask to have only two values could turn its use into a branch.
TOUCHSTONE_INLINE Word mask_if_equal(Word x, Word y) {
  return in_register(sign_mask(static_cast<SignedWord>((x ^ y) - 1)));
}

TOUCHSTONE_INLINE void replace_if(Word mask, Field& target, const Field& source) {
  TOUCHSTONE_UNROLL
  for (std::size_t i = 0; i < 5; ++i) target.limbs[i] ^= mask & (target.limbs[i] ^ source.limbs[i]);
}

// With a secret digit, every entry of a table is read.
template <bool secret>
struct OnePoint : EdwardsLaw<Field> {
  static constexpr std::size_t width = 1;

  struct Digit {
    Word negative;
    Word magnitude;
  };

  struct Digits {
    template <class Source>
    Digits(const Source& source, unsigned window) : scalar(&source(0)), bits(window) {}

    Digit operator[](std::size_t index) const {
      const SignedWord digit = signed_digit(*scalar, bits, index);
      const Word negative = in_register(sign_mask(digit));
      return {negative, (static_cast<Word>(digit) ^ negative) - negative};
    }

    const Scalar* scalar;
    unsigned bits;
  };

  template <class Source>
  static Point load(const Source& source) {
    return source(0);
  }
  static CurvePoint lane(const Point& p, std::size_t /*index*/) { return p; }

  template <class Kind>
  static Kind negated_if(Word mask, const Kind& q) {
    Kind result = q;
    replace_if(mask, result.sum, q.difference);
    replace_if(mask, result.difference, q.sum);
    replace_if(mask, result.t2d, Field{} - q.t2d);
    return result;
  }

  static Addend pick(const std::array<Addend, 9>& table, Digit digit) {
    if constexpr (!secret) return negated_if(digit.negative, table[digit.magnitude]);
    Addend q = table[0];
    for (Word i = 1; i < table.size(); ++i) {
      const Word mask = mask_if_equal(i, digit.magnitude);
      replace_if(mask, q.sum, table[i].sum);
      replace_if(mask, q.difference, table[i].difference);
      replace_if(mask, q.t2d, table[i].t2d);
      replace_if(mask, q.z2, table[i].z2);
    }
    return negated_if(digit.negative, q);
  }

  static AffineAddend pick(const BaseRow& row, Digit digit) {
    std::array<Word, 16> masks{};
    for (Word i = 0; secret && i < masks.size(); ++i) masks[i] = mask_if_equal(i + 1, digit.magnitude);
    const auto coordinate = [&](std::size_t which, Word of_identity) {
      Field value = Field::of(of_identity & mask_if_equal(0, digit.magnitude));
      for (std::size_t limb = 0; limb < 5; ++limb) {
        const std::array<Word, 16>& entries = row.coordinates[which][limb];
        if (!secret && digit.magnitude > 0) value.limbs[limb] = entries[digit.magnitude - 1];
        for (std::size_t i = 0; secret && i < masks.size(); ++i) value.limbs[limb] |= masks[i] & entries[i];
      }
      return value;
    };
    return negated_if(digit.negative, AffineAddend{coordinate(0, 1), coordinate(1, 1), coordinate(2, 0)});
  }
};

void hash_in_turn(std::span<const ByteView> messages, std::span<Digest512> digests) {
  for (std::size_t k = 0; k < messages.size(); ++k) digests[k] = sha512({messages[k]});
}

}  // namespace

const CurveKernels& portable_curve_kernels() {
  using Secret = Ladders<OnePoint<true>>;
  using Public = Ladders<OnePoint<false>>;
  static constexpr CurveKernels kernels{hash_in_turn,     Raising<Field, 1>::raise, Secret::times_cofactor,
                                        Secret::multiply, Secret::multiply_base,    Public::commitments};
  return kernels;
}

const CurveKernels& curve_kernels([[maybe_unused]] CodePath path) {
#ifdef __x86_64__
  if (path == CodePath::ifma) return ifma_curve_kernels();
#endif
  return portable_curve_kernels();
}

}  // namespace touchstone::fast
