#include "impl/diff/nodes/compare_nodes.hpp"

#include "impl/sim/campaign.hpp"
#include "impl/sim/faults.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::diff {
namespace {

// A step of a foreign node costs about this many of the reference's.
constexpr std::uint64_t slowdown = 40;

// Runs are few, so the adversaries take turns and are not drawn: all once, then those of weight 2 or more, and so on.
// Those that know the protocol come last in its list, and first here.
std::vector<const Adversary*> adversaries_of(const Scenario& scenario) {
  if (scenario.adversary != nullptr) return {scenario.adversary};
  const std::vector<Adversary>& all = scenario.subject->adversaries;
  std::vector<const Adversary*> turns;
  for (std::uint64_t lap = 0; lap < std::ranges::max(all, {}, &Adversary::weight).weight; ++lap) {
    for (auto adversary = all.rbegin(); adversary != all.rend(); ++adversary) {
      if (adversary->weight > lap) turns.push_back(&*adversary);
    }
  }
  return turns;
}

// The reference goes on after a difference, but that is no part of its story.
void cut_after(Time last, std::vector<std::string>& story) {
  constexpr std::string_view label = "time ";
  const auto is_later = [&](const std::string& line) {
    return line.starts_with(label) && std::stoll(line.substr(label.size())) > last.value;
  };
  story.erase(std::ranges::find_if(story, is_later), story.end());
}

Mismatch mismatch_of(const Violation& violation, const ForeignCast& cast) {
  Mismatch mismatch{std::string(violation.invariant->name), violation.explanation, nullptr,
                    violation.invariant->statement, violation.explanation};
  if (violation.invariant == &same_actions) mismatch = cast.difference().value();
  mismatch.story = violation.story;
  if (violation.invariant == &same_actions) cut_after(cast.difference_at(), mismatch.story);
  if (!violation.setup.empty()) mismatch.story.insert(mismatch.story.begin(), violation.setup);
  if (violation.trace_path) mismatch.repeat_flags = {"--trace", *violation.trace_path};
  return mismatch;
}

}  // namespace

Comparison compare_nodes(NodeTest test, Peer& peer) {
  const Protocol& protocol = test.scenario.subject->protocol;
  ForeignCast cast(protocol, test.mode, peer);
  node_interface(protocol).simplify(test.scenario.settings);
  const std::vector<const Adversary*> turns = adversaries_of(test.scenario);
  const std::uint64_t runs =
      test.trace ? 1
                 : test.cases.value_or(std::max<std::uint64_t>(default_runs(test.scenario) / slowdown,
                                                               test.scenario.subject->adversaries.size()));
  (test.trace ? test.trace->scenario : test.scenario).casting = &cast;

  Comparison result;
  Totals totals(protocol);
  std::uint64_t skipped = 0;
  std::uint64_t chose_otherwise = 0;
  std::string why_skipped;
  for (std::uint64_t index = 0; index < runs && result.mismatches.empty(); ++index) {
    if (test.progress) test.progress(index, runs);
    test.scenario.adversary = turns[index % turns.size()];
    Story story;
    std::optional<Run> made;
    const auto fault = fault_in([&] {
      made = test.trace ? replay(*test.trace, &story, MissingMessages::skip)
                        : run_seeded(test.scenario, test.seed, index, &story);
    });
    if (!made) {
      result.no_verdict_because = text("the harness had a fault in run ", index, ": ", fault.value_or(""));
      break;
    }
    const Run& run = *made;
    if (cast.unsupported()) {
      ++skipped;
      why_skipped = *cast.unsupported();
      continue;
    }
    totals.add(index, run);
    chose_otherwise += cast.chose_otherwise() ? 1U : 0U;
    if (run.outcome.findings.verdict() != Verdict::violated) continue;
    Trace trace = make_trace(run, story);
    if (test.trace) trace.adversary = test.trace->adversary;
    const Outcome again = replay(trace, nullptr, MissingMessages::skip).outcome;
    if (again.digest != trace.digest || again.findings.verdict() != Verdict::violated) {
      peer.fail(text("acted differently when run ", index, " was repeated; a node must depend on its events alone"));
    }
    const Violation violation = test.keep(trace);
    result.mismatches.push_back(mismatch_of(violation, cast));
    if (violation.fault)
      result.notes.push_back(text("the harness had a fault in run ", index, ", while ", *violation.fault));
  }
  for (const Violation& claim : refuted_claims(totals)) result.mismatches.push_back(mismatch_of(claim, cast));

  result.cases = totals.runs;
  result.steps = cast.steps();
  if (skipped > 0)
    result.notes.push_back(text(skipped, " runs were skipped as unsupported: ", printable(why_skipped.substr(0, 200))));
  if (totals.excused > 0) result.notes.push_back(text("of the runs, ", excuses_in_brief(totals)));
  if (chose_otherwise > 0) {
    result.notes.push_back(text("in ", chose_otherwise,
                                " runs a node made a choice that the paper allows, and was compared only up to it"));
  }
  if (!result.no_verdict_because && 2 * (skipped + totals.excused) > runs)
    result.no_verdict_because = "over half of the runs were skipped or excused";
  return result;
}

}  // namespace touchstone::diff
