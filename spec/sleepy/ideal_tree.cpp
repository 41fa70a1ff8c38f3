#include "spec/sleepy/ideal_tree.hpp"

#include "spec/model/encoding.hpp"
#include "spec/model/text.hpp"
#include "spec/sleepy/chain.hpp"

namespace touchstone::sleepy {

const Branch& Branch::cut_to(std::int64_t most) const {
  const Branch* prefix = this;
  while (prefix->length > most && prefix->parent != nullptr) prefix = prefix->parent;
  return *prefix;
}

std::string name(const Branch& branch) {
  if (!branch.block) return "the genesis";
  return text("block ", to_hex(ByteView(hash_of(*branch.block)).first(3)), " of step ", branch.time);
}

IdealTree::IdealTree(const Rules& rules, Oracle& oracle) : branches(1), rules_(rules), oracle_(oracle) {}

bool IdealTree::is_leader(NodeId node, Time step) {
  if (!lottery_) lottery_.emplace(rules_, oracle_.common_string());
  return lottery_->elects_by(node, step, oracle_, [&](ByteView input) { return oracle_.draw(node, input); });
}

void IdealTree::offer(const Shared<Block>& block, bool mined_honestly) {
  offers_.try_emplace(hash_of(block), Offer{block, mined_honestly, std::nullopt});
}

Branch* IdealTree::find(const Digest& hash) {
  std::vector<Offer*> path;
  Branch* branch = &branches.front();
  for (const Digest* next = &hash; *next != Digest{}; next = &path.back()->block->body.parent) {
    const auto found = offers_.find(*next);
    if (found == offers_.end()) return nullptr;
    if (const auto known = found->second.branch) {
      branch = *known;
      break;
    }
    path.push_back(&found->second);
  }
  for (; !path.empty(); path.pop_back()) path.back()->branch = branch = extend(branch, *path.back());
  return branch;
}

Branch* IdealTree::extend(Branch* parent, const Offer& offer) {
  const Body& body = offer.block->body;
  if (parent == nullptr || body.time <= parent->time || body.leader.value >= rules_.difficulty.size()) return nullptr;
  if (!is_leader(body.leader, body.time)) return nullptr;
  if (!offer.mined_honestly) {
    // The simulator of 5.8 passes on a corrupt block only with the right evidence.
    const Bytes input = Lottery::vrf_input(oracle_.registered_key(body.leader), body.time);
    const bool proven = rules_.election == Election::open
                            ? !body.ticket
                            : body.ticket && oracle_.verify(body.leader, input, *body.ticket);
    if (!proven || !oracle_.verify(body.leader, encode(body), offer.block->signature)) return nullptr;
  }
  return &branches.emplace_back(
      Branch{parent, offer.block, branches.size(), parent->length + 1, body.time, offer.mined_honestly});
}

}  // namespace touchstone::sleepy
