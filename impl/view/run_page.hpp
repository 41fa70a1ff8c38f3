#pragma once

#include "impl/view/recording.hpp"

namespace touchstone::viewer {

// `path` is that of the trace, for the reader.
std::string run_page(const Recording& recording, std::string_view path, const std::vector<std::string>& warnings);

}  // namespace touchstone::viewer
