#include "spec/crypto/vdf/statement.hpp"

#include <algorithm>

#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

void require_size(std::string_view what, ByteView bytes, std::size_t least, std::size_t most) {
  if (bytes.size() < least || bytes.size() > most)
    throw InputError(what, " has ", bytes.size(), " bytes, and must have from ", least, " to ", most);
}

void require_discriminant_bits(std::uint64_t bits) {
  if (bits == 0 || bits % 8 != 0 || bits > max_discriminant_bits)
    throw InputError("bits is ", bits, ", and must be a multiple of 8 from 8 to ", max_discriminant_bits);
}

void require_some_delay(std::uint64_t iterations) {
  if (iterations == 0) throw InputError("iterations must be at least 1");
}

}  // namespace

const Bytes& rsa_2048() {
  static const Bytes value = from_hex(
      "c7970ceedcc3b0754490201a7aa613cd73911081c790f5f1a8726f463550bb5b7ff0db8e1ea1189ec72f93d1650011bd721aeeac"
      "c2acde32a04107f0648c2813a31f5b0b7765ff8b44b4b6ffc93384b646eb09c7cf5e8592d40ea33c80039f35b4f14a04b51f7bfd"
      "781be4d1673164ba8eb991c2c4d730bbbe35f592bdef524af7e8daefd26c66fc02c479af89d64d373f442709439de66ceb955f3e"
      "a37d5159f6135809f85334b5cb1813addc80cd05609f10ac6a95ad65872c909525bdad32bc729592642920f24c61dc5b3c3b7923"
      "e56b16a4d9d373d8721f24a3fc0f1b3131f55615172866bccc30f95054c824e733a5eb6817f7bc16399d48c6361cc7e5");
  return value;
}

void require_domain(const VdfStatement& statement) {
  require_some_delay(statement.iterations);
  if (statement.group == VdfGroup::class_group) return require_discriminant_bits(statement.bits);
  require_size("the modulus", statement.modulus, min_vdf_modulus_bytes, max_modulus_bytes);
  if (statement.modulus.front() == 0) throw InputError("the modulus must not start with a zero byte");
  if (statement.modulus.back() % 2 == 0) throw InputError("the modulus must be odd");
}

void require_domain(const ChiaStatement& statement, std::uint64_t depth) {
  require_some_delay(statement.iterations);
  require_discriminant_bits(statement.bits);
  require_size("the challenge", statement.challenge, 1, max_challenge_bytes);
  if (depth > max_chia_depth) throw InputError("depth is ", depth, ", and the limit is ", max_chia_depth);
}

void require_squaring_domain(ByteView modulus, ByteView x, std::uint64_t iterations) {
  require_affordable(iterations);
  require_size("the modulus", modulus, 1, max_modulus_bytes);
  require_size("x", x, 0, max_modulus_bytes);
  if (std::ranges::max(modulus) == 0) throw InputError("the modulus must be above 0");
}

void require_affordable(std::uint64_t iterations) {
  if (iterations > max_squarings)
    throw InputError("iterations is ", iterations, ", and the limit for evaluating is ", max_squarings);
}

void refuse_chia_start() {
  throw InputError("x must be the ", form_size,
                   "-byte encoding of a reduced form of this discriminant, such as 08 and ", form_size - 1,
                   " zero bytes");
}

void refuse_barren_seed(std::size_t bits) {
  throw InputError("the challenge is so short that it leads to no prime of ", bits, " bits; use a longer one");
}

}  // namespace touchstone
