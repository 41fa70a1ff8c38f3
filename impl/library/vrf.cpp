#include "include/touchstone/vrf.hpp"

#include <algorithm>

#include "impl/crypto/fast_vrf.hpp"

namespace touchstone::vrf {
namespace {

VrfSuite inner_suite(Suite suite) {
  if (suite == Suite::ell2) return VrfSuite::ell2;
  return suite == Suite::tai ? VrfSuite::tai : VrfSuite::draft03;
}

}  // namespace

struct SecretKey::Expanded : fast::VrfKey {
  using VrfKey::VrfKey;
};

SecretKey::SecretKey(const Seed& seed) : expanded_(std::make_shared<const Expanded>(seed)) {}

PublicKey SecretKey::public_key() const { return expanded_->public_key(); }

Evaluation SecretKey::prove(Suite suite, std::span<const std::uint8_t> input) const {
  const fast::VrfProof made = fast::vrf_prove(inner_suite(suite), *expanded_, input);
  Evaluation evaluation{.output = made.beta};
  std::copy_n(made.pi.begin(), evaluation.proof.size(), evaluation.proof.begin());
  return evaluation;
}

std::optional<Output> verify(Suite suite, std::span<const std::uint8_t> public_key, std::span<const std::uint8_t> input,
                             std::span<const std::uint8_t> proof) {
  return fast::vrf_verify(inner_suite(suite), {public_key, input, proof});
}

}  // namespace touchstone::vrf
