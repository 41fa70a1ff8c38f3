#include "spec/sleepy/fork_bound.hpp"

#include <cmath>
#include <optional>
#include <utility>

namespace touchstone::sleepy {
namespace {

using Burst = Standing::Burst;

// Once an anchor's margin and the reach add up to this, the anchor is taken to stand for ever.
constexpr std::int64_t anchor_is_firm = 12;

constexpr std::array<Turn, 8> turns{{{true, false, 1},
                                     {true, false, 2},
                                     {true, true, 1},
                                     {true, true, 0},
                                     {false, false, 1},
                                     {false, false, 2},
                                     {false, true, 1},
                                     {false, true, 0}}};

// Each kind of turn is worse for safety than the one before it, and each is taken at its likeliest. `turncoats` of
// the expected alert leaders are corrupted later.
std::array<double, 8> law_of(const Leaders& leaders, double turncoats) {
  const double steady = std::max(leaders.alert - turncoats, 0.0);
  const double most_alert = leaders.all - leaders.corrupt;
  double alert = -std::expm1(-steady);
  double several = most_alert > 0 ? std::min(1.0, most_alert * most_alert / 2 / -std::expm1(-most_alert)) : 0;
  double both = turncoats + (leaders.corrupt - turncoats) * alert;
  std::int64_t silence = leaders.delta - 1;
  if (leaders.offset > 0) {
    // Clocks that differ can spread one step's leaders over several, so each leader counts as a turn.
    alert = steady / (1 - leaders.corrupt);
    several = 0;
    both = turncoats;
    silence = leaders.delta + 3 * leaders.offset;
  }
  const double honest = alert * (1 - leaders.corrupt);
  const std::array<double, 4> kinds{honest * (1 - several), honest * several, both, leaders.corrupt - both};
  const double quiet = std::pow(1 - leaders.all, static_cast<double>(silence));
  std::array<double, 8> law{};
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    law[kind] = quiet * kinds[kind] / (honest + leaders.corrupt);
    law[kind + kinds.size()] = (1 - quiet) * kinds[kind] / (honest + leaders.corrupt);
  }
  return law;
}

// From a barren burst or another, to a barren burst or another.
using Passage = std::array<std::array<double, 2>, 2>;

Passage one_then_other(const Passage& one, const Passage& other) {
  Passage both{};
  for (std::size_t from = 0; from < 2; ++from) {
    for (std::size_t to = 0; to < 2; ++to) both[from][to] = one[from][0] * other[0][to] + one[from][1] * other[1][to];
  }
  return both;
}

// The chance that the margin is ever one less: at once, or from the same height, or from one above in two such falls.
std::optional<Passage> fall_by_one(const std::array<double, 8>& law) {
  constexpr int most_rounds = 20'000;
  Passage fall{};
  for (int round = 0; round < most_rounds; ++round) {
    const std::array<Passage, 3> by_margin{Passage{{{1, 0}, {0, 1}}}, fall, one_then_other(fall, fall)};
    Passage better{};
    for (std::size_t from = 0; from < 2; ++from) {
      for (std::size_t kind = 0; kind < turns.size(); ++kind) {
        const Standing next = Standing{1, 1, from == 0 ? Burst::barren : Burst::growing}.after(turns[kind]);
        const auto& rest = by_margin[static_cast<std::size_t>(next.margin)][next.burst == Burst::barren ? 0 : 1];
        for (std::size_t to = 0; to < 2; ++to) better[from][to] += law[kind] * rest[to];
      }
    }
    if (std::exchange(fall, better) != better) continue;
    return fall[0][0] + fall[0][1] < 1 - 1e-6 ? std::optional(fall) : std::nullopt;
  }
  return std::nullopt;
}

}  // namespace

