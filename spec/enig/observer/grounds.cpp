#include "spec/enig/observer/grounds.hpp"

namespace touchstone::enig {
namespace {

using enum Stage;
using Steps = std::vector<Ground>;

Steps operator+(Steps some, const Steps& more) {
  some.insert(some.end(), more.begin(), more.end());
  return some;
}

// Any t + 1 seats hold an honest one.
Steps backed(Stage first, Stage last) { return {{&few_malicious, first, last}}; }
Steps backed(Stage step) { return backed(step, step); }
// At most one value has a quorum, too.
Steps exclusive(Stage first, Stage last) { return backed(first, last) + Steps{{&intersecting, first, last}}; }
Steps exclusive(Stage step) { return exclusive(step, step); }
// The honest seats alone make a quorum.
Steps live(Stage first, Stage last) { return {{&enough_honest, first, last}}; }
Steps sound(Stage first, Stage last) { return exclusive(first, last) + live(first, last); }

// Sections 6 and 7.
std::optional<Steps> within_an_attempt(const Invariant* guarantee) {
  if (guarantee == &one_double) return exclusive(bit_proposal);
  if (guarantee == &yabba_consistency) return exclusive(bit_proposal, double_proposal);
  if (guarantee == &yabba_validity || guarantee == &two_phases) return backed(bit_proposal);
  if (guarantee == &phases_in_step) return Steps{};
  if (guarantee == &lucky_phase)
    return sound(bit_proposal, double_proposal) + Steps{{&few_malicious, bit_proposal, bit_proposal, Step{1}}};
  if (guarantee == &yabba_time) return sound(bit_proposal, double_proposal);

  if (guarantee == &freeze_consistency) return exclusive(filtered) + backed(freeze_vote);
  // By Lemma 10, nothing else is then justified in any later step.
  if (guarantee == &freeze_validity || guarantee == &only_decision || guarantee == &wba_validity)
    return backed(proposal);
  if (guarantee == &freeze_support || guarantee == &wba_support) return backed(proposal, filtered);
  if (guarantee == &freeze_time) return live(proposal, freeze_vote) + exclusive(filtered);

  if (guarantee == &wba_consistency || guarantee == &same_final)
    return exclusive(filtered) + backed(freeze_vote) + exclusive(bit_proposal, double_proposal);
  if (guarantee == &wba_fast) return backed(proposal) + live(proposal, double_proposal);
  if (guarantee == &wba_time)
    return live(proposal, freeze_vote) + exclusive(filtered) + sound(bit_proposal, double_proposal);
  return std::nullopt;
}

// Section 8. A decided block was filtered by an honest party, and so is J_vote-justified.
std::optional<Steps> at_any_pace(const Invariant* guarantee) {
  if (guarantee == &obeys_finality || guarantee == &justified) return Steps{};
  if (guarantee == &finals_chain) return backed(filtered);
  if (guarantee == &votes_chain) return exclusive(prevote);
  if (guarantee == &honest_prevotes || guarantee == &hbd_validity || guarantee == &sps_validity)
    return backed(prevote) + backed(filtered);
  return std::nullopt;
}

std::optional<Steps> when_in_step(const Invariant* guarantee) {
  if (guarantee == &in_step) return Steps{};
  if (guarantee == &hbd_stem) return backed(prevote) + backed(filtered);
  if (guarantee == &sps_stem) return sound(prevote, prevote) + backed(vote) + backed(filtered);
  if (guarantee == &hbd_leader || guarantee == &sps_leader) return exclusive(prevote);
  if (guarantee == &wba_begins) return exclusive(prevote) + live(prevote, qualified_vote);
  if (guarantee == &hbd_time || guarantee == &sps_time)
    return exclusive(prevote) + backed(vote) + backed(proposal) + live(prevote, double_proposal);
  // A shortage of honest seats counts only in the step where a party waits, which Judge::check_termination finds.
  if (guarantee == &termination) return exclusive(prevote) + exclusive(filtered);
  return std::nullopt;
}

}  // namespace

Grounds grounds_of(const Invariant& guarantee) {
  if (auto steps = within_an_attempt(&guarantee)) return {Past::one_chain, std::move(*steps)};
  if (auto steps = at_any_pace(&guarantee)) return {Past::one_chain, std::move(*steps)};
  if (auto steps = when_in_step(&guarantee)) return {Past::all_in_step, std::move(*steps)};
  return {};
}

}  // namespace touchstone::enig
