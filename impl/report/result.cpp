#include "impl/report/result.hpp"

#include <fmt/core.h>

#include "impl/report/narration.hpp"
#include "spec/model/text.hpp"

namespace touchstone {

std::vector<std::string_view> Result::unreached() const {
  std::vector<std::string_view> names;
  for (std::size_t i = 0; i < totals.reached.size(); ++i) {
    if (totals.reached[i] == 0) names.push_back(totals.protocol->situations[i]->name);
  }
  return names;
}

std::optional<std::string> Result::why_no_verdict() const {
  if (totals.runs == 0) return "no run was made";
  if (stopped_at_violation()) return std::nullopt;
  if (2 * totals.excused > totals.runs) return "over half of the runs were excused";
  if (!is_default_suite) return std::nullopt;
  if (20 * totals.excused > totals.runs) return "the default suite excused over 5% of its runs";
  if (!unreached().empty()) return text("the default suite never reached ", joined(unreached()));
  return std::nullopt;
}

ExitStatus Result::status() const {
  if (!violations.empty()) return ExitStatus::violated;
  return why_no_verdict() ? ExitStatus::no_verdict : ExitStatus::held;
}

std::string_view Result::verdict() const {
  if (status() == ExitStatus::held) return "held";
  return status() == ExitStatus::violated ? "violated" : "no verdict";
}

ExitStatus overall_status(const std::vector<Result>& results) {
  ExitStatus status = ExitStatus::held;
  for (const Result& result : results) {
    if (status != ExitStatus::violated && result.status() != ExitStatus::held) status = result.status();
  }
  return status;
}

std::string describe_setup(const Scenario& scenario, std::string_view adversary) {
  std::vector<std::string> settings;
  for (const auto& [name, value] : scenario.settings.written()) settings.push_back(text(name, "=", value));
  return text(joined(settings, " "), scenario.settings.stake_table ? ", stakes from a file" : "",
              scenario.settings.variant == Variant::as_published ? ", as-published" : "",
              scenario.crypto == CryptoKind::real ? ", real cryptography" : "", ", adversary ", printable(adversary));
}

Violation explain(const Trace& trace) {
  Story story;
  const Run run = replay(trace, &story);
  const Breach* breach = run.outcome.findings.worst();
  if (breach == nullptr) throw std::logic_error("a violating run held when it was replayed");
  return {breach->invariant, breach->explanation, 1, describe_setup(trace.scenario, trace.adversary), narrate(story)};
}

std::vector<Violation> refuted_claims(const Totals& totals) {
  std::vector<Violation> refuted;
  for (const ClaimTotals& claim : totals.claims) {
    if (!claim.refuted()) continue;
    refuted.push_back(
        {claim.claim, fmt::format("{} of {} trials succeeded; at a true rate of {:.4f} so few have probability {:.1e}",
                                  claim.successes, claim.trials, claim.least_probability, claim.p_value())});
  }
  return refuted;
}

}  // namespace touchstone
