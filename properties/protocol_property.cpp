#include <iostream>

#include "impl/cli/reporting.hpp"
#include "impl/files/trace_file.hpp"
#include "impl/registry.hpp"
#include "impl/report/formats.hpp"
#include "properties/suites.hpp"
#include "spec/model/text.hpp"

namespace touchstone::properties {
namespace {

Scenario make_scenario(const Subject& subject, Variant variant, const Parameters& parameters) {
  Scenario scenario(subject);
  scenario.settings.variant = variant;
  for (const auto& [name, value] : parameters.settings) scenario.settings.set(name, value);
  std::vector<Stake> stakes;
  for (const std::uint64_t stake : parameters.stakes) stakes.push_back({stake});
  if (!stakes.empty()) scenario.settings.stake_table = std::make_shared<const std::vector<Stake>>(stakes);
  return scenario;
}

}  // namespace

void showValue(const Parameters& parameters, std::ostream& out) {
  for (const auto& [name, value] : parameters.settings) out << name << '=' << value << ' ';
  if (!parameters.stakes.empty()) out << "stakes " << joined(parameters.stakes);
}

bool check_protocol(std::string_view id, Variant variant, const rc::Gen<Parameters>& parameters, int runs_a_case) {
  const Subject& subject = find_subject(id);
  std::optional<Trace> violating;
  const bool passed = rc::check(text(id, " holds, and its runs replay"), [&] {
    const Scenario scenario = make_scenario(subject, variant, *parameters);
    const auto keys = *rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>()).as("keys");
    const auto schedule =
        *rc::gen::container<Bytes>(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint8_t>())).as("choices");
    for (int i = 0; i < runs_a_case; ++i) {
      Story story;
      const Run run =
          run_from_bytes(scenario, concatenate({big_endian(keys + static_cast<unsigned>(i)), schedule}), &story);
      const Trace trace = make_trace(run, story);
      if (trace.verdict == Verdict::violated) violating = trace;
      RC_ASSERT(trace.verdict != Verdict::violated);
      if (i > 0) continue;
      RC_TAG(std::string(name_of(trace.verdict)));
      const Outcome again = replay(parse_trace(print_trace(trace))).outcome;
      RC_ASSERT(again.digest == trace.digest);
      RC_ASSERT(again.findings.verdict() == trace.verdict);
    }
  });
  if (violating) {
    const cli::Console console{std::cin, std::cout, std::cerr, "touchstone"};
    std::cerr << violation_text(subject.protocol, cli::shrink_and_store(*violating, {}, console), console.program);
  }
  return passed;
}

}  // namespace touchstone::properties
