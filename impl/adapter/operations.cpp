#include "impl/adapter/operations.hpp"

#include "impl/adapter/delay_operations.hpp"
#include "impl/adapter/ghost_operation.hpp"
#include "impl/adapter/lottery_operations.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

Json hello(const Json& request, const Service& service);

struct Operation {
  std::string_view name;
  Json (*answer)(const Json& request, const Service& service);
};

constexpr std::array<Operation, 11> operations{{{"hello", hello},
                                                {"vrf.prove", answer_vrf_prove},
                                                {"vrf.verify", answer_vrf_verify},
                                                {"vrf.verify_many", answer_vrf_verify_many},
                                                {"sortition", answer_sortition},
                                                {"vdf.prove", answer_vdf_prove},
                                                {"vdf.verify", answer_vdf_verify},
                                                {"rsa.square", answer_rsa_square},
                                                {"chia.prove", answer_chia_prove},
                                                {"chia.verify", answer_chia_verify},
                                                {"ghost", answer_ghost}}};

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
