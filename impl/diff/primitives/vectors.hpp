#pragma once

#include "impl/diff/primitives/examiner.hpp"

namespace touchstone::diff::primitives {

inline constexpr int vectors_version = 1;

// One JSON object, with a line for each case and its answer.
std::string vector_file(std::string_view op, std::string_view suite, const Cases& cases);

}  // namespace touchstone::diff::primitives
