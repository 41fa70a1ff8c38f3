// Tests on other people's data, which lives in ../shared beside the project.

#include <cstdlib>
#include <iostream>
#include <sstream>

#include "spec/model/text.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;

namespace {

std::string shared_path(std::string_view name) { return source_path(text("../shared/", name)); }

struct SkipWithoutData {
  SkipWithoutData() {
    const char* ci = std::getenv("CI");
    if (std::filesystem::exists(shared_path("")) || (ci != nullptr && std::string_view(ci) == "true")) return;
    std::cerr << "skipped: ../shared is absent\n";
    std::_Exit(77);
  }
};

}  // namespace

BOOST_TEST_GLOBAL_FIXTURE(SkipWithoutData);

BOOST_AUTO_TEST_CASE(ecvrf_known_answers) {
  std::istringstream lines(read(shared_path("vectors/ecvrf.jsonl")));
  int vectors = 0;
  for (std::string line; std::getline(lines, line); ++vectors) {
    Json vector = parse_json(line);
    for (const char* flags : {"serve --impl reference", "serve --impl fast"}) {
      vector["op"] = "vrf.prove";
      const Json proved = command(flags, vector.dump()).json();
      for (const char* name : {"pk", "pi", "beta"}) BOOST_TEST(proved[name] == vector[name]);
      vector["op"] = "vrf.verify";
      BOOST_TEST(command(flags, vector.dump()).json()["beta"] == vector["beta"]);
    }
  }
  BOOST_TEST(vectors == 13);
}

BOOST_FIXTURE_TEST_CASE(with_most_stake_asleep_algorand2_stalls_and_instant_goes_on, Scratch) {
  const std::string flags =
      text(" --json --runs 1 --set rounds=1 --adversary silent --stake ", shared_path("stakes/aptos.dat"));
  const Json stalled = command("check algorand2 --set offline=0.7 --set corrupt=0" + flags).result();
  const Json going = command("check instant --set awake=0.3 --set corrupt=0" + flags).result();
  BOOST_TEST(stalled["confirmed_blocks"] == 0);
  BOOST_TEST(going["confirmed_blocks"] == 1);
  BOOST_TEST(going["reached"]["most-stake-asleep"] == 1);
  BOOST_TEST(going["nodes"] == 104);
}

BOOST_FIXTURE_TEST_CASE(algorand2_runs_on_each_real_distribution, Scratch) {
  const auto expect = [](const char* file, const char* flags, int nodes, const char* total) {
    const Reply reply = command(text("check algorand2 --json --stake ", shared_path("stakes/"), file, " ", flags));
    BOOST_TEST_REQUIRE(reply.status == 0, reply.err);
    BOOST_TEST(reply.result()["nodes"] == nodes);
    BOOST_TEST(reply.result()["total_stake"] == total);
    BOOST_TEST(reply.result()["excused"] == 0);
    BOOST_TEST(reply.result()["corrupt_share"] > 0.195);
  };
  expect("algorand-mainnet-genesis.json", "--runs 12", 30, "979998988000000");
  expect("algorand-mainnet-genesis.json", "--runs 1 --crypto real --set rounds=2 --adversary threshold", 30,
         "979998988000000");
  expect("aptos.dat", "--runs 2 --adversary twins --set rounds=3", 104, "84708077404157327");
  expect("cardano-epoch-234.csv", "--runs 1 --adversary silent --set rounds=1", 1379, "20387817635424648");
}
