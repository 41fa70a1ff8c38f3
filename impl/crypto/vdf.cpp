#include "impl/crypto/vdf.hpp"

#include "spec/crypto/vdf/vdf.hpp"

namespace touchstone {
namespace {

VdfStatement delay_statement(ByteView input, std::uint64_t iterations) {
  return {.input = {input.begin(), input.end()}, .iterations = iterations};
}

}  // namespace

Bytes prove_delay(ByteView input, std::uint64_t iterations) {
  const VdfProof proof = reference::vdf_prove(delay_statement(input, iterations));
  return concatenate({proof.y, proof.proof});
}

bool verify_delay(ByteView input, std::uint64_t iterations, ByteView proof) {
  if (iterations == 0 || proof.size() != 2 * rsa_2048().size()) return false;
  const auto middle = proof.begin() + std::ssize(rsa_2048());
  return reference::vdf_verify(delay_statement(input, iterations), {{proof.begin(), middle}, {middle, proof.end()}});
}

}  // namespace touchstone
