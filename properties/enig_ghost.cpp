// Definitions 6 and 8, read literally and tried on every subset.

#include <set>

#include "properties/suites.hpp"
#include "spec/enig/light/ghost.hpp"

namespace touchstone::properties {
namespace {

struct Poll {
  std::vector<std::uint64_t> parents{0};
  enig::BlockTree tree;
  std::vector<enig::Prevote> prevotes;  // One seat each.
  std::int64_t threshold = 0;
  std::int64_t parties = 0;

  [[nodiscard]] bool is_under(std::uint64_t block, std::uint64_t root) const {
    return block == root || (block > 0 && is_under(parents[block], root));
  }

  struct Literal {
    std::vector<enig::Value> ghost;
    std::int64_t parties = 0;
    std::int64_t equivocators = 0;
  };

  [[nodiscard]] Literal literally(std::uint32_t subset) const {
    std::map<NodeId, std::set<std::uint64_t>> cast;
    for (std::size_t i = 0; i < prevotes.size(); ++i) {
      if ((subset >> i & 1U) != 0) cast[prevotes[i].from].insert(prevotes[i].block.value);
    }
    Literal result{
        {}, std::ssize(cast), std::ranges::count_if(cast, [](const auto& one) { return one.second.size() > 1; })};
    std::vector<bool> supported;
    for (std::uint64_t block = 0; block < parents.size(); ++block) {
      const auto counts = [&](const auto& one) {
        return one.second.size() == 1 && is_under(*one.second.begin(), block);
      };
      supported.push_back(std::ranges::count_if(cast, counts) >= threshold - result.equivocators);
    }
    for (std::uint64_t block = 0; block < parents.size(); ++block) {
      bool is_best = supported[block];
      for (std::uint64_t above = block + 1; above < parents.size(); ++above) {
        is_best = is_best && !(supported[above] && is_under(above, block));
      }
      if (is_best) result.ghost.push_back({block});
    }
    return result;
  }

  [[nodiscard]] std::set<enig::Value> justified() const {
    std::set<enig::Value> blocks;
    for (std::uint32_t subset = 0; subset < 1U << prevotes.size(); ++subset) {
      const Literal result = literally(subset);
      if (result.parties >= parties && result.equivocators < threshold)
        blocks.insert(result.ghost.begin(), result.ghost.end());
    }
    return blocks;
  }
};

// Repeats and equivocation come about by chance, and the thresholds need not be those of any n and t.
Poll any_poll(bool may_equivocate) {
  Poll poll;
  for (std::int64_t block = 1, blocks = draw(1, 5); block <= blocks; ++block) {
    poll.parents.push_back(static_cast<std::uint64_t>(draw(0, draw(0, block - 1))));
    poll.tree.add({static_cast<std::uint64_t>(block)}, {poll.parents.back()});
  }
  const std::int64_t voters = draw(2, 6);
  for (std::int64_t i = 0, extra = may_equivocate ? draw(0, 8 - voters) : 0; i < voters + extra; ++i) {
    const auto from = static_cast<std::uint32_t>(i < voters ? i : draw(0, voters - 1));
    poll.prevotes.push_back({{from}, {static_cast<std::uint64_t>(draw(0, std::ssize(poll.parents) - 1))}});
  }
  poll.threshold = draw(1, voters);
  poll.parties = draw(poll.threshold, voters);
  return poll;
}

void ghost_is_definition_6() {
  const Poll poll = any_poll(true);
  const Poll::Literal expected = poll.literally(~0U);
  RC_PRE(expected.equivocators < poll.threshold);
  RC_ASSERT((enig::ghost(poll.tree, poll.prevotes, poll.threshold) == expected.ghost));
}

void procedure_is_definition_8(bool is_printed) {
  const Poll poll = any_poll(!is_printed);
  const auto expected = poll.justified();
  const auto procedure = is_printed ? enig::remark_1_as_printed : enig::is_ghost_of_subset;
  for (enig::Value block; block.value < poll.parents.size(); ++block) {
    RC_ASSERT(procedure(poll.tree, poll.prevotes, block, poll.threshold, poll.parties) == expected.contains(block));
  }
}

void seats_count_as_parties() {
  const Poll poll = any_poll(true);
  const std::int64_t stride = draw(1, 3);
  std::vector<enig::Prevote> weighted = poll.prevotes;
  std::vector<enig::Prevote> single;
  for (enig::Prevote& prevote : weighted) {
    prevote.seats = 1 + prevote.from.value * stride % 4;
    for (std::uint32_t seat = 0; seat < prevote.seats; ++seat)
      single.push_back({{4 * prevote.from.value + seat}, prevote.block});
  }
  const std::int64_t threshold = draw(1, 3 * poll.threshold);
  const std::int64_t parties = draw(threshold, 3 * poll.parties);
  RC_ASSERT((enig::ghost(poll.tree, weighted, threshold) == enig::ghost(poll.tree, single, threshold)));
  for (enig::Value block; block.value < poll.parents.size(); ++block) {
    RC_ASSERT(enig::is_ghost_of_subset(poll.tree, weighted, block, threshold, parties) ==
              enig::is_ghost_of_subset(poll.tree, single, block, threshold, parties));
  }
}

}  // namespace

bool check_ghost() {
  bool passed = rc::check("G is Definition 6", ghost_is_definition_6);
  passed &= rc::check("our Remark 1 is Definition 8", [] { procedure_is_definition_8(false); });
  passed &=
      rc::check("with n - t for T and no equivocator, so is the printed one", [] { procedure_is_definition_8(true); });
  passed &= rc::check("a party with seats counts as so many parties", seats_count_as_parties);
  return passed;
}

}  // namespace touchstone::properties
