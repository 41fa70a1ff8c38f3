#pragma once

#include "impl/diff/primitives/compare.hpp"
#include "impl/diff/primitives/examiner.hpp"

namespace touchstone::diff::primitives {

inline constexpr std::uint64_t max_cases = 100'000;

// Cases with the reference's answers. One examination can be put to many peers.
struct Examination {
  const Examiner* examiner;
  std::string suite{};
  Cases cases{};
  std::vector<Json> answers{};
  std::vector<std::string> notes{};
};

// Throws InputError for bad flags.
Examination prepare_examination(const OperationTest& test);
Comparison examine(const Examination& examination, Peer& peer);

Json reference_reply(const Json& request);

}  // namespace touchstone::diff::primitives
