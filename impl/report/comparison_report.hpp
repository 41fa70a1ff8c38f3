#pragma once

#include "impl/diff/comparison.hpp"

namespace touchstone {

// What `diff` prints.
struct ComparisonReport {
  const diff::Comparison& comparison;
  std::string target;
  std::vector<std::string> before_flags;  // The start of a command that repeats a mismatch.
  std::vector<std::string> command;
  double seconds = 0;

  [[nodiscard]] std::string as_text() const;
  [[nodiscard]] std::string as_json() const;
};

}  // namespace touchstone
