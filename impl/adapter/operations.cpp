#include "impl/adapter/operations.hpp"

#include "impl/adapter/delay_operations.hpp"
#include "impl/crypto/fast_sortition.hpp"
#include "spec/crypto/ecvrf.hpp"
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

Digest digest_field(const Json& request, const std::string& name) {
  const Bytes bytes = hex_field(request, name);
  Digest digest{};
  if (bytes.size() != digest.size())
    throw InputError("the field '", name, "' must be 32 bytes, and it is ", bytes.size());
  std::ranges::copy(bytes, digest.begin());
  return digest;
}

Json verdict_on(VrfSuite suite, const Json& item) {
  const Bytes public_key = hex_field(item, "pk");
  const Bytes alpha = hex_field(item, "alpha");
  const auto beta = reference::vrf_verify(suite, public_key, alpha, hex_field(item, "pi"));
  return beta ? Json{{"valid", true}, {"beta", to_hex(*beta)}} : Json{{"valid", false}};
}

Json hello(const Json& request, const Service& service);

Json vrf_prove(const Json& request, const Service& /*service*/) {
  const VrfSuite suite = suite_of(request);
  const Digest seed = digest_field(request, "sk");
  const auto proof = reference::vrf_prove(suite, seed, hex_field(request, "alpha"));
  return {{"pk", to_hex(proof.public_key)}, {"pi", to_hex(proof.pi)}, {"beta", to_hex(proof.beta)}};
}

Json vrf_verify(const Json& request, const Service& /*service*/) { return verdict_on(suite_of(request), request); }

Json vrf_verify_many(const Json& request, const Service& /*service*/) {
  const VrfSuite suite = suite_of(request);
  Json results = Json::array();
  for (const Json& item : array_field(request, "items")) {
    results.push_back(at_place(text("item ", results.size() + 1), [&] { return verdict_on(suite, item); }));
  }
  return {{"results", std::move(results)}};
}

Json sortition(const Json& request, const Service& service) {
  const Stake stake{integer_field(request, "stake")};
  const Stake total{integer_field(request, "total")};
  const Seats size{integer_field(request, "size")};
  const auto select = service.implementation == Implementation::fast ? fast::sortition : reference::sortition;
  const Seats seats = select(stake, total, size, digest_field(request, "digest"));
  return {{"seats", seats.value}};
}

struct Operation {
  std::string_view name;
  Json (*answer)(const Json& request, const Service& service);
};

constexpr std::array<Operation, 10> operations{{{"hello", hello},
                                                {"vrf.prove", vrf_prove},
                                                {"vrf.verify", vrf_verify},
                                                {"vrf.verify_many", vrf_verify_many},
                                                {"sortition", sortition},
                                                {"vdf.prove", answer_vdf_prove},
                                                {"vdf.verify", answer_vdf_verify},
                                                {"rsa.square", answer_rsa_square},
                                                {"chia.prove", answer_chia_prove},
                                                {"chia.verify", answer_chia_verify}}};

std::vector<std::string_view> operation_names() {
  std::vector<std::string_view> names;
  for (const Operation& operation : operations) names.push_back(operation.name);
  return names;
}

Json hello(const Json& /*request*/, const Service& /*service*/) {
  return {{"name", "touchstone"}, {"ops", operation_names()}};
}

}  // namespace

Implementation parse_implementation(std::string_view name) {
  if (name != "reference" && name != "fast")
    throw InputError(unknown_name("implementation", name, {"reference", "fast"}));
  return name == "fast" ? Implementation::fast : Implementation::reference;
}

Json perform(const Json& request, const Service& service) {
  const std::string name = string_field(request, "op");
  const auto* operation = std::ranges::find(operations, name, &Operation::name);
  if (operation == operations.end()) throw InputError(unknown_name("op", name, operation_names()));
  return operation->answer(request, service);
}

}  // namespace touchstone
