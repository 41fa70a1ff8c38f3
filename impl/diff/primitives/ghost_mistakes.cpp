#include "impl/diff/primitives/ghost_mistakes.hpp"

#include <map>
#include <set>

namespace touchstone::diff::primitives {
namespace {

enum class Slip : std::uint8_t {
  repeat_counts,
  repeat_equivocates,
  equivocator_dropped,
  first_prevote_stands,
  last_prevote_stands,
  own_branches_only,
  every_prevote_counts,
  equivocator_counts_twice,
  lowered_for_each,
  strict_threshold,
  seats_ignored,
  prevoted_blocks_only,
  no_ancestors,
  keeps_ancestors,
  genesis_for_none
};

using BlockNumber = std::uint64_t;

// Definition 6 with one slip in it.
class SlippedGhost {
 public:
  SlippedGhost(const Json& request, Slip slip) : slip_(slip), threshold_(integer_field(request, "threshold")) {
    for (const Json& block : request["blocks"]) parents_[integer_field(block, "id")] = integer_field(block, "parent");
    std::map<std::uint64_t, std::pair<std::uint64_t, std::vector<BlockNumber>>> parties;
    for (const Json& prevote : request["prevotes"]) {
      auto& [seats, blocks] = parties[integer_field(prevote, "from")];
      seats = prevote.contains("seats") && slip != Slip::seats_ignored ? integer_field(prevote, "seats") : 1;
      blocks.push_back(integer_field(prevote, "block"));
      prevoted_.insert(blocks.back());
    }
    for (const auto& [party, cast] : parties) count(cast.first, cast.second);
  }

  [[nodiscard]] std::set<BlockNumber> heads() const {
    std::set<BlockNumber> supported;
    for (const auto& [block, seats] : support_) {
      if (slip_ == Slip::prevoted_blocks_only && !prevoted_.contains(block)) continue;
      if (seats + everywhere_ >= threshold_ + (slip_ == Slip::strict_threshold ? 1 : 0)) supported.insert(block);
    }
    if (slip_ == Slip::keeps_ancestors) return supported;
    if (slip_ == Slip::genesis_for_none) supported.insert(0);
    std::set<BlockNumber> covered;
    for (BlockNumber block : supported)
      while (block != 0 && covered.insert(parents_.at(block)).second) block = parents_.at(block);
    std::erase_if(supported, [&](BlockNumber block) { return covered.contains(block); });
    return supported;
  }

 private:
  void count(std::uint64_t seats, const std::vector<BlockNumber>& cast) {
    const std::set<BlockNumber> distinct(cast.begin(), cast.end());
    if (distinct.size() == 1 && (slip_ != Slip::repeat_equivocates || cast.size() == 1))
      return support(slip_ == Slip::repeat_counts ? seats * cast.size() : seats, distinct);
    if (slip_ == Slip::first_prevote_stands) return support(seats, {cast.front()});
    if (slip_ == Slip::last_prevote_stands) return support(seats, {cast.back()});
    if (slip_ == Slip::own_branches_only) return support(seats, distinct);
    if (slip_ == Slip::every_prevote_counts) {
      for (const BlockNumber block : distinct) support(seats, {block});
      return;
    }
    if (slip_ == Slip::equivocator_counts_twice) support(seats, {cast.front()});
    if (slip_ != Slip::equivocator_dropped)
      everywhere_ += seats * (slip_ == Slip::lowered_for_each ? distinct.size() - 1 : 1);
  }

  void support(std::uint64_t seats, const std::set<BlockNumber>& blocks) {
    std::set<BlockNumber> chains;
    for (BlockNumber block : blocks)
      while (chains.insert(block).second && block != 0 && slip_ != Slip::no_ancestors) block = parents_.at(block);
    for (const BlockNumber block : chains) support_[block] += seats;
  }

  Slip slip_;
  std::uint64_t threshold_;
  std::uint64_t everywhere_ = 0;
  std::map<BlockNumber, BlockNumber> parents_;
  std::map<BlockNumber, std::uint64_t> support_;
  std::set<BlockNumber> prevoted_;
};

Mistake slipped(Slip slip, const char* kind, std::string explanation) {
  return {{kind, std::move(explanation)},
          [slip](const Json& request) -> Json { return {{"heads", SlippedGhost(request, slip).heads()}}; }};
}

}  // namespace

std::vector<Mistake> ghost_mistakes() {
  const std::string rule =
      ". Definition 6 ignores an equivocator's prevotes and lowers the threshold by its seats, once";
  return {
      slipped(Slip::repeat_counts, "counts-repeats", "counts a repeated prevote again. Prevotes are a set"),
      slipped(Slip::repeat_equivocates, "repeat-as-equivocation",
              "takes a repeated prevote for an equivocation, which needs two different blocks"),
      slipped(Slip::equivocator_dropped, "drops-equivocators", "drops equivocators but keeps the threshold" + rule),
      slipped(Slip::first_prevote_stands, "keeps-first-prevote", "counts an equivocator's first prevote" + rule),
      slipped(Slip::last_prevote_stands, "keeps-last-prevote", "counts an equivocator's last prevote" + rule),
      slipped(Slip::own_branches_only, "equivocator-on-own-branches",
              "counts an equivocator only for the chains that it prevoted" + rule),
      slipped(Slip::every_prevote_counts, "counts-every-prevote", "counts each of an equivocator's prevotes" + rule),
      slipped(Slip::equivocator_counts_twice, "counts-equivocator-twice",
              "lowers the threshold for an equivocator and still counts its first prevote" + rule),
      slipped(Slip::lowered_for_each, "lowers-threshold-again",
              "lowers the threshold for each further prevote of an equivocator" + rule),
      slipped(Slip::strict_threshold, "strict-threshold", "needs more than the threshold, where reaching it is enough"),
      slipped(Slip::seats_ignored, "ignores-seats", "counts parties, where each of a party's seats counts"),
      slipped(Slip::prevoted_blocks_only, "misses-merge-point",
              "gives only blocks that were prevoted. A head may be where prevoted chains meet"),
      slipped(Slip::no_ancestors, "ignores-subtree", "counts a prevote for its own block, and not for the ancestors"),
      slipped(Slip::keeps_ancestors, "keeps-ancestors",
              "gives every supported block. A block with a supported descendant is no head"),
      slipped(Slip::genesis_for_none, "genesis-without-support",
              "gives genesis when no block is supported. The answer is then empty")};
}

}  // namespace touchstone::diff::primitives
