// Prints an answer of each VRF suite, VDF scheme and group, and whether right and wrong proofs verify.

#include <cstdio>
#include <stdexcept>

#include <touchstone/vdf.hpp>
#include <touchstone/vrf.hpp>

using namespace touchstone;

namespace {

void print(std::span<const std::uint8_t> bytes) {
  for (const std::uint8_t byte : bytes) std::printf("%02x", byte);
  std::printf(" ");
}

}  // namespace

int main() {
  const std::vector<std::uint8_t> input{0xaf, 0x82};
  vrf::SecretKey key(vrf::Seed{});
  key = vrf::SecretKey(vrf::Seed{7});
  const vrf::PublicKey public_key = key.public_key();
  for (const vrf::Suite suite : {vrf::Suite::ell2, vrf::Suite::tai, vrf::Suite::draft03}) {
    const vrf::Evaluation made = key.prove(suite, input);
    print(public_key);
    print(made.proof);
    print(made.output);
    std::printf("%d %d\n", vrf::verify(suite, public_key, input, made.proof) == made.output,
                vrf::verify(suite, public_key, input, std::span(made.proof).first(79)).has_value());
  }
  for (const vdf::Scheme scheme : {vdf::Scheme::wesolowski, vdf::Scheme::pietrzak}) {
    for (const vdf::Group group : {vdf::Group::rsa_2048, vdf::Group::class_1024}) {
      const vdf::Evaluation made = vdf::prove({.scheme = scheme, .group = group, .input = input, .iterations = 100});
      print(made.output);
      print(made.proof);
      std::printf("%d %d\n", vdf::verify({scheme, group, input, 100}, made),
                  vdf::verify({scheme, group, input, 101}, made));
    }
  }
  try {
    print(vdf::prove({.iterations = 0}).output);
  } catch (const std::runtime_error& error) {
    std::printf("%s\n", error.what());
  }
}
