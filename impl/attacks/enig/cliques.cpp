// Attacks in which a quorum runs at full speed while t honest parties are kept out.

#include "impl/attacks/enig/attacks.hpp"
#include "impl/attacks/enig/schemer.hpp"
#include "impl/attacks/generic/groups.hpp"

namespace touchstone::attacks::enig {
namespace {

// The corrupt parties say what the honest members say, which is what they would say with the same view.
class Clique : public Schemer {
 protected:
  // The next t of the parties, in a random order.
  NodeSet next_group() {
    if (order_.empty()) order_ = in_random_order(powers().honest(), choices());
    NodeSet group;
    for (auto left = powers().assumptions().corruptible.value; left > 0 && order_.size() > 1; --left) {
      group.insert(order_.back());
      order_.pop_back();
    }
    return group;
  }

  void corrupt(const NodeSet& group) const {
    group.for_each([&](NodeId node) { powers().corrupt(node); });
  }

  void keep_out(const NodeSet& outsiders) {
    members_ = powers().honest() - outsiders;
    const Time until = powers().assumptions().stable_from;
    if (!outsiders.empty() && until > Time{0}) powers().suspend_bounds(until);
  }

  bool is_silent_ = false;
  Choice first_prevote_;  // Otherwise they prevote the last final block.

 private:
  void on_turn(const std::vector<Heard>& fresh) final {
    for (const PostId id : powers().fresh_posts()) {
      const Post& post = powers().post(id);
      if (members_.contains(post.spreader) || post.message.as<Link>() != nullptr) hasten(id, members_, powers().now());
    }
    for (const auto& [ballot, post] : fresh) {
      Claim claim = ballot.claim;
      if (is_silent_ || !members_.contains(ballot.from) || claim.slot <= echoed_) continue;
      echoed_ = claim.slot;
      if (claim.slot.stage == Stage::prevote) claim.value = std::exchange(first_prevote_, {}).value_or(last_final());
      all_speak(claim, members_, powers().now());
    }
  }

  std::vector<NodeId> order_;
  NodeSet members_;
  Slot echoed_;
};

// Fault 24: the outsiders come back some rounds behind, and the corrupt parties prevote low in their place.
class LeaveBehind final : public Clique {
 private:
  void on_start() override {
    corrupt(next_group());
    keep_out(next_group());
  }
};

class Worlds : public Clique {
 protected:
  // A new child of the genesis. Where Sleepy grows the tree, nobody moves.
  Value fork_for(const NodeSet& parties) {
    const Value block = unused_name(genesis);
    move(parties, block);
    return block;
  }
  void move(const NodeSet& parties, Value block) const {
    parties.for_each([&](NodeId node) { powers().give(node, MoveTo{{block, genesis}}); });
  }
};

// Q_P and Q_2 move on to B. In world 1, Q_1 is corrupt and silent; in world 2 it is cut off, and Q_2 is corrupt.
class TheoremOne final : public Worlds {
 private:
  void on_start() override {
    const NodeSet first = next_group();
    const NodeSet second = next_group();
    move(first, genesis);
    first_prevote_ = fork_for(powers().honest() - first);
    is_silent_ = choices().chance(1, 3);
    corrupt(is_silent_ ? first : second);
    keep_out(is_silent_ ? NodeSet{} : first);
  }
};

// Q_P and Q_3 move to B, and Q_2 to C. In world w, Q_w is corrupt. Q_1 is silent in world 1, and otherwise delayed: on
// B in world 2, and on C in world 3.
class TheoremTwo final : public Worlds {
 private:
  void on_start() override {
    const std::array<NodeSet, 3> groups{next_group(), next_group(), next_group()};
    const auto world = static_cast<std::size_t>(choices().among({3, 3, 2, 1}));
    const Value b = fork_for(powers().honest() - groups[0] - groups[1]);
    const Value c = fork_for(groups[1]);
    move(groups[0], world == 2 ? b : c);
    first_prevote_ = world == 2 ? c : b;
    is_silent_ = world == 1;
    corrupt(groups.at(world - 1));
    keep_out(is_silent_ ? NodeSet{} : groups[0]);
  }
};

}  // namespace

std::unique_ptr<Strategy> leave_behind() { return std::make_unique<LeaveBehind>(); }
std::unique_ptr<Strategy> theorem_1_worlds() { return std::make_unique<TheoremOne>(); }
std::unique_ptr<Strategy> theorem_2_worlds() { return std::make_unique<TheoremTwo>(); }

}  // namespace touchstone::attacks::enig