ForkBound::ForkBound(const Leaders& leaders, double negligible, std::int64_t widest)
    : most_alert_(leaders.all - leaders.corrupt),
      laws_{law_of(leaders, 0)},
      kinds_in_use_(leaders.delta == 1 && leaders.offset == 0 ? 4 : kinds_of_turn) {
  if (leaders.corrupts_late) laws_.push_back(law_of(leaders, leaders.corrupt));
  if (leaders.alert > leaders.corrupt) find_falls(negligible, widest);
  if (!has_drift()) return;
  lay_out();
  lay_out_after_anchor();
  layers_.fill(layers_.front());
}

void ForkBound::find_falls(double negligible, std::int64_t widest) {
  const auto fall = fall_by_one(laws_.front());
  if (!fall) return;
  // A turncoat's step takes one from the margin, which its block gives back.
  falls_.assign(laws_.size(), {1, 1});
  for (Passage all = *fall; falls_.back()[0] > negligible && std::ssize(falls_) <= widest;
       all = one_then_other(all, *fall)) {
    falls_.push_back({all[0][0] + all[0][1], all[1][0] + all[1][1]});
  }
  // Without corrupt leaders nothing falls, but the table needs a few cells.
  width_ = std::max<std::int64_t>(std::ssize(falls_) - 1, 2);
}

double ForkBound::fall_from(std::int64_t margin, Burst burst) const {
  return falls_[std::min(static_cast<std::size_t>(margin), falls_.size() - 1)][burst == Burst::barren ? 0 : 1];
}

// Seen backwards in time, a reach is the fall of a margin.
double ForkBound::reach_at_least(std::int64_t reach) const { return fall_from(reach, Burst::barren); }

std::uint32_t ForkBound::place_of(const Standing& standing) const {
  const std::int64_t row = static_cast<std::int64_t>(standing.burst) * (width_ + 1) + standing.reach;
  return static_cast<std::uint32_t>(row * (width_ + 1) + standing.margin);
}

std::uint32_t ForkBound::place_of(const Standing& standing, std::int64_t earlier) const {
  const std::int64_t side = std::min(anchor_is_firm, width_);
  const std::uint32_t fallen = place_of({width_, width_, Burst::anchoring}) + 1;
  if (earlier == 0) return fallen;
  if (standing.reach + earlier >= side) return place_of(standing);
  const std::int64_t row = (earlier * 3 + static_cast<std::int64_t>(standing.burst)) * side + standing.reach;
  return fallen + static_cast<std::uint32_t>(row * side + standing.margin);
}

// A standing outside the triangle of cells keeps its first value, as if the fork were deep enough already. Cells go by
// rising reach, because a turn that gives a fork nothing lowers the reach.
void ForkBound::lay_out() {
  std::vector<double>& deep_enough = layers_.front();
  deep_enough.resize(place_of({}, 0) + 3 * anchor_is_firm * anchor_is_firm * anchor_is_firm);
  for (std::int64_t reach = 0; reach <= width_; ++reach) {
    for (const Burst burst : {Burst::barren, Burst::growing, Burst::anchoring}) {
      for (Standing now{reach, 0, burst}; now.margin <= width_; ++now.margin) {
        deep_enough[place_of(now)] = fall_from(now.margin, burst);
        if (reach + now.margin >= width_ || (burst == Burst::anchoring && reach > 0)) continue;
        Cell& cell = cells_.emplace_back(Cell{place_of(now), {}, {}});
        for (std::size_t kind = 0; kind < turns.size(); ++kind) {
          cell.next[kind] = place_of(now.after(turns[kind]));
          cell.half_blocks[kind] = static_cast<std::uint8_t>(now.half_blocks(turns[kind]));
        }
      }
    }
  }
}

