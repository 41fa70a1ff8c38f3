#include "spec/enig/layer.hpp"

#include "spec/enig/witness.hpp"

namespace touchstone::enig {
namespace {

// "Pick b arbitrarily from G": one in the party's own chain if there is one.
Value ghost_choice(const Turn& turn, const Tree& tree) {
  const std::vector<Value> blocks = ghost(turn.tree, turn.record.prevotes(), turn.rules.ghost_threshold());
  if (blocks.size() > 1) turn.context.leaves_choice(name_of(Stage::vote));
  const auto own = std::ranges::find_if(blocks, [&](Value block) { return turn.tree.extends(tree.position(), block); });
  return own != blocks.end() ? *own : blocks.at(0);
}

// 5.2, step 7. By Lemma 14, all other votes are in its prefix.
Value highest_vote(const Turn& turn) {
  const auto height = [&](const Tally::Pile& pile) { return turn.tree.height(pile.value.value()); };
  return std::ranges::max_element(turn.record.at(Stage::vote).piles, {}, height)->value.value();
}

}  // namespace

void Layer::step(const Event& event, Tree& tree, Context& context) {
  const bool grew = tree.step(event, context);
  if (grew) session_.reconsider(tree.blocks(), context);
  const Turn turn(session_, tree.blocks(), context);
  if (std::holds_alternative<Start>(event)) prevote(turn, tree);
  if (!session_.hear(event, tree.blocks(), context) && !grew) return;
  while (awaiting_ != Awaiting::nothing && take_step(turn, tree)) {
  }
}

// Step 2 of both.
void Layer::prevote(const Turn& turn, const Tree& tree) {
  awaiting_ = Awaiting::prevotes;
  attempt_ = Step{1};
  turn.flood(Stage::prevote, tree.position());
  wait_over_ = turn.rules.part == Part::sps ? turn.set_alarm(prevote_wait(turn.rules.delay)) : 0;
}

bool Layer::take_step(const Turn& turn, Tree& tree) {
  const Rules& rules = turn.rules;
  if (awaiting_ == Awaiting::block) return finalize(turn, tree);
  auto decision = Wba::catch_up(turn, attempt_);
  if (!decision && awaiting_ == Awaiting::decision) decision = wba_.value().advance(turn);
  if (decision) {
    conclude(turn, tree, *decision);
    return true;
  }
  if (awaiting_ == Awaiting::decision || !turn.has_rung(wait_over_)) return false;

  if (awaiting_ == Awaiting::leader) {  // 5.1, steps 6 and 7; 5.2, steps 9 to 11.
    const Tally& votes = turn.record.at(rules.leader_stage(), attempt_);
    if (!rules.is_quorum(votes.seats)) return false;
    awaiting_ = Awaiting::decision;
    wba_.emplace(turn, attempt_, votes.best.value().claim.value.value());
  } else if (awaiting_ == Awaiting::votes) {  // 5.2, step 5.
    if (!rules.includes_honest(turn.record.at(Stage::vote).seats)) return false;
    begin_attempt(turn, tree);
  } else if (!rules.is_quorum(turn.record.at(Stage::prevote).seats)) {  // Step 3 of both.
    return false;
  } else if (rules.part == Part::sps) {  // 5.2, step 4.
    awaiting_ = Awaiting::votes;
    turn.flood(Stage::vote, ghost_choice(turn, tree));
  } else {
    begin_attempt(turn, tree);
  }
  return true;
}

// 5.1, step 5; 5.2, steps 7 and 8.
void Layer::begin_attempt(const Turn& turn, const Tree& tree) {
  const Rules& rules = turn.rules;
  awaiting_ = Awaiting::leader;
  turn.flood(rules.leader_stage(), rules.part == Part::sps ? highest_vote(turn) : ghost_choice(turn, tree), attempt_);
  wait_over_ = turn.set_alarm(rules.leader_wait(attempt_));
}

void Layer::conclude(const Turn& turn, const Tree& tree, const Choice& decision) {
  if (decision) {
    awaiting_ = Awaiting::block;
    decided_ = *decision;
  } else {
    ++attempt_;
    begin_attempt(turn, tree);
  }
}

// Among scattered proposals, Definition 15 lets a party decide on a block that has yet to reach it. SETFINAL for such a
// block would explode F_Tree (3.1).
bool Layer::finalize(const Turn& turn, Tree& tree) {
  if (!turn.tree.contains(decided_)) return false;
  const Round round = turn.record.round();
  turn.context.output(make_witness(turn, attempt_, decided_));
  awaiting_ = Awaiting::nothing;
  tree.set_final(decided_, turn.context);
  if (turn.rules.draws_committees()) turn.context.erase_keys_before(round);
  session_.begin_round(round.next(), decided_, tree.blocks(), turn.context);
  if (round < turn.rules.rounds) prevote(turn, tree);
  return true;
}

}  // namespace touchstone::enig
