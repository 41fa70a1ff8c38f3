#include "spec/algorand/chain/instance.hpp"
#include "spec/crypto/sortition.hpp"
#include "spec/model/population.hpp"

namespace touchstone::algorand {
namespace {

using Kind = Setting::Kind;

constexpr auto most_seats = static_cast<std::int64_t>(max_committee.value);
constexpr std::int64_t most_ticks = 1'000'000;
constexpr std::int64_t most_rounds = 100'000;
constexpr std::int64_t most_steps = 3003;
constexpr std::int64_t largest_m = 300'000;

std::vector<Setting> committee_settings(Embodiment embodiment) {
  const bool first = embodiment == Embodiment::first;
  Setting committee{"committee", "n: the expected seats in a step", "4000", one_of<4000>, Kind::integer, 1, most_seats};
  Setting threshold{"threshold",
                    "t_H: the seats of a certificate",
                    "0.69 of the committee",
                    [](const Settings& known, Picker& /*pick*/) { return known["committee"] * 69 / 100; },
                    Kind::integer,
                    1,
                    2 * most_seats};
  if (first) {
    committee.when_open = "1500";
    committee.fallback = one_of<1500>;
    threshold.when_open = "2/3 of the committee, plus 1";
    threshold.fallback = [](const Settings& known, Picker& /*pick*/) { return first_threshold(known["committee"]); };
  }
  return {
      committee,
      threshold,
      {"leaders", "n_1: the expected seats in step 1", "35", one_of<35>, Kind::integer, 1, most_seats},
      {"sortition", "how stake becomes seats", "either", one_of<0, 1>, Kind::word, 0, 1, {"binomial", "copies"}},
  };
}

std::vector<Setting> timing_settings() {
  return {
      {"lambda", "ticks for a small message to reach everyone", "10 or 3; at most block_lambda",
       [](const Settings& known, Picker& pick) {
         const std::int64_t usual = pick.among({10, 3});
         return known.has("block_lambda") ? std::min(usual, known["block_lambda"]) : usual;
       },
       Kind::integer, 1, most_ticks},
      {"block_lambda", "Lambda: ticks for a block to reach everyone", "6, 1 or 3 lambda; at least block_relay",
       [](const Settings& known, Picker& pick) {
         const std::int64_t usual = known["lambda"] * pick.among({6, 6, 1, 3});
         return known.has("block_relay") ? std::max(usual, known["block_relay"]) : usual;
       },
       Kind::integer, 1, 100 * most_ticks},
      {"block_relay", "ticks for a corrupt user's block to reach everyone once an honest user relays it",
       "Lambda; in algorand1 at most 4 lambda",
       [](const Settings& known, Picker& /*pick*/) {
         return known.defines("m") ? std::min(known["block_lambda"], 4 * known["lambda"]) : known["block_lambda"];
       },
       Kind::integer, 1, 100 * most_ticks},
  };
}

std::vector<Setting> ledger_settings() {
  return {
      {"rounds",
       "blocks to agree on",
       "6; 12 with a stake file of up to 200 rows, and 3 with a longer one",
       [](const Settings& known, Picker& /*pick*/) -> std::int64_t {
         if (!known.stake_table) return 6;
         return known.stake_table->size() <= 200 ? 12 : 3;
       },
       Kind::integer,
       1,
       most_rounds,
       {},
       true},
      {"k", "the look-back: seats follow the balances of this many rounds ago",
       "the paper's 40 or 70, or Lambda / (2 lambda) rounded up so that payments move seats within a run",
       [](const Settings& known, Picker& pick) {
         const std::int64_t least = (known["block_lambda"] - 1) / (2 * known["lambda"]) + 1;
         return std::max(least, pick.among({known.defines("m") ? 40 : 70, 0, 0, 0}));
       },
       Kind::integer, 0, most_rounds},
      {"lazy", "rounds of notice that users get of their seats; 0 is continual participation", "0 or 4",
       one_of<0, 0, 0, 4>, Kind::integer, 0, most_rounds},
      {"validity", "rounds that a payment stays valid after its first", "2 or 0", one_of<2, 2, 0>, Kind::integer, 0,
       most_rounds},
      {"newcomers", "users who own nothing until they are paid", "1", one_of<1>, Kind::integer, 0, 100},
      {"fork_depth",
       "past rounds in which a user still notices a fork",
       "16",
       one_of<16>,
       Kind::integer,
       1,
       most_rounds,
       {},
       false,
       1},
  };
}

std::vector<Setting> adversary_settings() {
  return {
      {"corrupt", "the share of the stake that the adversary may corrupt", "0.2", one_of<200'000>, Kind::share},
      {"offline", "the share of the stake that it may take offline besides", "0", one_of<0>, Kind::share},
      {"erasure", "whether a destroyed key is really gone", "on", one_of<0>, Kind::word, 0, 1, {"on", "off"}},
  };
}

std::vector<Setting> step_settings(Embodiment embodiment) {
  if (embodiment == Embodiment::first) {
    return {{"m", "the most steps of binary agreement, a multiple of 3",
             "1341, or 180 as published (fault 17); or 6, so that step m + 3 is reached",
             [](const Settings& known, Picker& pick) {
               const std::int64_t ample = known.variant == Variant::as_published ? 180 : 1341;  // For F = 1e-12.
               return pick.among({ample, ample, ample, 6});
             },
             Kind::integer, 3, largest_m}};
  }
  return {
      {"stash", "mu: steps of each round whose keys are made in advance", "12 or 5", one_of<12, 5>, Kind::integer, 2,
       most_steps},
      {"steps", "the step at which a round is given up as undecided", "183", one_of<183>, Kind::integer, 15,
       most_steps},
      {"partition", "the most ticks that one partition may last", "60 lambda + 4 Lambda",
       [](const Settings& known, Picker& /*pick*/) { return 60 * known["lambda"] + 4 * known["block_lambda"]; },
       Kind::integer, 0, 1000 * most_ticks},
  };
}

}  // namespace

std::vector<Setting> chain_settings(Embodiment embodiment) {
  std::vector<Setting> all;
  for (const auto& group : {population_settings(), committee_settings(embodiment), timing_settings(), ledger_settings(),
                            adversary_settings(), step_settings(embodiment)}) {
    all.insert(all.end(), group.begin(), group.end());
  }
  // Lazy honesty is about users who win a seat only now and then.
  Setting& stakes = *std::ranges::find(all, "stakes", &Setting::name);
  stakes.when_open = "equal, skewed or tailed";
  stakes.fallback = one_of<0, 1, 3>;
  return all;
}

}  // namespace touchstone::algorand
