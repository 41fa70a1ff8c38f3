#pragma once

#include <set>

#include "impl/diff/primitives/examination.hpp"
#include "impl/diff/primitives/toolkit.hpp"
#include "tests/support.hpp"

namespace touchstone::testing {

using Answerer = std::function<Json(const Json&)>;

// An implementation in this process, usually with a mistake in it.
class PlantedPeer : public diff::Peer {
 public:
  explicit PlantedPeer(Answerer answer) : answer_(std::move(answer)) {}
  Json ask(Json request) override {
    try {
      return answer_(request);
    } catch (const InputError& error) {
      return {{"error", error.what()}};
    }
  }
  [[noreturn]] void fail(const std::string& why) override { throw diff::PeerFailure(why); }

 private:
  Answerer answer_;
};

inline diff::primitives::Examination examination_of(const std::string& op, const std::optional<std::string>& suite,
                                                    std::optional<std::uint64_t> cases = {}) {
  return diff::primitives::prepare_examination({op, suite, cases, 1, {}});
}

inline diff::Comparison put(const diff::primitives::Examination& examination, const Answerer& answer) {
  PlantedPeer peer(answer);
  return diff::primitives::examine(examination, peer);
}

inline std::string kinds_in(const diff::Comparison& comparison) {
  std::set<std::string> kinds;
  for (const diff::Mismatch& mismatch : comparison.mismatches) kinds.insert(mismatch.kind);
  return joined(kinds, " ");
}

// Requires exactly these kinds, in alphabetical order, and that the first mismatch has the words and repeats.
inline diff::Mismatch caught(const diff::primitives::Examination& examination, const Answerer& answer,
                             const std::string& kinds, const std::string& words) {
  const diff::Comparison comparison = put(examination, answer);
  BOOST_TEST(kinds_in(comparison) == kinds);
  BOOST_TEST_REQUIRE(!comparison.mismatches.empty());
  const diff::Mismatch& first = comparison.mismatches.front();
  BOOST_TEST(contains(first.explanation, words));
  BOOST_TEST(first.repeat_flags.at(0) == "--request");
  PlantedPeer peer(answer);
  const diff::Comparison again = diff::compare_operation(
      {std::string(examination.examiner->op), {}, {}, 1, parse_json(first.repeat_flags.at(1))}, peer);
  BOOST_TEST_REQUIRE(again.mismatches.size() == 1U);
  BOOST_TEST(again.mismatches[0].actual == first.actual);
  // One case may fit several mistakes, and then all are named.
  BOOST_TEST(contains(again.mismatches[0].kind + again.mismatches[0].explanation, first.kind));
  return first;
}

}  // namespace touchstone::testing
