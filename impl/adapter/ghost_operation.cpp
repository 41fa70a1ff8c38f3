#include "impl/adapter/ghost_operation.hpp"

#include <map>

#include "spec/enig/light/ghost.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

template <class Reader>
void read_ghost_list(const Json& request, const std::string& name, const Reader& read_entry) {
  const Json& entries = array_field(request, name);
  if (entries.size() > max_ghost_entries)
    throw InputError("the field '", name, "' has ", entries.size(), " entries, and the limit is ", max_ghost_entries);
  for (std::size_t i = 0; i < entries.size(); ++i)
    at_place(text("entry ", i + 1, " of '", name, "'"), [&] { read_entry(entries[i]); });
}

enig::BlockTree block_tree_of(const Json& request) {
  enig::BlockTree tree;
  read_ghost_list(request, "blocks", [&](const Json& entry) {
    const enig::Value block{integer_field(entry, "id", max_ghost_number)};
    const enig::Value parent{integer_field(entry, "parent", max_ghost_number)};
    if (!tree.contains(parent)) throw InputError("the parent, ", parent, ", must be 0 or an earlier block");
    if (!tree.add(block, parent)) throw InputError("block ", block, " is in the tree already");
  });
  return tree;
}

struct Electorate {
  std::vector<enig::Prevote> prevotes;
  std::map<NodeId, std::int64_t> equivocators;
};

Electorate electorate_of(const Json& request, const enig::BlockTree& tree) {
  Electorate electorate;
  std::map<NodeId, enig::Prevote> first_prevotes;
  read_ghost_list(request, "prevotes", [&](const Json& entry) {
    const NodeId from{static_cast<std::uint32_t>(integer_field(entry, "from", max_ghost_number))};
    const enig::Value block{integer_field(entry, "block", max_ghost_number)};
    const auto seats =
        static_cast<std::int64_t>(entry.contains("seats") ? integer_field(entry, "seats", max_ghost_number) : 1);
    if (!tree.contains(block)) throw InputError("block ", block, " is not in the tree");
    if (seats == 0) throw InputError("seats must be at least 1");
    electorate.prevotes.push_back({from, block, seats});
    const enig::Prevote& first = first_prevotes.try_emplace(from, electorate.prevotes.back()).first->second;
    if (first.seats != seats) throw InputError("party ", from, " has ", seats, " seats, but ", first.seats, " before");
    if (first.block != block) electorate.equivocators[from] = seats;
  });
  return electorate;
}

}  // namespace

Json answer_ghost(const Json& request, const Service& /*service*/) {
  const enig::BlockTree tree = block_tree_of(request);
  const auto [prevotes, equivocators] = electorate_of(request, tree);
  const auto threshold = static_cast<std::int64_t>(integer_field(request, "threshold", max_ghost_threshold));
  std::int64_t equivocating = 0;
  for (const auto& [party, seats] : equivocators) equivocating += seats;
  // Otherwise every block is supported, even one that nobody has heard of.
  if (threshold <= equivocating)
    throw InputError("the threshold, ", threshold, ", must be above the seats of equivocators, ", equivocating);
  Json heads = Json::array();
  for (const enig::Value block : enig::ghost(tree, prevotes, threshold)) heads.push_back(block.value);
  return {{"heads", heads}};
}

}  // namespace touchstone
