#pragma once

#include "impl/explore/asynchronous.hpp"
#include "impl/explore/lockstep.hpp"

namespace touchstone::search {

// These add their bounds to the survey. They throw InputError for a bound or setting that they cannot honour.
LockstepModel agreement_model(Expedition& expedition);
AsynchronousModel enig_model(Expedition& expedition);
void prepare_enig(Settings& settings);

std::vector<std::string_view> searchable_protocols();

// The scenario with a value for each open setting. Throws InputError if its protocol has no search.
Scenario completed_for_search(Scenario scenario);
void search(Expedition& expedition);

}  // namespace touchstone::search
