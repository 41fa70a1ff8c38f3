#pragma once

#include "spec/algorand/observer/history.hpp"

// The trials of Lemma 5.3, which count L.

namespace touchstone::algorand::chain {

// The first coin step, from `from` on, that ended in agreement or had to. Nothing if none before the last step did.
std::optional<Step> settling_coin(const History& history, const BlockLog& block, Step from);

// The least probability that one coin step does.
double coin_probability(const History& history);

// A bound on the probability that `settling_coin` finds none.
double unsettled_risk(const History& history, Step from);

}  // namespace touchstone::algorand::chain
