#include "spec/enig/settings.hpp"

#include "spec/crypto/sortition.hpp"

namespace touchstone::enig {
namespace {

using Kind = Setting::Kind;

constexpr std::int64_t most_parties = 10'000;
constexpr std::int64_t most_ticks = 10'000;

// A committee that is mostly sound and, among as many parties, leaves a third of them without a seat. Such a
// run costs a hundred others, so it is rare.
constexpr std::int64_t sparse_committee = 60;

std::int64_t any_committee(const Settings& known, Picker& pick) {
  if (known.has("n") || known.has("t") || pick.among({0, 0, 0, 0, 0, 0, 0, 1}) == 0) return 0;
  if (pick.among({0, 0, 0, 1}) == 0) return 4000;
  return pick.among({4000, 4000, 4000, sparse_committee});
}

bool is_sparse(const Settings& known) { return known["committee"] == sparse_committee; }

std::int64_t parties_for_each_corruption(const Settings& known) {
  if (is_sparse(known)) return 30;
  return known["committee"] > 0 ? 5 : 3;
}

std::int64_t any_population(const Settings& known, Picker& pick) {
  if (known.has("t")) return parties_for_each_corruption(known) * known["t"] + pick.among({1, 2, 3});
  if (is_sparse(known)) return sparse_committee;
  return known["committee"] > 0 ? pick.among({5, 10}) : pick.among({4, 4, 5, 6, 7, 7, 8, 10, 13});
}

std::vector<Setting> party_settings() {
  return {
      {"committee", "the expected seats of each step's committee; 0 if every party speaks in every step",
       "0, 4000 or 60; 0 if n or t is given", any_committee, Kind::integer, 0,
       static_cast<std::int64_t>(max_committee.value)},
      {"n", "parties",
       "4 to 13, or just over 3t; with committees 5 or 10, or just over 5t; with 60 seats, 60 or just over 30t",
       any_population, Kind::integer, 1, most_parties},
      {"t", "the most parties that may be corrupted", "the largest t < n/3; with committees, n/5; with 60 seats, n/30",
       [](const Settings& known, Picker& /*pick*/) {
         return (known["n"] - (known["committee"] > 0 ? 0 : 1)) / parties_for_each_corruption(known);
       },
       Kind::integer, 0, most_parties},
      {"margin", "with committees: the standard deviations by which the bound on seats exceeds their mean",
       "5; with 60 seats, 0",
       [](const Settings& known, Picker& pick) { return is_sparse(known) ? 0 : pick.among({5}); }, Kind::integer, 0,
       100},
      {"erasure",
       "with committees: whether a step's key is really gone once it is used",
       "yes",
       one_of<0>,
       Kind::word,
       0,
       1,
       {"yes", "no"}},
      {"buffer", "the unjustified messages that a party keeps for each sender", "64, 2 or 0; as published, 1000000",
       [](const Settings& known, Picker& pick) {
         return known.variant == Variant::as_published ? largest_buffer : pick.among({64, 64, 2, 0});
       },
       Kind::integer, 0, largest_buffer},
      {"delta", "Delta_net: the bound on the network's delay", "2, 1 or 4", one_of<2, 2, 1, 4>, Kind::integer, 1,
       most_ticks},
  };
}

Setting guess_setting() {
  return {"guess",       "delta: the step by which waits grow under a hidden bound",
          "1, 2 or 8",   one_of<1, 2, 8>,
          Kind::integer, 1,
          most_ticks};
}

Setting asynchrony_setting() {
  return {"asynchrony",
          "the time until which the adversary may end periods of synchrony",
          "0, 10 Delta or 40 Delta; 0 under a hidden bound",
          [](const Settings& known, Picker& pick) {
            const bool is_hidden = known.defines("network") && known.written("network") == "hbd";
            return is_hidden ? 0 : known["delta"] * pick.among({0, 10, 40});
          },
          Kind::integer,
          0,
          100'000'000};
}

std::vector<Setting> alone_settings(Part part) {
  const Setting bits{"values", "J holds of the bits below this", "2 or 1", one_of<2, 2, 2, 2, 2, 1>, Kind::integer, 1,
                     2};
  const Setting values{"values", "J holds of the values below this", "2, 4 or 100", one_of<2, 2, 4, 100>, Kind::integer,
                       1};
  return {{"network",
           "a hidden delay bound, or periods of synchrony",
           "sps or hbd; sps if 'asynchrony' is given",
           [](const Settings& known, Picker& pick) { return known.has("asynchrony") ? 0 : pick.among({0, 1}); },
           Kind::word,
           0,
           1,
           {"sps", "hbd"}},
          guess_setting(),
          asynchrony_setting(),
          part == Part::yabba ? bits : values};
}

std::vector<Setting> layer_settings(Part part) {
  return {part == Part::hbd ? guess_setting() : asynchrony_setting(),
          {"tree",
           "who grows the tree: the adversary at will, Sleepy's nodes, or only an attack that needs to",
           "adversary or sleepy",
           one_of<0, 0, 0, 1>,
           Kind::word,
           0,
           2,
           {"adversary", "sleepy", "attack"}},
          {"rate", "for Sleepy, pN: the expected leaders in a tick", "0.15 / delta",
           [](const Settings& known, Picker& /*pick*/) { return 150'000 / known["delta"]; }, Kind::share, 1},
          {"rounds", "finalization rounds", "2 or 4", one_of<2, 4>, Kind::integer, 1, 100'000, {}, true}};
}

}  // namespace

std::vector<Setting> settings_for(Part part) {
  std::vector<Setting> all = party_settings();
  const bool is_layer = part == Part::hbd || part == Part::sps;
  for (Setting& setting : is_layer ? layer_settings(part) : alone_settings(part)) all.push_back(std::move(setting));
  return all;
}

}  // namespace touchstone::enig
