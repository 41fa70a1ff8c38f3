#pragma once

#include "impl/files/json.hpp"
#include "impl/view/recording.hpp"

namespace touchstone::viewer {

// The bulk of a run's page, as `Events` in page/run/data.js: arrays of small numbers that refer to a table of phrases,
// so that an event takes about 20 bytes.
Json event_columns(const Recording& recording);

}  // namespace touchstone::viewer
