#include "impl/report/result.hpp"

#include <cmath>

#include <fmt/core.h>

#include "impl/crypto/fingerprint.hpp"
#include "impl/report/narration.hpp"
#include "spec/model/text.hpp"

namespace touchstone {
namespace {

std::string how_refuted(const ClaimTotals& claim) {
  return fmt::format("{} of {} trials succeeded; at a true rate of {:.4f} so few have probability {:.1e}",
                     claim.successes, claim.trials, claim.least_probability, claim.p_value());
}

std::string how_refuted(const PremiseTotals& premise) {
  return fmt::format(
      "{} of {} draws failed, where at most {} were to be expected; so many have probability under {:.1e}",
      premise.failures, premise.trials, show_expected(premise.expected()), premise.p_value());
}

// The rows of a claim are neighbours, and each pool comes before its adversaries.
template <class Row>
void add_refuted(const std::vector<Row>& rows, std::vector<Violation>& refuted) {
  const Row* worst = nullptr;
  for (const Row& row : rows) {
    if (!is_refuted(row, rows)) continue;
    if (worst == nullptr || worst->claim != row.claim) {
      refuted.push_back({row.claim, ""});
    } else if (worst->p_value() <= row.p_value()) {
      continue;
    }
    worst = &row;
    refuted.back().explanation =
        text(row.adversary != nullptr ? text("against ", row.adversary->name, ", ") : "", how_refuted(row));
  }
}

}  // namespace

std::optional<std::uint64_t> Result::stake_digest() const {
  if (!scenario.settings.stake_table) return recorded_stake_digest;
  std::uint64_t digest = 0;
  for (const Stake stake : *scenario.settings.stake_table) digest = absorb(digest, stake.value);
  return scramble(digest);
}

std::uint64_t Result::runs_due() const {
  if (stopped_at_violation() || totals.fault) return totals.runs;
  const Shard part = shard.value_or(Shard{});
  if (time_limit_ms) {
    const bool is_over = totals.runs > 0 && 1000 * seconds >= static_cast<double>(*time_limit_ms);
    return is_over ? totals.runs : part.share_of(max_campaign_runs);
  }
  std::uint64_t due = part.share_of(planned_runs.value_or(totals.runs));
  if (!is_default_suite || shard) return due;
  // A rare situation is missed now and then by chance, which should not cost the default suite its verdict.
  constexpr int most_doublings = 2;
  const bool wants_more = !unreached().empty() && totals.violated == 0;
  for (int doubling = 0; doubling < most_doublings; ++doubling) {
    if (totals.runs > due || (totals.runs == due && wants_more)) due *= 2;
  }
  return due;
}

std::vector<std::string_view> Result::unreached() const {
  std::vector<std::string_view> names;
  for (std::size_t i = 0; i < totals.reached.size(); ++i) {
    if (totals.reached[i] == 0) names.push_back(totals.protocol->situations[i]->name);
  }
  return names;
}

std::optional<std::string> Result::why_no_verdict() const {
  if (totals.fault)
    return text("the harness had a fault in ", name_run(*this, totals.fault->index), ": ", totals.fault->words);
  if (interrupted) return "the campaign was interrupted";
  if (totals.runs == 0) return "no run was made";
  if (stopped_at_violation()) return std::nullopt;
  if (2 * totals.excused > totals.runs) return "over half of the runs were excused";
  if (!is_default_suite || shard) return std::nullopt;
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

bool any_interrupted(const std::vector<Result>& results) { return std::ranges::any_of(results, &Result::interrupted); }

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
  add_refuted(totals.claims, refuted);
  add_refuted(totals.premises, refuted);
  return refuted;
}

std::string name_run(const Result& result, std::uint64_t index) {
  return text("run ", index, " of seed ", result.seed);
}

std::string show_expected(double count) {
  if (count >= 10 || count <= 0) return fmt::format("{:.0f}", std::ceil(count));
  const double unit = std::pow(10, std::floor(std::log10(count)) - 1);
  return fmt::format("{:.2g}", std::ceil(count / unit - 1e-6) * unit);
}

std::string excuses_in_brief(const Totals& totals) {
  const auto expected = totals.expected_excuses();
  return text(totals.excused, " excused (",
              expected ? text("at most ", show_expected(*expected), " expected") : "with no bound", ")");
}

}  // namespace touchstone
