#include <fmt/core.h>

#include "impl/report/formats.hpp"
#include "spec/model/text.hpp"

namespace touchstone {
namespace {

std::string escaped(std::string_view words) {
  std::string out;
  for (const char letter : words) {
    const bool special = letter == '<' || letter == '>' || letter == '&' || letter == '"' || letter == '\n';
    out += special ? text("&#", int{letter}, ";") : printable({&letter, 1});
  }
  return out;
}

// One test case for each invariant, and one more if the runs gave no verdict.
std::string suite(const Result& result, std::string_view program) {
  const Protocol& protocol = *result.totals.protocol;
  std::string cases;
  std::size_t failures = 0;  // One claim can be refuted at several probabilities.
  const auto add_case = [&](std::string_view name, const std::string& body) {
    cases += fmt::format("    <testcase classname=\"{}\" name=\"{}\">{}</testcase>\n", protocol.id, name, body);
  };
  for (const Invariant* invariant : protocol.invariants) {
    const auto broken = std::ranges::find(result.violations, invariant, &Violation::invariant);
    if (broken != result.violations.end()) ++failures;
    add_case(invariant->name, broken == result.violations.end()
                                  ? ""
                                  : fmt::format("<failure message=\"{}\">{}</failure>", escaped(broken->explanation),
                                                escaped(violation_text(protocol, *broken, program))));
  }
  const auto why = result.why_no_verdict();
  if (why) add_case("verdict", fmt::format("<error message=\"{}\"/>", escaped(*why)));
  const std::size_t errors = why ? 1 : 0;
  return fmt::format(
      "  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"{}\" time=\"{:.3f}\">\n{}  </testsuite>\n",
      protocol.id, protocol.invariants.size() + errors, failures, errors, result.seconds, cases);
}

}  // namespace

std::string junit_report(const std::vector<Result>& results, std::string_view program) {
  std::string out = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"touchstone\">\n";
  for (const Result& result : results) out += suite(result, program);
  return out + "</testsuites>\n";
}

}  // namespace touchstone
