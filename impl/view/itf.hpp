#pragma once

#include "impl/view/recording.hpp"

namespace touchstone::viewer {

inline constexpr std::size_t max_itf_bytes = 512U << 20U;

// The run in the Informal Trace Format (Apalache's ADR-015): a first state, and one after each moment. `path` is that
// of the trace, for the reader. Throws InputError beyond `max_itf_bytes`.
std::string itf_trace(const Recording& recording, std::string_view path);

}  // namespace touchstone::viewer
