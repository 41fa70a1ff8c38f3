#include "impl/report/comparison_report.hpp"

#include <fmt/core.h>

#include "impl/report/formats.hpp"
#include "spec/model/text.hpp"

namespace touchstone {
namespace {

constexpr int comparison_version = 1;

// Empty for a refuted claim, which no single case shows.
std::vector<std::string> repeating(const ComparisonReport& report, const diff::Mismatch& mismatch) {
  if (mismatch.repeat_flags.empty()) return {};
  std::vector<std::string> words = report.before_flags;
  words.insert(words.end(), mismatch.repeat_flags.begin(), mismatch.repeat_flags.end());
  words.emplace_back("--");
  words.insert(words.end(), report.command.begin(), report.command.end());
  return words;
}

std::string excerpt(const Json& value) {
  constexpr std::size_t longest = 700;
  const std::string whole = print_json(value);
  return printable(whole.substr(0, longest)) + (whole.size() > longest ? "... (--json has it whole)" : "");
}

std::string_view verdict_on(const diff::Comparison& comparison) {
  return !comparison.mismatches.empty() ? "differs" : comparison.no_verdict_because ? "no verdict" : "agrees";
}

}  // namespace

std::string ComparisonReport::as_text() const {
  std::string out;
  for (const diff::Mismatch& mismatch : comparison.mismatches) {
    out +=
        text(target, ": ", printable(mismatch.kind), mismatch.cases > 1 ? text(", in ", mismatch.cases, " cases") : "",
             "\n  ", printable(mismatch.explanation), "\n");
    if (!mismatch.request.is_null()) out += text("  request:  ", excerpt(mismatch.request), "\n");
    out += text("  expected: ", excerpt(mismatch.expected), "\n");
    if (!mismatch.request.is_null()) out += text("  actual:   ", excerpt(mismatch.actual), "\n");
    out += story_text(mismatch.story);
    std::vector<std::string> words = repeating(*this, mismatch);
    for (std::string& word : words) word = shell_word(word);
    out += words.empty() ? "\n" : text("  repeat: ", joined(words, " "), "\n\n");
  }
  for (const std::string& note : comparison.notes) out += text(target, ": ", printable(note), "\n");
  if (comparison.no_verdict_because)
    out += text(target, ": no verdict, because ", *comparison.no_verdict_because, "\n");
  const std::string steps = comparison.steps > 0 ? text(", ", comparison.steps, " node steps") : "";
  return out + fmt::format("{} {}: {} {}{}, {:.1f} s.{}\n", target, verdict_on(comparison), comparison.cases,
                           comparison.cases == 1 ? "case" : "cases", steps, seconds,
                           verdict_on(comparison) == "agrees" ? " That is a sample, not a proof." : "");
}

std::string ComparisonReport::as_json() const {
  const auto& why = comparison.no_verdict_because;
  Json report{{"format", "touchstone-comparison"},
              {"version", comparison_version},
              {"target", target},
              {"verdict", verdict_on(comparison)},
              {"no_verdict_because", why ? Json(*why) : Json()},
              {"cases", comparison.cases},
              {"steps", comparison.steps},
              {"notes", comparison.notes},
              {"mismatches", Json::array()}};
  for (const diff::Mismatch& mismatch : comparison.mismatches) {
    report["mismatches"].push_back({{"kind", mismatch.kind},
                                    {"explanation", mismatch.explanation},
                                    {"cases", mismatch.cases},
                                    {"request", mismatch.request},
                                    {"expected", mismatch.expected},
                                    {"actual", mismatch.actual},
                                    {"story", mismatch.story},
                                    {"repeat", repeating(*this, mismatch)}});
  }
  return print_json(report, 2) + "\n";
}

}  // namespace touchstone
