#include "spec/sleepy/protocols.hpp"

#include "spec/model/sleepy_model.hpp"
#include "spec/sleepy/instance.hpp"
#include "spec/sleepy/invariants.hpp"
#include "spec/sleepy/messages.hpp"

namespace touchstone::sleepy {
namespace {

using Kind = Setting::Kind;

constexpr std::int64_t most_ticks = 10'000;
constexpr std::int64_t most_steps = 10'000'000;

// Spends half of what the compliance rule leaves for 2 pN Delta.
std::int64_t compliant_rate(const Settings& known, Picker& /*pick*/) {
  const std::int64_t corrupt = std::min<std::int64_t>(known["corrupt"], 475'000);
  const std::int64_t room = Share::whole * (Share::whole - 2 * corrupt) / (Share::whole - corrupt);
  return room / (4 * (known["delta"] + 2 * known["offset"]));
}

std::int64_t enough_steps(const Settings& known, Picker& /*pick*/) {
  const Wide blocks = static_cast<Wide>(std::max<std::int64_t>(150, 2 * known["depth"]));
  const Wide steps = blocks * Share::whole * Share::whole / static_cast<Wide>(known["rate"] * known["awake"]);
  return static_cast<std::int64_t>(std::min<Wide>(steps, most_steps));
}

// Near one half a run is long already, and delay or sleep would make it longer.
bool is_close(const Settings& known) { return known["corrupt"] >= 400'000; }

// The default depth is fit only for a little grinding, by a few nodes.
std::int64_t keys_to_try(const Settings& known, Picker& /*pick*/) {
  if (known.has("depth")) return 64;
  return known["n"] <= 20 ? 2 : 1;
}

Setting key_trials() {
  return {.name = "keys",
          .meaning = "2^L of Theorem 8: the keys that the adversary can try for each corrupt node",
          .when_open = "64 if 'depth' is given; else 2, or 1 above 20 nodes. For `params`, all 2^32",
          .fallback = keys_to_try,
          .min = 1,
          .max = all_keys,
          .in_older_traces = all_keys};
}

Setting accepted_risk() {
  return {.name = "risk",
          .meaning = "the largest share of runs that may lose consistency, however shallow 'depth' is",
          .when_open = "0.1",
          .fallback = one_of<100'000>,
          .kind = Kind::share,
          .in_older_traces = 100'000};
}

std::vector<Setting> model_settings() {
  std::vector<Setting> all = sleepy_model_settings();
  Setting& corrupt = *std::ranges::find(all, "corrupt", &Setting::name);
  corrupt.when_open = "0.3, 0.1 or 0.4";
  corrupt.fallback = one_of<300'000, 300'000, 300'000, 300'000, 300'000, 100'000, 100'000, 400'000>;
  Setting& awake = *std::ranges::find(all, "awake", &Setting::name);
  awake.when_open = "1 or 0.6; 1 if 'corrupt' is 0.4 or more";
  awake.fallback = [](const Settings& known, Picker& pick) {
    return is_close(known) ? Share::whole : pick.among({Share::whole, 600'000, 600'000});
  };
  return all;
}

std::vector<Setting> settings_for(Election election) {
  const bool open = election == Election::open;
  std::vector<Setting> all = model_settings();
  if (!open) all.push_back(key_trials());
  all.insert(
      all.end(),
      {{"sleep",
        "when the adversary decides who sleeps",
        open ? "static" : "adaptive",
        open ? one_of<0> : one_of<1>,
        Kind::word,
        0,
        1,
        {"static", "adaptive"}},
       {"delta", "Delta: the delay that the protocol allows for, in steps", "1, 2 or 4; 1 if 'corrupt' is 0.4 or more",
        [](const Settings& known, Picker& pick) { return is_close(known) ? 1 : pick.among({2, 1, 4}); }, Kind::integer,
        1, most_ticks},
       {"delay", "the delay that the network really has", "delta",
        [](const Settings& known, Picker& /*pick*/) { return known["delta"]; }, Kind::integer, 1, most_steps},
       {"offset", "the most that two clocks differ", "0, 1 or 2; 0 if 'corrupt' is 0.4 or more or 'rate' is given",
        [](const Settings& known, Picker& pick) {
          return is_close(known) || known.has("rate") ? 0 : pick.among({0, 0, 0, 0, 0, 0, 1, 2});
        },
        Kind::integer, 0, most_ticks},
       {"rate", "pN: the expected leaders in a step if all are awake", "half of what the compliance rule allows",
        compliant_rate, Kind::share, 1},
       {"depth", "T: the trailing blocks left out of the log", "5 / (1 - 2 corrupt)^3, plus 12",
        [](const Settings& known, Picker& /*pick*/) { return fit_depth({known["corrupt"]}); }, Kind::integer, 1,
        100'000},
       {"steps",
        "the length of a run",
        "enough for 150 blocks, and for twice the depth",
        enough_steps,
        Kind::integer,
        1,
        most_steps,
        {},
        true},
       {"slack", "epsilon of Theorem 3", "0.2", one_of<200'000>, Kind::share},
       accepted_risk()});
  return all;
}

template <Election Kind>
Protocol protocol(std::string_view id, std::string_view source) {
  return {.id = id,
          .source = source,
          .settings = settings_for(Kind),
          .invariants = {&ideal_tree, &ideal_protocol, &consistent_length, &least_growth, &most_growth, &quality,
                         &no_divergence, &consistency, &log_consistency, &log_liveness, &convergence_rate_claim,
                         &least_growth_rate, &most_growth_rate, &quality_rate, &consistency_rate, &most_growth_anywhere,
                         &confirmation, &confirmation_rate, &no_room_for_forks},
          .situations = {&pivot, &block_confirmed, &transaction_confirmed, &corrupt_block_confirmed, &deep_fork,
                         &slot_reused, &invalid_chain, &future_block, &waking, &clock_offset, &spawning},
          .takes_stake_table = true,
          .message_kinds = blanks<Block, Transaction>,
          .input_kinds = blanks<Transaction>,
          .instantiate = [](const Settings& settings) -> std::unique_ptr<Instance> {
            return std::make_unique<SleepyInstance>(Kind, settings);
          },
          .revision = 1};
}

}  // namespace

Protocol sleepy_protocol() { return protocol<Election::open>("sleepy", "Sleepy, 4"); }

Protocol sleepy_adaptive_protocol() {
  Protocol adaptive = protocol<Election::secret>("sleepy-adaptive", "Sleepy, 6");
  adaptive.situations.push_back(&late_corruption);
  return adaptive;
}

}  // namespace touchstone::sleepy
