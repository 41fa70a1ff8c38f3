#include "impl/adapter/lottery_operations.hpp"

#include "impl/crypto/fast_sortition.hpp"
#include "impl/crypto/fast_vrf.hpp"
#include "spec/crypto/ecvrf.hpp"
#include "spec/crypto/ed25519.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

VrfSuite suite_of(const Json& request) {
  const std::string name = request.contains("suite") ? string_field(request, "suite") : "ell2";
  if (name == "ell2") return VrfSuite::ell2;
  if (name == "tai") return VrfSuite::tai;
  if (name == "draft03") return VrfSuite::draft03;
  throw InputError(unknown_name("suite", name, {"ell2", "tai", "draft03"}));
}

struct OfferedProof {
  Bytes public_key;
  Bytes alpha;
  Bytes pi;
};

OfferedProof offered_proof(const Json& item) {
  return {hex_field(item, "pk"), hex_field(item, "alpha"), hex_field(item, "pi")};
}

Json verdicts_on(VrfSuite suite, std::span<const OfferedProof> proofs, const Service& service) {
  std::vector<std::optional<Digest512>> betas;
  if (service.is_fast()) {
    std::vector<fast::VrfClaim> claims;
    for (const auto& [public_key, alpha, pi] : proofs) claims.push_back({public_key, alpha, pi});
    betas = fast::vrf_verify_many(suite, claims);
  } else {
    for (const auto& [public_key, alpha, pi] : proofs)
      betas.push_back(reference::vrf_verify(suite, public_key, alpha, pi));
  }
  Json verdicts = Json::array();
  for (const auto& beta : betas) {
    Json& verdict = verdicts.emplace_back(Json::value_t::object);
    verdict["valid"] = beta.has_value();
    if (beta) verdict["beta"] = to_hex(*beta);
  }
  return verdicts;
}

reference::VrfProof proof_by_fast_code(VrfSuite suite, const Digest& seed, ByteView alpha) {
  const fast::VrfKey key(seed);
  auto [pi, beta] = fast::vrf_prove(suite, key, alpha);
  return {key.public_key(), std::move(pi), beta};
}

}  // namespace

Json answer_vrf_prove(const Json& request, const Service& service) {
  const VrfSuite suite = suite_of(request);
  Digest seed = digest_field(request, "sk");
  const auto prove = service.is_fast() ? proof_by_fast_code : reference::vrf_prove;
  const auto proof = prove(suite, seed, hex_field(request, "alpha"));
  ed25519::wipe(seed);
  return {{"pk", to_hex(proof.public_key)}, {"pi", to_hex(proof.pi)}, {"beta", to_hex(proof.beta)}};
}

Json answer_vrf_verify(const Json& request, const Service& service) {
  const VrfSuite suite = suite_of(request);
  return std::move(verdicts_on(suite, std::array{offered_proof(request)}, service)[0]);
}

Json answer_vrf_verify_many(const Json& request, const Service& service) {
  const VrfSuite suite = suite_of(request);
  std::vector<OfferedProof> proofs;
  for (const Json& item : array_field(request, "items"))
    proofs.push_back(at_place(text("item ", proofs.size() + 1), [&] { return offered_proof(item); }));
  Json reply;
  reply["results"] = verdicts_on(suite, proofs, service);
  return reply;
}

Json answer_sortition(const Json& request, const Service& service) {
  const Stake stake{integer_field(request, "stake")};
  const Stake total{integer_field(request, "total")};
  const Seats size{integer_field(request, "size")};
  const auto select = service.is_fast() ? fast::sortition : reference::sortition;
  const Seats seats = select(stake, total, size, digest_field(request, "digest"));
  return {{"seats", seats.value}};
}

}  // namespace touchstone
