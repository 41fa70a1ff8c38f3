#pragma once

#include "spec/model/assumptions.hpp"
#include "spec/model/settings.hpp"

// Pass and Shi, "The Sleepy Model of Consensus", 2.1, weighted by stake. Two papers share this model.

namespace touchstone {

// `n`, `stakes`, `corrupt` and `awake`.
std::vector<Setting> sleepy_model_settings();

// The stakes and budgets of those settings, under adaptive sleep and corruption. Throws InputError.
Assumptions sleepy_assumptions(const Settings& settings);

// The honest stake that must be awake while so much is corrupt.
Stake alert_needed(const Assumptions& model, Stake corrupt);

}  // namespace touchstone
