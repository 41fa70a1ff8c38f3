#include "impl/view/offenders.hpp"

#include <set>

#include "spec/model/errors.hpp"

namespace touchstone::viewer {
namespace {

constexpr std::size_t most_named_nodes = 6;

// The words that follow `noun` or its plural: one, or two joined by "and".
std::vector<std::string_view> names_after(std::string_view noun, std::string_view sentence) {
  std::vector<std::string_view> words;
  while (!sentence.empty()) {
    const std::string_view word = sentence.substr(0, sentence.find(' '));
    sentence.remove_prefix(std::min(word.size() + 1, sentence.size()));
    words.push_back(word.substr(0, word.find_last_not_of(",.:;") + 1));
  }
  std::vector<std::string_view> names;
  for (std::size_t i = 0; i + 1 < words.size(); ++i) {
    if (i > 0 && words[i - 1] == "another") continue;  // In "… output 1 and another node 0", 0 is a value.
    const bool is_plural = words[i] == text(noun, "s");
    if (is_plural || words[i] == noun) names.push_back(words[i + 1]);
    if (is_plural && i + 3 < words.size() && words[i + 2] == "and") names.push_back(words[i + 3]);
  }
  return names;
}

NodeSet nodes_named(std::string_view explanation, std::size_t count) {
  NodeSet nodes;
  for (const std::string_view name : names_after("node", explanation)) {
    try {
      nodes = nodes | NodeSet::parse(name, count);
    } catch (const InputError&) {
      continue;  // "an alert node held": not a name.
    }
  }
  return nodes;
}

const Message* told_output(const Deed& deed) {
  const auto* output = std::get_if<Deed::Output>(&deed.what);
  return output != nullptr && !output->message.is_routine() ? &output->message : nullptr;
}

// Two nodes disagree in outputs of one kind, so the kinds of the tipping moment come before a later output of another.
std::optional<Offender> last_word_of(const Recording& recording, NodeId node, std::optional<MomentId> tipping) {
  const MomentId end = tipping ? *tipping + 1 : recording.moments.size();
  std::set<std::string_view> kinds;
  std::optional<Offender> latest;
  for (auto deed = recording.deeds.rbegin(); deed != recording.deeds.rend(); ++deed) {
    const Message* output = told_output(*deed);
    if (output == nullptr || deed->moment >= end) continue;
    if (deed->moment == tipping) kinds.insert(output->kind());
    if (recording.moments[deed->moment].node != node) continue;
    Offender found{deed->moment, text("the latest '", output->kind(), "' of node ", node, ", which is named")};
    if (kinds.empty() || kinds.contains(output->kind())) return found;
    if (!latest) latest = found;
  }
  for (MomentId id = end; !latest && id-- > 0;) {
    if (recording.moments[id].node == node) latest = {id, text("the latest event of node ", node, ", which is named")};
  }
  return latest;
}

std::optional<Offender> rise_of(const BlockTree& tree, std::size_t index) {
  const BlockTree::Block& block = tree.blocks()[index];
  if (block.made_final) return Offender{*block.made_final, text("block ", block.name, " first becomes final")};
  if (block.first_held) return Offender{*block.first_held, text("block ", block.name, " is first in a node's chain")};
  if (block.first_seen) return Offender{*block.first_seen, text("block ", block.name, " first appears")};
  return std::nullopt;
}

}  // namespace

Offence offence_in(const Recording& recording, const BlockTree& tree, std::string_view explanation,
                   std::optional<MomentId> tipping) {
  Offence offence;
  std::map<MomentId, std::string> reasons;
  const auto add = [&](const std::optional<Offender>& found) {
    if (found) reasons.emplace(found->moment, found->reason);
  };
  if (tipping) reasons.emplace(*tipping, "the finding stands even if all stop here");
  for (const std::string_view name : names_after("block", explanation)) {
    const auto block = tree.find_named(name);
    if (!block) continue;
    offence.blocks.push_back(*block);
    add(rise_of(tree, *block));
  }
  std::vector<NodeId> nodes = nodes_named(explanation, recording.nodes()).members();
  nodes.resize(std::min(nodes.size(), most_named_nodes));
  for (const NodeId node : nodes) add(last_word_of(recording, node, tipping));
  for (auto& [moment, reason] : reasons) offence.offenders.push_back({moment, std::move(reason)});
  return offence;
}

}  // namespace touchstone::viewer
