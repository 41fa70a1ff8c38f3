// The proof decoders on arbitrary bytes. The first three choose the decoder, the group's size and the count.

#include <algorithm>
#include <cstdlib>

#include "spec/crypto/vdf/class_group.hpp"
#include "spec/crypto/vdf/hash_prime.hpp"
#include "spec/crypto/vdf/vdf.hpp"

using namespace touchstone;

namespace {

void require(bool condition) {
  if (!condition) std::abort();
}

// The input is laid over a right proof, so that zeros are valid and small changes get past the first checks.
Bytes overlaid(Bytes bytes, ByteView changes) {
  bytes.resize(std::max(bytes.size(), changes.size()));
  for (std::size_t i = 0; i < changes.size(); ++i) bytes[i] ^= changes[i];
  return bytes;
}

void decode_form(std::size_t bits, ByteView content) {
  const reference::Integer discriminant = reference::discriminant_from(Digest{}, bits);
  const reference::ClassGroup strict(discriminant);
  const Bytes bytes = overlaid(Bytes(form_size), content);
  const auto form = strict.decode(bytes);
  const auto lenient = reference::ClassGroup(discriminant, Decoding::lenient).decode(bytes);
  if (form) require(strict.encode(*form) == bytes && lenient == form);
  if (lenient) require(strict.decode(strict.encode(*lenient)) == lenient);
}

void verify_chia(std::size_t bits, std::uint64_t iterations, ByteView changes) {
  const ChiaStatement statement{Bytes(32), bits, overlaid(Bytes(form_size), Bytes{8}), iterations};
  const Bytes right = reference::chia_prove(statement);
  const Bytes proof = overlaid(right, changes);
  const std::uint64_t depth = std::min((proof.size() - right.size()) / chia_segment_size, max_chia_depth);
  const bool valid = reference::chia_verify(statement, proof, depth, Decoding::strict);
  if (depth == 0) require(valid == (proof == right));
}

void verify_own(const VdfStatement& statement, ByteView changes) {
  const VdfProof right = reference::vdf_prove(statement);
  const std::size_t split = std::min(changes.size(), right.y.size());
  const VdfProof proof{overlaid(right.y, changes.first(split)), overlaid(right.proof, changes.subspan(split))};
  require(reference::vdf_verify(statement, proof) == (proof == right));
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size < 3) return 0;
  const ByteView rest(data + 3, size - 3);
  const unsigned decoder = data[0] % 6U;
  // In a group of at least 128 bits, no wrong proof holds by chance.
  const std::size_t bits = 128 + 8 * (data[1] % 8U);
  const std::uint64_t iterations = 1 + 2 * std::uint64_t{data[2]} + data[0] / 128U;
  if (decoder == 0) decode_form(8 + 8 * (data[1] % 32U), rest);
  if (decoder == 1) verify_chia(bits, iterations, rest);
  if (decoder >= 2) {
    verify_own({.scheme = decoder % 2 == 0 ? VdfScheme::wesolowski : VdfScheme::pietrzak,
                .group = decoder < 4 ? VdfGroup::rsa : VdfGroup::class_group,
                .bits = bits,
                .iterations = iterations},
               rest);
  }
  return 0;
}
