// The input's first eight bytes give the keys, and the rest choose the parameters, the adversary and all its moves.
// TOUCHSTONE_SCENARIO may name a scenario of this protocol to fix some of them.

#include <cstdlib>
#include <iostream>

#include "fuzz/target.hpp"
#include "impl/cli/plan.hpp"
#include "impl/cli/reporting.hpp"
#include "impl/report/formats.hpp"

using namespace touchstone;

namespace {

cli::Console console() { return {std::cin, std::cout, std::cerr, "touchstone"}; }

Scenario chosen_scenario() {
  cli::Selection selection;
  selection.protocols = {fuzz_target()};
  if (const char* name = std::getenv("TOUCHSTONE_SCENARIO")) selection.scenario = name;
  return cli::make_plans(selection, console()).front().scenario;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const Scenario scenario = chosen_scenario();
  if (run_from_bytes(scenario, {data, size}).outcome.findings.verdict() != Verdict::violated) return 0;
  Story story;
  const Run run = run_from_bytes(scenario, {data, size}, &story);
  const Violation violation = cli::shrink_and_store(make_trace(run, story), {}, console());
  std::cerr << violation_text(scenario.subject->protocol, violation, console().program);
  std::abort();
}
