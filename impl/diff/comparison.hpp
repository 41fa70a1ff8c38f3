#pragma once

#include "impl/diff/peer.hpp"

namespace touchstone::diff {

// One kind of difference, shown by its smallest case.
struct Mismatch {
  std::string kind;
  std::string explanation;
  Json request;
  Json expected;
  Json actual;
  std::uint64_t cases = 1;
  std::vector<std::string> repeat_flags{};  // After `diff TARGET`, they run just this case.
  std::vector<std::string> story{};         // For a node: the shrunk run.
};

struct Comparison {
  std::uint64_t cases = 0;
  std::vector<Mismatch> mismatches;
  std::vector<std::string> notes;
  std::optional<std::string> no_verdict_because;
  std::uint64_t steps = 0;  // Of foreign nodes.
};

}  // namespace touchstone::diff
