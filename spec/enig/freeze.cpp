#include "spec/enig/freeze.hpp"

namespace touchstone::enig {

Freeze::Freeze(const Turn& turn, Step attempt, Value input) : attempt_(attempt), input_(input) {
  turn.flood(Stage::proposal, input, attempt);
}

std::optional<Choice> Freeze::advance(const Turn& turn) {
  const Rules& rules = turn.rules;
  while (true) {
    const Tally& collected = turn.record.at(collecting_, attempt_);
    if (!rules.is_quorum(collected.seats)) return std::nullopt;
    const Choice popular = collected.value_with(rules.t + 1);

    if (collecting_ == Stage::proposal) {  // Step 2.
      collecting_ = Stage::filtered;
      const bool keeps_input = rules.includes_honest(collected.count(input_)) || !popular;
      const auto is_popular = [&](const Tally::Pile& pile) { return rules.includes_honest(pile.seats); };
      if (!keeps_input && std::ranges::count_if(collected.piles, is_popular) > 1)
        turn.context.leaves_choice(name_of(Stage::filtered));
      turn.flood(Stage::filtered, keeps_input ? input_ : popular, attempt_);
    } else if (collecting_ == Stage::filtered) {  // Step 3.
      collecting_ = Stage::freeze_vote;
      turn.flood(Stage::freeze_vote, collected.value_with(quorum(rules.n, rules.t)), attempt_);
    } else if (j_dec(turn, attempt_, popular)) {  // Step 4.
      turn.output<Ending::frozen>(attempt_, popular);
      return popular;
    } else {
      return std::nullopt;
    }
  }
}

}  // namespace touchstone::enig
