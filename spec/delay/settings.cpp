#include "spec/delay/settings.hpp"

#include <algorithm>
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

// Its first word is what traces without it mean.
Setting word_setting(std::string_view name, std::string_view meaning, std::string_view first, std::string_view second) {
  const auto always_first = [](const Settings& /*known*/, Picker& /*pick*/) { return std::int64_t{0}; };
  return {name, meaning, first, always_first, Kind::word, 0, 1, {first, second}, false, 0};
}

// The defaults under scale=many. The clocks draw far more committees in a run than Figure 2, and one that is short
// stops them, so theirs have more slack.
struct Crowd {
  std::int64_t nodes;
  std::int64_t nodes_per_fault;
  std::int64_t scale;
  std::int64_t epsilon;
};

bool is_crowd(const Settings& known) { return known.defines("scale") && known.written("scale") == "many"; }

Crowd crowd_for(const Settings& known) {
  return known.defines("broken") ? Crowd{640, 8, 120, 330'000} : Crowd{300, 20, 75, 375'000};
}

Setting scale_setting() {
  Setting scale = word_setting("scale",
                               "how open settings are filled: a few nodes that all speak, or hundreds of single "
                               "replicas among which a committee is hidden",
                               "few", "many");
  scale.when_open = "many in one run of 6; few if any of the next five is given";
  scale.fallback = [](const Settings& known, Picker& pick) -> std::int64_t {
    const auto is_given = [&](std::string_view name) { return known.has(name); };
    if (std::ranges::any_of(std::array{"n", "t", "replicas", "committee", "epsilon"}, is_given)) return 0;
    return pick.among({0, 1, 0, 0, 0, 0});
  };
  return scale;
}

std::int64_t usual_nodes(const Settings& known, Picker& pick) {
  if (is_crowd(known)) return crowd_for(known).nodes;
  return known.has("t") ? 5 * known["t"] + 1 : pick.among({5, 5, 10});
}

std::int64_t usual_faults(const Settings& known, Picker& /*pick*/) {
  return known["n"] / (is_crowd(known) ? crowd_for(known).nodes_per_fault : 5);
}

std::int64_t usual_scale(const Settings& known, Picker& /*pick*/) {
  if (is_crowd(known)) return crowd_for(known).scale;
  const auto logarithm = static_cast<std::int64_t>(std::bit_width(static_cast<std::uint64_t>(known["n"] - 1)));
  return known["replicas"] == 1 ? logarithm * logarithm : 3000;
}

std::int64_t usual_epsilon(const Settings& known, Picker& /*pick*/) {
  return is_crowd(known) ? crowd_for(known).epsilon : 300'000;
}

template <std::int64_t ForMany, std::int64_t... ForFew>
std::int64_t by_scale(const Settings& known, Picker& pick) {
  return is_crowd(known) ? ForMany : pick.among({ForFew...});
}

List committee_settings(Task task) {
  const bool is_consensus = task == Task::consensus;
  return {scale_setting(),
          {"n", "nodes",
           is_consensus ? "5 or 10, or just over 5t if t is given; of many, 640"
                        : "5 or 10, or just over 5t if t is given; of many, 300",
           usual_nodes, Kind::integer, 1, most_nodes},
          {"t", "the most nodes that may be corrupted", is_consensus ? "n/5; of many, n/8" : "n/5; of many, n/20",
           usual_faults, Kind::integer, 0, most_nodes},
          {"replicas", "the replicas of each node; with many, a few nodes fill committees that seldom fail",
           "1000000; of many, 1", by_scale<1, 1'000'000>, Kind::integer, 1, 1'000'000},
          {"committee", "L, the paper's log^d n: a quorum is 2L/3 seats",
           is_consensus ? "3000, or log2(n)^2 with one replica a node; of many, 120"
                        : "3000, or log2(n)^2 with one replica a node; of many, 75",
           usual_scale, Kind::integer, 1, largest_scale},
          {"epsilon", "a committee has 2L / (3 (1 - epsilon)) seats on average",
           is_consensus ? "0.3; of many, 0.33" : "0.3; of many, 0.375", usual_epsilon, Kind::share, 0, 500'000}};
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
       Kind::integer, 0, 4},
      word_setting("validity",
                   "whether any leader's proposal may be committed, or only a forever-honest replica's input",
                   "proposed", "honest-input")};
}

List network_settings() {
  return {{"phi", "Phi: the most that a processor is delayed", "1 or 0", one_of<1, 0>, Kind::integer, 0, most_ticks},
          {"gst", "the global stabilization time", "0, 20 or 100 times delta + phi; at scale=many, 0 or 8 times",
           [](const Settings& known, Picker& pick) {
             return (known["delta"] + known["phi"]) * (is_crowd(known) ? pick.among({0, 8}) : pick.among({0, 20, 100}));
           },
           Kind::integer, 0, 100'000'000}};
}

// Without a time before GST, further copies would only slow a large run down.
std::int64_t usual_drop(const Settings& known, Picker& pick) {
  if (is_crowd(known)) return known["gst"] > 0 ? 30'000 : 0;
  return pick.among({100'000, 100'000, 300'000});
}

List drop_settings() {
  return {
      {"drop", "p: the probability that a message is lost before GST", "0.1 or 0.3; of many, 0.03, or 0 if GST is 0",
       usual_drop, Kind::share, 0, 950'000},
      {"repeats",
       "the copies of each message; 0 for enough that all are lost one time in 1,000, or as published for the figure's",
       "0",
       one_of<0>,
       Kind::integer,
       0,
       1000,
       {},
       false,
       0},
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
  List all = draws_committees ? committee_settings(task) : everyone_settings();
  const auto add = [&](const List& more) { all.insert(all.end(), more.begin(), more.end()); };
  all.push_back(
      {"delta", "Delta: the bound on the network's delay", "2 or 1", one_of<2, 1>, Kind::integer, 1, most_ticks});
  add(task == Task::consensus ? pace_settings() : network_settings());
  if (task != Task::consensus && draws_committees) add(drop_settings());
  if (!draws_committees) {
    all.push_back(word_setting("reading",
                               "the clock of Figure 5, or that of B.1's text: three votes, quorums of 2f + 1, and a "
                               "wait that 2n/3 announcements end",
                               "figure", "text"));
  }
  if (task == Task::clock) {
    all.push_back({"rounds",
                   "the epochs to run once the clocks have settled after GST",
                   draws_committees ? "6; of many, 2" : "6",
                   by_scale<2, 6>,
                   Kind::integer,
                   1,
                   100'000,
                   {},
                   true});
    return all;
  }
  const bool is_rare = task == Task::agreement && draws_committees;
  all.push_back(
      {"leaders", "n D_0: the expected leaders of an epoch", is_rare ? "1/12, as in Theorem 7.11; of many, 0.9" : "0.5",
       is_rare ? by_scale<900'000, Share::whole / 12> : one_of<Share::whole / 2>, Kind::share, 10'000, 900'000});
  if (task == Task::consensus) return all;
  all.push_back({"commit_after", "K: as published, the count of epochs at which a replica commits", "4", one_of<4>,
                 Kind::integer, 1, 1000});
  all.push_back(
      word_setting("halts", "whether a replica stops once it has committed; as published it always does", "no", "yes"));
  if (!draws_committees) all.push_back(acks_setting());
  return all;
}

}  // namespace touchstone::delay
