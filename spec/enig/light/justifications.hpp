#pragma once

#include "spec/enig/light/record.hpp"

// Definitions 7 to 19. Each predicate is monotone: more messages or blocks never make it false.

namespace touchstone::enig {

struct Knowledge {
  const Rules& rules;
  const Record& record;
  const BlockTree& tree;
};

bool j_prevote(const Knowledge& known, Value block);         // 7
bool j_vote(const Knowledge& known, Value block);            // 8
bool j_qualified_vote(const Knowledge& known, Value block);  // 9

bool j_proposal(const Knowledge& known, Step attempt, Step phase, Value bit);                 // 10, 11
bool j_double_proposal(const Knowledge& known, Step attempt, Step phase, const Choice& bit);  // 12
bool j_out(const Knowledge& known, Step attempt, Value bit);                                  // 13

bool j_prop(const Knowledge& known, Value proposal);                            // 14
bool j_filt(const Knowledge& known, Step attempt, Value proposal);              // 15
bool j_freeze_vote(const Knowledge& known, Step attempt, const Choice& value);  // 16
bool j_dec(const Knowledge& known, Step attempt, const Choice& value);          // 17

bool j_in(const Knowledge& known, Step attempt, Value bit);             // 18
bool j_fin(const Knowledge& known, Step attempt, const Choice& value);  // 19

// The double proposals that make a bit J_out-justified, or null.
const Tally::Pile* closing_doubles(const Knowledge& known, Step attempt);
// The decision that is J_fin-justified, if there is one.
std::optional<Choice> final_decision(const Knowledge& known, Step attempt);

// J of 2.5, for a claim of the record's round.
bool is_justified(const Knowledge& known, const Claim& claim);

}  // namespace touchstone::enig
