#pragma once

#include "impl/diff/comparison.hpp"

namespace touchstone::diff {

// The flags of `diff` for an op.
struct OperationTest {
  std::string op;
  std::optional<std::string> suite;
  std::optional<std::uint64_t> cases;
  std::uint64_t seed = 1;
  std::optional<Json> request;  // Just this case.
};

std::vector<std::string_view> comparable_operations();

// The peer has listed the op. Throws InputError for bad flags.
Comparison compare_operation(const OperationTest& test, Peer& peer);

// Writes known answers into the folder, and returns a line on each file.
std::vector<std::string> export_vectors(const std::string& folder);

}  // namespace touchstone::diff
