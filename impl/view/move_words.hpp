#pragma once

#include "impl/view/recording.hpp"

namespace touchstone::viewer {

// "node 3 (corrupt) sends bit step=1 bit=0 to node 1, for time 1".
std::string move_words(const Recording& recording, const Move& move);

}  // namespace touchstone::viewer