void ForkBound::lay_out_after_anchor() {
  const std::int64_t side = std::min(anchor_is_firm, width_);
  const auto add_cell = [&](const Standing& now, std::int64_t earlier) {
    Cell& cell = cells_.emplace_back(Cell{place_of(now, earlier), {}, {}});
    layers_.front()[cell.place] = fall_from(now.margin, now.burst);
    for (std::size_t kind = 0; kind < turns.size(); ++kind) {
      const Standing of_earlier = Standing{now.reach, earlier, now.burst}.after(turns[kind]);
      cell.next[kind] = place_of(now.after(turns[kind]), of_earlier.margin);
      cell.half_blocks[kind] = static_cast<std::uint8_t>(now.half_blocks(turns[kind]));
    }
  };
  for (std::int64_t reach = 0; reach < side; ++reach) {
    for (std::int64_t earlier = 1; reach + earlier < side; ++earlier) {
      for (std::int64_t margin = 0; margin < earlier; ++margin) {
        add_cell({reach, margin, Burst::barren}, earlier);
        add_cell({reach, margin, Burst::growing}, earlier);
        if (reach == 0) add_cell({reach, margin, Burst::anchoring}, earlier);
      }
    }
  }
}

void ForkBound::add_layer() {
  ++half_blocks_;
  std::rotate(layers_.begin(), layers_.end() - 1, layers_.end());
  for (const Cell& cell : cells_) {
    double worst = 0;
    for (const Law& law : laws_) {
      double sum = 0;
      for (std::size_t kind = 0; kind < kinds_in_use_; ++kind)
        sum += law[kind] * layers_[cell.half_blocks[kind]][cell.next[kind]];
      worst = std::max(worst, sum);
    }
    layers_[0][cell.place] = worst;
  }
  // A block that was withheld before the given step serves both chains, and puts one of them ahead.
  by_depth_.resize(static_cast<std::size_t>((half_blocks_ + 3 * width_) / 2 + 1));
  for (std::int64_t reach = half_blocks_ % 2; reach < width_; reach += 2) {
    by_depth_[static_cast<std::size_t>((half_blocks_ + 3 * reach) / 2)] +=
        (reach_at_least(reach) - reach_at_least(reach + 1)) * layers_[0][place_of({reach, 0, Burst::growing})];
  }
}

void ForkBound::deepen(std::int64_t depth, double enough, double most_work) {
  const auto work = [&] { return static_cast<double>(half_blocks_) * static_cast<double>(cells_.size()); };
  while (has_drift() && this->depth() < depth && of_block() > enough && work() < most_work) {
    add_layer();
    add_layer();
  }
}

double ForkBound::of_block() const {
  if (depth() == 0) return 1;
  const std::int64_t deep_already = std::min(width_, (half_blocks_ + 2) / 3);
  return std::min(1.0, by_depth_[static_cast<std::size_t>(depth())] + reach_at_least(deep_already));
}

double ForkBound::from_genesis() const { return depth() == 0 ? 1 : layers_[0][place_of({})]; }

double ForkBound::in_run(std::int64_t steps) const {
  if (depth() == 0) return 1;
  const double anchors = most_alert_ * static_cast<double>(steps);
  return std::min(1.0, from_genesis() + anchors * layers_[0][place_of({}, 1)]);
}

double log_of_choices(std::uint64_t nodes, std::uint64_t most_corrupt, std::uint64_t keys, bool corrupts_late) {
  double log_of_sets = 0;  // Of at most so many nodes,
  double log_of_last = 0;  // and of just so many.
  for (std::uint64_t size = 1; corrupts_late && size <= most_corrupt; ++size) {
    log_of_last += std::log(static_cast<double>(nodes - size + 1) / static_cast<double>(size));
    log_of_sets += std::log1p(std::exp(log_of_last - log_of_sets));
  }
  return log_of_sets + static_cast<double>(most_corrupt) * std::log(static_cast<double>(keys));
}

double for_any_choice(double chance, double log_of_choices) {
  constexpr double least_in_a_table = 1e-280;
  return std::exp(std::min(0.0, std::log(std::max(chance, least_in_a_table)) + log_of_choices));
}

}  // namespace touchstone::sleepy
