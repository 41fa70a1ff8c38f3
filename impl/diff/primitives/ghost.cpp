#include "impl/adapter/ghost_operation.hpp"
#include "impl/diff/primitives/ghost_mistakes.hpp"
#include "impl/diff/primitives/toolkit.hpp"

namespace touchstone::diff::primitives {
namespace {

struct Ballot {
  std::uint64_t from;
  std::uint64_t block;
  std::uint64_t seats = 1;
};
using Edges = std::vector<std::pair<std::uint64_t, std::uint64_t>>;  // A block and its parent.

Json without_block(const Json& request, const Json& removed) {
  Json smaller = with(request, "blocks", Json::array());
  for (const Json& block : request["blocks"]) {
    if (block != removed)
      smaller["blocks"].push_back(block["parent"] == removed["id"] ? with(block, "parent", removed["parent"]) : block);
  }
  for (Json& prevote : smaller["prevotes"])
    if (prevote["block"] == removed["id"]) prevote["block"] = removed["parent"];
  return smaller;
}

std::vector<Json> simpler_polls(const Json& request) {
  constexpr std::size_t small_tree = 32;
  std::vector<Json> simpler;
  add_fewer(simpler, request, "prevotes");
  // A prevote that just meets the threshold can go only together with its share of it.
  const std::uint64_t threshold = integer_field(request, "threshold");
  if (threshold > 1) add_fewer(simpler, with(request, "threshold", threshold - 1), "prevotes");
  add_fewer(simpler, request, "blocks");
  if (request["blocks"].size() <= small_tree)
    for (const Json& block : request["blocks"]) simpler.push_back(without_block(request, block));
  add_lower(simpler, request, "threshold", 1);
  return simpler;
}

Case poll(std::string covers, const Edges& edges, const std::vector<Ballot>& ballots, std::uint64_t threshold) {
  Json request{{"op", "ghost"}, {"blocks", Json::array()}, {"prevotes", Json::array()}, {"threshold", threshold}};
  for (const auto& [block, parent] : edges) request["blocks"].push_back({{"id", block}, {"parent", parent}});
  for (const auto& [from, block, seats] : ballots)
    request["prevotes"].push_back({{"from", from}, {"block", block}, {"seats", seats}});
  return shrinkable(std::move(covers), request, simpler_polls);
}

Cases ghost_cases(std::string_view /*suite*/) {
  // 0 - 1 - 2 - 3, and 1 - 4, and 0 - 5.
  const Edges tree{{1, 0}, {2, 1}, {3, 2}, {4, 1}, {5, 0}};
  const std::vector<std::pair<const char*, std::vector<Ballot>>> polls{
      {"all prevote one block", {{0, 3}, {1, 3}, {2, 3}}},
      {"prevotes along one chain", {{0, 1}, {1, 2}, {2, 3}}},
      {"chains that meet at a block which nobody prevoted", {{0, 3}, {1, 4}, {2, 5}}},
      {"two forks of equal weight", {{0, 3}, {1, 3}, {2, 5}, {3, 5}}},
      {"a heavy fork and a long one", {{0, 3}, {1, 5}, {2, 5}}},
      {"prevotes for genesis", {{0, 0}, {1, 0}, {2, 5}}},
      {"no prevotes", {}},
      {"a repeated prevote", {{0, 5}, {0, 5}, {1, 3}, {2, 3}}},
      {"a party with three seats", {{0, 5, 3}, {1, 3}}},
      {"an equivocator on two forks", {{0, 3}, {0, 5}, {1, 3}, {2, 4}}},
      {"an equivocator within one chain", {{0, 0}, {0, 1}, {1, 3}, {2, 3}}},
      {"an equivocator on two other forks", {{0, 4}, {1, 3}, {2, 3}, {0, 5}}},
      {"an equivocator with three prevotes", {{0, 3}, {0, 4}, {0, 5}, {1, 3}, {2, 2}}},
      {"an equivocator that repeats its first prevote", {{0, 5}, {0, 4}, {0, 5}, {1, 3}}},
      {"an equivocator alone", {{0, 3}, {0, 4}}}};
  Cases cases;
  for (const std::uint64_t threshold : {3U, 2U, 4U})
    for (const auto& [covers, ballots] : polls) cases.push_back(poll(covers, tree, ballots, threshold));
  constexpr std::uint64_t most = max_ghost_number;
  cases.push_back(poll("a threshold of 1", tree, {{0, 3}, {1, 4}, {2, 5}, {3, 1}}, 1));
  cases.push_back(poll("genesis alone", {}, {{0, 0}}, 1));
  cases.push_back(poll("an equivocator with two seats", tree, {{0, 4, 2}, {0, 5, 2}, {1, 3}}, 3));
  cases.push_back(poll("two equivocators", tree, {{0, 4}, {1, 5}, {0, 5}, {1, 0}, {2, 3}}, 3));
  cases.push_back(poll("ids that fall as the chain grows", {{most, 0}, {7, most}, {2, 7}}, {{most, 2}, {0, 7}}, 2));
  for (const std::uint64_t threshold : {2 * most, 2 * most + 1})
    cases.push_back(poll("seats that add up to over 2^32", tree, {{0, 3, most}, {1, 4, most}}, threshold));
  for (const std::uint64_t size : {65U, 257U}) {
    Edges chain;
    Edges star;
    std::vector<Ballot> one_each;
    for (std::uint64_t block = 1; block <= size; ++block) {
      chain.emplace_back(block, block - 1);
      star.emplace_back(block, 0);
      one_each.push_back({block, block});
    }
    cases.push_back(poll(text("a chain of ", size, " blocks"), chain, {{0, size}, {1, size - 1}}, 2));
    cases.push_back(poll(text(size, " parties on as many forks"), star, one_each, size));
  }
  return cases;
}

Case drawn_poll(std::string_view /*suite*/, Choices& choices) {
  Edges tree;
  const std::uint64_t blocks = 1 + choices.below(9);
  for (std::uint64_t block = 1; block <= blocks; ++block) tree.emplace_back(block, choices.below(block));
  std::vector<Ballot> ballots;
  std::uint64_t doubtful = 0;
  std::uint64_t steady = 0;
  for (std::uint64_t party = 2 + choices.below(6); party-- > 0;) {
    const std::uint64_t seats = choices.chance(1, 4) ? 2 + choices.below(3) : 1;
    const std::uint64_t prevotes = choices.chance(1, 4) ? 2 + choices.below(2) : 1;
    for (std::uint64_t i = 0; i < prevotes; ++i) ballots.push_back({party, choices.below(blocks + 1), seats});
    (prevotes > 1 ? doubtful : steady) += seats;
  }
  choices.shuffle(ballots);
  return poll("", tree, ballots, doubtful + 1 + choices.below(steady + 1));
}

// The heads are a set, so their order is free.
Json read_heads(const Json& reply) {
  std::vector<std::uint64_t> heads;
  for (const Json& head : array_field(reply, "heads"))
    heads.push_back(at_place("a head", [&] { return as_integer(head); }));
  std::ranges::sort(heads);
  return {{"heads", heads}};
}

Diagnosis diagnose_heads(const Exchange& exchange) {
  const std::vector<std::uint64_t> right = exchange.expected["heads"];
  const std::vector<std::uint64_t> given = exchange.actual["heads"];
  if (!given.empty() && std::ranges::includes(right, given)) {
    return {"misses-a-head", text("gives ", given.size(), " of the ", right.size(), " heads. With a low threshold ",
                                  "several forks are supported, and Definition 6 gives the tip of each")};
  }
  return {"wrong-heads",
          "gives other blocks than Definition 6: those that are supported and have no supported descendant"};
}

}  // namespace

Examiner ghost_examiner() {
  return {"ghost", {}, ghost_cases, drawn_poll, 200, read_heads, diagnose_heads, ghost_mistakes()};
}

}  // namespace touchstone::diff::primitives
