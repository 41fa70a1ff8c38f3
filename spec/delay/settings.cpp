#include "spec/delay/settings.hpp"

#include <bit>

#include "spec/delay/thresholds.hpp"

namespace touchstone::delay {
namespace {

using Kind = Setting::Kind;
using List = std::vector<Setting>;

constexpr std::int64_t most_nodes = 20'000;
constexpr std::int64_t most_ticks = 10'000;
constexpr std::int64_t largest_scale = 60'000;

List everyone_settings() {
  return {{"n", "replicas", "4 to 10; 3t + 1 to 3t + 3 if t is given",
           [](const Settings& known, Picker& pick) {
             return known.has("t") ? 3 * known["t"] + pick.among({1, 2, 3}) : pick.among({4, 4, 5, 6, 7, 10});
           },
           Kind::integer, 1, most_nodes},
          {"t", "f: the most replicas that may be corrupted", "the largest t with n >= 3t + 1",
           [](const Settings& known, Picker& /*pick*/) { return (known["n"] - 1) / 3; }, Kind::integer, 0, most_nodes}};
}

std::int64_t usual_scale(const Settings& known, Picker& /*pick*/) {
  const auto logarithm = static_cast<std::int64_t>(std::bit_width(static_cast<std::uint64_t>(known["n"] - 1)));
  return known["replicas"] == 1 ? logarithm * logarithm : 3000;
}

List committee_settings() {
  return {
      {"n", "nodes", "5 or 10; just over 5t if t is given",
       [](const Settings& known, Picker& pick) { return known.has("t") ? 5 * known["t"] + 1 : pick.among({5, 5, 10}); },
       Kind::integer, 1, most_nodes},
      {"t", "the most nodes that may be corrupted", "n/5",
       [](const Settings& known, Picker& /*pick*/) { return known["n"] / 5; }, Kind::integer, 0, most_nodes},
      {"replicas", "the replicas of each node; with many, a few nodes fill committees that seldom fail", "1000000",
       one_of<1'000'000>, Kind::integer, 1, 1'000'000},
      {"committee", "L, the paper's log^d n: a quorum is 2L/3 seats", "3000; with one replica a node, log2(n)^2",
       usual_scale, Kind::integer, 1, largest_scale},
      {"epsilon", "a committee has 2L / (3 (1 - epsilon)) seats on average", "0.3", one_of<300'000>, Kind::share, 0,
       500'000}};
}

List pace_settings() {
  return {
      {"fastest", "delta_h: the ticks that the fastest honest replica takes for a unit of difficulty", "2 or 3",
       one_of<2, 3>, Kind::integer, 1, most_ticks},
      {"slowest", "delta'_h: the same for the slowest, which is every second node", "'fastest', or 1 more",
       [](const Settings& known, Picker& pick) { return known["fastest"] + pick.among({0, 1}); }, Kind::integer, 1,
       most_ticks},
      {"adversary_pace", "delta_adv: the same for the adversary", "1 or 2", one_of<1, 2>, Kind::integer, 1, most_ticks},
      {"padding",
       "whether all replicas take as long as the slowest (Corollary 6.3)",
       "yes",
       one_of<0>,
       Kind::word,
       0,
       1,
       {"yes", "no"}},
      {"broken", "which of inequalities (1) to (4) is broken, by halving its difficulty; 0 for none", "0", one_of<0>,
       Kind::integer, 0, 4}};
}

List network_settings() {
  return {
      {"phi", "Phi: the most that a processor is delayed", "1 or 0", one_of<1, 0>, Kind::integer, 0, most_ticks},
      {"gst", "the global stabilization time", "0, 20 or 100 times delta + phi",
       [](const Settings& known, Picker& pick) { return (known["delta"] + known["phi"]) * pick.among({0, 20, 100}); },
       Kind::integer, 0, 100'000'000}};
}

List drop_settings() {
  return {{"drop", "p: the probability that a message is lost before GST", "0.1 or 0.3",
           one_of<100'000, 100'000, 300'000>, Kind::share, 0, 950'000},
          {"drops",
           "whether losses are random, or chosen by the adversary as in Theorem 5.5",
           "random",
           one_of<0>,
           Kind::word,
           0,
           1,
           {"random", "chosen"}}};
}

Setting acks_setting() {
  return {"acks",
          "the ACKs that make a quorum",
          "over 2n/3; as published, 2n/3 rounded down",
          [](const Settings& known, Picker& /*pick*/) {
            return known.variant == Variant::as_published ? published_ack_quorum(known["n"])
                                                          : linear_quorum(known["n"]);
          },
          Kind::integer,
          1,
          most_nodes};
}

}  // namespace

std::vector<Setting> settings_for(Task task, bool draws_committees) {
  List all = draws_committees ? committee_settings() : everyone_settings();
  const auto add = [&](const List& more) { all.insert(all.end(), more.begin(), more.end()); };
  all.push_back(
      {"delta", "Delta: the bound on the network's delay", "2 or 1", one_of<2, 1>, Kind::integer, 1, most_ticks});
  add(task == Task::consensus ? pace_settings() : network_settings());
  if (task != Task::consensus && draws_committees) add(drop_settings());
  if (task == Task::clock) {
    all.push_back({"rounds",
                   "the epochs to run once the clocks have settled after GST",
                   "6",
                   one_of<6>,
                   Kind::integer,
                   1,
                   100'000,
                   {},
                   true});
    return all;
  }
  const bool is_rare = task == Task::agreement && draws_committees;
  all.push_back({"leaders", "n D_0: the expected leaders of an epoch", is_rare ? "1/12, as in Theorem 7.11" : "0.5",
                 is_rare ? one_of<Share::whole / 12> : one_of<Share::whole / 2>, Kind::share, 10'000, 900'000});
  if (task == Task::consensus) return all;
  all.push_back({"commit_after", "K: as published, the count of epochs at which a replica commits", "4", one_of<4>,
                 Kind::integer, 1, 1000});
  if (!draws_committees) all.push_back(acks_setting());
  return all;
}

}  // namespace touchstone::delay
