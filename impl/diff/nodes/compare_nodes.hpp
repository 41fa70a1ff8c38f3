#pragma once

#include <functional>

#include "impl/diff/nodes/foreign_cast.hpp"
#include "impl/report/result.hpp"

namespace touchstone::diff {

struct NodeTest {
  Scenario scenario;
  Mode mode = Mode::lockstep;
  std::uint64_t seed = 1;
  std::optional<std::uint64_t> cases{};
  std::optional<Trace> trace{};  // Just this run.
  // Gives a violating run's story, and where its trace is kept.
  std::function<Violation(const Trace&)> keep{};
  std::function<void(std::uint64_t done, std::uint64_t runs)> progress{};
};

// Stops at the first run that fails.
Comparison compare_nodes(NodeTest test, Peer& peer);

}  // namespace touchstone::diff
