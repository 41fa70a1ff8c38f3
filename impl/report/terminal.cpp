#include <fmt/core.h>

#include "impl/report/formats.hpp"
#include "spec/model/text.hpp"

namespace touchstone {
namespace {

constexpr std::size_t story_head = 10;
constexpr std::size_t story_tail = 24;

// Runs with different parameters can claim different probabilities. They are tested apart, and shown together.
std::optional<std::string> claim_summary(const Totals& totals, const Invariant* invariant) {
  constexpr double fewest_worth_showing = 20;
  double trials = 0;
  double successes = 0;
  double claimed = 0;
  for (const ClaimTotals& claim : totals.claims) {
    if (claim.claim != invariant || claim.adversary != nullptr) continue;
    trials += static_cast<double>(claim.trials);
    successes += static_cast<double>(claim.successes);
    claimed += claim.least_probability * static_cast<double>(claim.trials);
  }
  if (trials < fewest_worth_showing) return std::nullopt;
  return fmt::format("{} in {:.0f} of {:.0f} trials ({:.4f}; claimed at least {:.4f})", invariant->name, successes,
                     trials, successes / trials, claimed / trials);
}

std::string premise_summary(const Totals& totals, const PremiseTotals& premise) {
  std::vector<std::string> excused;
  for (const ExcusedBreaches& breaches : totals.excused_breaches) {
    if (breaches.premise == premise.claim) excused.push_back(text(breaches.invariant->name, " in ", breaches.runs));
  }
  return text("the premise ", premise.claim->name, " failed in ", premise.failures, " of ", premise.trials,
              " draws (at most ", show_expected(premise.expected()), " expected), in ", premise.failing_runs,
              premise.failing_runs == 1 ? " run" : " runs", "; it excused ",
              excused.empty() ? "nothing" : joined(excused));
}

std::string remarks(const Result& result, bool verbose, bool is_alone) {
  const Totals& totals = result.totals;
  std::string out;
  const auto remark = [&](const std::string& words) { out += text(totals.protocol->id, ": ", printable(words), "\n"); };
  for (const Invariant* invariant : totals.protocol->invariants) {
    if (const auto words = claim_summary(totals, invariant); words && (verbose || is_alone)) remark(*words);
  }
  for (const PremiseTotals& premise : totals.premises) {
    if (premise.adversary == nullptr && (verbose || premise.failures > 0)) remark(premise_summary(totals, premise));
  }
  for (const BreachTotals& excuse : totals.excuses) {
    remark(text(excuse.invariant->name, " was excused in ", excuse.runs, excuse.runs == 1 ? " run" : " runs",
                "; in run ", excuse.shortest_index, ", ", excuse.failed_premise));
  }
  if (const auto blocks = static_cast<double>(totals.confirmations.blocks); blocks > 0 && verbose) {
    remark(fmt::format("{} blocks were confirmed, in {:.1f} ticks and with {:.1f} honest multicasts each",
                       totals.confirmations.blocks, static_cast<double>(totals.confirmations.ticks) / blocks,
                       static_cast<double>(totals.multicasts) / blocks));
  }
  if (verbose) {
    for (std::size_t i = 0; i < totals.reached.size(); ++i) {
      remark(text("reached ", totals.protocol->situations[i]->name, " in ", totals.reached[i], " runs"));
    }
  } else if (totals.runs > 1 && !result.stopped_at_violation() && !totals.fault && !result.unreached().empty()) {
    remark(text("not reached: ", joined(result.unreached())));
  }
  if (result.stopped_at_violation())
    remark(text("stopped at the first violation, after ", totals.runs, totals.runs == 1 ? " run" : " runs"));
  if (const auto why = result.why_no_verdict(); why && (!result.interrupted || totals.fault))
    remark(text(result.violations.empty() ? "no verdict, because " : "besides, ", *why));
  return out;
}

std::string table(const std::vector<Result>& results) {
  std::size_t width = 8;
  for (const Result& result : results) width = std::max(width, result.totals.protocol->id.size());
  const auto row = [&](std::string_view protocol, const auto&... cells) {
    return fmt::format("{:<{}}", protocol, width) +
           fmt::format(" {:>5} {:>7} {:>7} {:>7} {:>7} {:>8} {:>11} {:>7} {:>7}  {}\n", cells...);
  };
  std::string out = row("protocol", "nodes", "corrupt", "runs", "held", "excused", "violated", "events", "reached",
                        "seconds", "verdict");
  for (const Result& result : results) {
    const Totals& totals = result.totals;
    const std::size_t situations = totals.reached.size();
    out += row(totals.protocol->id, totals.nodes, fmt::format("{:.1f}%", 100 * totals.corrupt_share), totals.runs,
               totals.held, totals.excused, totals.violated, totals.events,
               text(situations - result.unreached().size(), "/", situations), fmt::format("{:.1f}", result.seconds),
               text(result.verdict(), totals.excused > 0 ? text(", ", excuses_in_brief(totals)) : "",
                    result.interrupted ? " (interrupted)" : ""));
  }
  return out;
}

}  // namespace

std::string shell_word(std::string_view word) {
  constexpr std::string_view safe = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./";
  if (!word.empty() && word.find_first_not_of(safe) == std::string_view::npos) return std::string(word);
  std::string escaped;
  for (const char letter : word)
    escaped += letter == '\'' || letter == '\\' ? text("\\", std::string(1, letter)) : printable({&letter, 1});
  return text(escaped == word ? "'" : "$'", escaped, "'");
}

std::string story_text(const std::vector<std::string>& story) {
  std::string out;
  const std::size_t lines = story.size();
  for (std::size_t i = 0; i < lines; ++i) {
    if (i == story_head && lines > story_head + story_tail + 1) {
      out += text("    ... ", lines - story_head - story_tail, " more lines, which the replay shows ...\n");
      i = lines - story_tail;
    }
    out += text("    ", printable(story[i]), "\n");
  }
  return out;
}

std::string violation_text(const Protocol& protocol, const Violation& violation, std::string_view program) {
  std::string out =
      text(protocol.id, " violates ", violation.invariant->name, " (", protocol.source, ")",
           violation.runs > 1 ? text(" in ", violation.runs, " runs") : "",
           "\n  claim: ", violation.invariant->statement, "\n  found: ", printable(violation.explanation), "\n");
  if (!violation.setup.empty()) out += text("  setup: ", printable(violation.setup), "\n");
  out += story_text(violation.story);
  if (violation.fault) out += text("  a fault of the harness: ", printable(*violation.fault), "\n");
  if (const auto& path = violation.trace_path) {
    out += text("  replay: ", shell_word(program), " replay ",
                shell_word(path->starts_with('-') ? text("./", *path) : *path), "\n");
  }
  return out;
}

std::string terminal_report(const std::vector<Result>& results, std::string_view program, bool verbose) {
  std::string violations;
  std::string notes;
  for (const Result& result : results) {
    for (const Violation& violation : result.violations)
      violations += text(violation_text(*result.totals.protocol, violation, program), "\n");
    notes += remarks(result, verbose, results.size() == 1);
  }
  if (results.front().totals.runs > 1) {
    notes += text("These runs are a sample from seed ", results.front().seed, ", not a proof.\n");
  }
  if (const auto& shard = results.front().shard) {
    notes += text("This is shard ", shard->index, "/", shard->count, "; `merge` judges the whole campaign.\n");
  }
  if (any_interrupted(results))
    notes += "The campaign was interrupted: this report covers only the runs made so far.\n";
  return text(violations, notes, notes.empty() ? "" : "\n", table(results));
}

}  // namespace touchstone
