#include "impl/diff/primitives/examiner.hpp"

#include "impl/diff/primitives/compare.hpp"

namespace touchstone::diff {

const std::vector<primitives::Examiner>& primitives::examiners() {
  static const std::vector<Examiner> all{
      vrf_prove_examiner(),  vrf_verify_examiner(), vrf_batch_examiner(),  sortition_examiner(),   vdf_prove_examiner(),
      vdf_verify_examiner(), squaring_examiner(),   chia_prove_examiner(), chia_verify_examiner(), ghost_examiner()};
  return all;
}

const primitives::Examiner& primitives::examiner_of(std::string_view op) {
  const auto found = std::ranges::find(examiners(), op, &Examiner::op);
  if (found == examiners().end()) throw InputError(unknown_name("op", op, comparable_operations()));
  return *found;
}

std::vector<std::string_view> comparable_operations() {
  std::vector<std::string_view> names;
  for (const primitives::Examiner& examiner : primitives::examiners()) names.push_back(examiner.op);
  return names;
}

}  // namespace touchstone::diff
