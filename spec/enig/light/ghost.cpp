#include "spec/enig/light/ghost.hpp"

#include <map>

#include "spec/enig/light/packing.hpp"

namespace touchstone::enig {
namespace {

// The seats of all parties that prevoted for just these blocks. More than one block makes them equivocators.
using Camps = std::map<std::vector<Value>, std::int64_t>;

Camps camps_of(std::vector<Prevote> prevotes) {
  std::ranges::sort(prevotes, {}, [](const Prevote& one) { return std::pair(one.from, one.block); });
  Camps camps;
  std::vector<Value> blocks;
  for (std::size_t i = 0; i < prevotes.size(); ++i) {
    if (blocks.empty() || blocks.back() != prevotes[i].block) blocks.push_back(prevotes[i].block);
    if (i + 1 < prevotes.size() && prevotes[i + 1].from == prevotes[i].from) continue;
    camps[blocks] += prevotes[i].seats;
    blocks.clear();
  }
  return camps;
}

std::int64_t support(const BlockTree& tree, const Camps& camps, Value block) {
  std::int64_t sum = 0;
  for (const auto& [blocks, seats] : camps) sum += blocks.size() > 1 || tree.extends(blocks[0], block) ? seats : 0;
  return sum;
}

// The prevotes as seen from one block.
struct Outlook {
  struct Climber {
    std::int64_t seats;
    std::vector<std::size_t> children;  // Under which it has a prevote.
    bool has_another;                   // Outside the block's subtree.
  };

  Outlook(const BlockTree& tree, const Camps& camps, Value block) {
    std::map<Value, std::size_t> numbers;
    for (const auto& [blocks, seats] : camps) {
      if (std::ranges::find(blocks, block) != blocks.end()) {
        on_block += seats;
        continue;
      }
      Climber climber{seats, {}, false};
      for (const Value voted : blocks) {
        if (!tree.extends(voted, block)) {
          climber.has_another = true;
          continue;
        }
        const auto child = numbers.try_emplace(tree.cut_to(voted, tree.height(block) + 1), numbers.size()).first;
        if (std::ranges::count(climber.children, child->second) == 0) climber.children.push_back(child->second);
      }
      if (climber.children.empty()) {
        outside += seats;
        outside_equivocators += blocks.size() > 1 ? seats : 0;
      } else {
        // Those with nowhere else to go get the room first.
        const auto place =
            climber.has_another ? climbers.end() : std::ranges::find(climbers, true, &Climber::has_another);
        climbers.insert(place, std::move(climber));
      }
    }
  }

  struct Subset {
    std::int64_t support;
    std::int64_t parties;
  };
  // The best subset that supports no child, if it holds both prevotes of so many outside equivocators.
  [[nodiscard]] Subset best(std::int64_t threshold, std::int64_t equivocators) const {
    Packing packing(threshold - 1 - equivocators);
    Subset subset{on_block + equivocators, on_block + outside};
    for (const Climber& climber : climbers) {
      const std::int64_t placed = packing.place(climber.seats, climber.children);
      subset.support += placed;
      subset.parties += climber.has_another ? climber.seats : placed;
    }
    return subset;
  }

  std::int64_t on_block = 0;
  std::int64_t outside = 0;
  std::int64_t outside_equivocators = 0;
  std::vector<Climber> climbers;
};

}  // namespace

std::vector<Value> ghost(const BlockTree& tree, const std::vector<Prevote>& prevotes, std::int64_t threshold) {
  struct Subtree {
    std::int64_t seats = 0;
    bool has_result = false;
  };
  std::map<std::pair<std::uint64_t, Value>, Subtree> frontier;  // By height.
  for (const auto& [blocks, seats] : camps_of(prevotes)) {
    if (blocks.size() > 1) threshold -= seats;
    for (const Value block : blocks) frontier[{tree.height(block), block}].seats += blocks.size() > 1 ? 0 : seats;
  }
  std::vector<Value> results;
  while (!frontier.empty()) {
    auto highest = frontier.extract(std::prev(frontier.end()));
    const auto [height, block] = highest.key();
    const auto [seats, has_result] = highest.mapped();
    if (seats >= threshold && !has_result) results.push_back(block);
    if (frontier.empty()) break;
    Subtree& below = frontier[{height - 1, tree.parent(block)}];
    below.seats += seats;
    below.has_result = below.has_result || seats >= threshold;
  }
  std::ranges::sort(results);
  return results;
}

// Two prevotes of one party support every block, the children too. That helps only where support is short, and only
// from a party with no prevote in the subtree, since one prevote there would do as much.
bool is_ghost_of_subset(const BlockTree& tree, const std::vector<Prevote>& prevotes, Value block,
                        std::int64_t threshold, std::int64_t parties) {
  const Outlook outlook(tree, camps_of(prevotes), block);
  Outlook::Subset subset = outlook.best(threshold, 0);
  const std::int64_t missing = threshold - subset.support;
  if (missing > 0 && missing < threshold && missing <= outlook.outside_equivocators) {
    subset = outlook.best(threshold, missing);
  }
  return subset.support >= threshold && subset.parties >= parties;
}

bool remark_1_as_printed(const BlockTree& tree, const std::vector<Prevote>& received, Value block,
                         std::int64_t threshold, std::int64_t parties) {
  std::vector<Prevote> prevotes = received;
  while (true) {
    const Camps camps = camps_of(prevotes);
    std::int64_t heard = 0;
    for (const auto& camp : camps) heard += camp.second;
    std::vector<Value> above = ghost(tree, prevotes, threshold);
    std::erase_if(above, [&](Value result) { return !tree.extends(result, block); });
    if (heard < parties || above.empty()) return false;
    if (above.front() == block) return true;
    const auto removed =
        std::ranges::find_if(prevotes, [&](const Prevote& one) { return tree.extends(one.block, above[0]); });
    const bool equivocates = std::ranges::count(prevotes, removed->from, &Prevote::from) > 1;
    removed->seats -= equivocates ? removed->seats : support(tree, camps, above[0]) - threshold + 1;
    if (removed->seats <= 0) prevotes.erase(removed);
  }
}

}  // namespace touchstone::enig
