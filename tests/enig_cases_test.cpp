#include <fstream>

#include "spec/enig/light/block_tree.hpp"
#include "spec/model/text.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;

// Stored runs whose verdicts take care to get right.

namespace {

std::string story_of_held(const std::string& path) {
  const Reply reply = command("replay " + path);
  BOOST_TEST(reply.status == 0, path << ": " << reply.err);
  return reply.out;
}

std::string stored(const char* name) { return source_path(text("tests/cases/", name, ".json")); }

}  // namespace

BOOST_FIXTURE_TEST_SUITE(enig_cases, Scratch)

BOOST_AUTO_TEST_CASE(scattered_proposals_justify_a_filtered_value_that_has_no_prevotes) {
  BOOST_TEST(contains(story_of_held(stored("enig-hbd-unbacked-filtered")), "filtered round=2 attempt=1 value=6"));
  BOOST_TEST(contains(story_of_held(stored("enig-hbd-equivocated-filtered")), "output final round=3"));
}

// Block 6 is made at time 20. Shrinking drops such moves.
BOOST_AUTO_TEST_CASE(a_filtered_value_need_not_be_a_block_at_all) {
  Json trace = parse_json(read(stored("enig-hbd-unbacked-filtered")));
  while (trace["moves"].back()["time"] >= 20) trace["moves"].erase(trace["moves"].size() - 1);
  std::ofstream("cut.json") << trace.dump();
  const std::string story = story_of_held("cut.json");
  BOOST_TEST(contains(story, "filtered round=2 attempt=1 value=6"));
  BOOST_TEST(!contains(story, "link block=6"));
  BOOST_TEST(!enig::BlockTree().extends(enig::genesis, {6}));
}

// The last party to start has most of the seats, speaks in time, and is corrupted afterwards.
BOOST_AUTO_TEST_CASE(a_time_bound_waits_for_every_honest_role_to_begin) {
  const Reply reply = command("replay " + stored("wba-late-role"));
  BOOST_TEST(contains(reply.out, "time 4    nodes 0-2 output frozen"));
  BOOST_TEST(!contains(reply.out, "lemma-9-time"));
}

BOOST_AUTO_TEST_SUITE_END()
