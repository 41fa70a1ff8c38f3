#include <cmath>

#include "impl/crypto/authority.hpp"
#include "impl/registry.hpp"
#include "spec/delay/ballot.hpp"
#include "spec/delay/instance.hpp"
#include "spec/model/text.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;

namespace {

constexpr double target = 1e-2;

bool is_within(double failures, double trials) { return failures <= target * trials + 4 * std::sqrt(target * trials); }

// `failure` is the chance that one committee fails any of its premises.
void attack_committees(const std::string& id, const std::string& sizing, const std::string& campaign) {
  double failures = 0;
  double committees = 0;
  for (const Json& result : attack_sized(id, "--failure 1e-2 --set replicas=1 --set delta=1 " + sizing, campaign)) {
    double failed = 0;
    double most_drawn = 0;
    for (const Json& premise : result["premises"]) {
      BOOST_TEST(premise["expected"].get<double>() <= target * premise["draws"].get<double>(), premise.dump());
      failed += premise["failures"].get<double>();
      most_drawn = std::max(most_drawn, premise["draws"].get<double>());
    }
    BOOST_TEST(is_within(failed, most_drawn), id << ": " << failed << " of " << most_drawn);
    failures += failed;
    committees += most_drawn;
  }
  BOOST_TEST_MESSAGE(id << ": " << failures << " failed draws in " << committees << " committees");
  BOOST_TEST((failures > 0 && is_within(failures, committees)), id << ": " << failures << " of " << committees);
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(delay_sizing, Scratch)

BOOST_AUTO_TEST_CASE(figure_2) { attack_committees("vdf-consensus", "--set n=80 --set t=8", "--jobs 1 --runs 25"); }

BOOST_AUTO_TEST_CASE(figures_3_and_4) {
  const std::string sizing = "--set n=40 --set t=2 --set drop=0.01 --set phi=0";
  attack_committees("clock-sync-sublinear", sizing, "--jobs 1 --runs 4 --set gst=4 --set rounds=1");
  attack_committees("psync-bba-sublinear", sizing + " --set leaders=0.5", "--jobs 1 --runs 4 --set gst=20");
}

BOOST_AUTO_TEST_CASE(figures_5_and_6) {
  for (const Json& result : attack_sized("clock-sync", "--failure 1e-2 --set n=4", "--jobs 1 --runs 20"))
    BOOST_TEST(result["held"] == 20);
  for (const Json& result : attack_sized("psync-bba", "--failure 1e-2 --set n=4", "--jobs 1 --runs 20"))
    BOOST_TEST(result["held"] == 20);
}

// There `failure` is the chance that none of so many epochs has one leader, who is honest. Node 0 tries both bits.
BOOST_AUTO_TEST_CASE(leaders_of_figure_6) {
  const auto epochs =
      command("params --json psync-bba --failure 1e-2 --set n=4").json()["figures"]["epochs"].get<std::uint32_t>();
  const auto instance = plainest_instance(scenario_of(find_subject("psync-bba"), {"n=4"}));
  const delay::Rules& rules = dynamic_cast<const delay::DelayInstance&>(*instance).rules();
  const NodeSet nobody;
  constexpr int lotteries = 5000;
  int failures = 0;
  for (std::uint64_t seed = 0; seed < lotteries; ++seed) {
    Authority keys(CryptoKind::ideal, seed, instance->assumptions(), nobody);
    bool is_quiet = false;
    for (Round epoch{1}; epoch.value <= epochs && !is_quiet; ++epoch) {
      const auto leads = [&](std::uint32_t node, std::uint64_t bit) {
        return own_seats(delay::Claim{epoch, delay::Stage::bit_proposal, {bit}}, rules, keys.keys({node}), keys);
      };
      is_quiet = leads(0, 0) + leads(0, 1) == 0 && leads(1, 0) + leads(2, 0) + leads(3, 0) == 1;
    }
    failures += is_quiet ? 0 : 1;
  }
  BOOST_TEST((failures > 0 && is_within(failures, lotteries)), failures);
}

BOOST_AUTO_TEST_CASE(nodes_of_many_replicas_get_more_copies) {
  const Json sheet = command("params --json clock-sync-sublinear --failure 1e-6 --set n=5 --set drop=0.1").json();
  BOOST_TEST(sheet["figures"]["repeats"] == 10);
  const Reply few = command("params clock-sync-sublinear --failure 1e-6 --set n=5 --set drop=0.1 --set repeats=3");
  BOOST_TEST((few.status == 1 && contains(few.out, "drops leave every replica a quorum")));
}

BOOST_AUTO_TEST_CASE(what_no_size_can_make_safe_is_refused) {
  for (const char* flags : {"psync-bba-sublinear --set drops=chosen", "psync-bba --set halts=yes",
                            "clock-sync --set reading=text", "vdf-consensus --set validity=honest-input"}) {
    const Reply reply = command(text("params --failure 1e-2 ", flags));
    BOOST_TEST((reply.status == 1 && contains(reply.out, "infeasible")), flags);
  }
}

BOOST_AUTO_TEST_SUITE_END()
