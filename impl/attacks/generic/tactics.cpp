#include "impl/attacks/generic/tactics.hpp"

#include "impl/attacks/generic/forgery.hpp"
#include "impl/attacks/generic/groups.hpp"

namespace touchstone::attacks {
namespace {

// Mostly at once; otherwise within about one step.
void send_soon(NodeId from, Message message, const NodeSet& to, Powers& powers, Choices& choices) {
  if (to.empty()) return;
  Time arrival = powers.earliest_arrival();
  if (choices.chance(1, 4)) arrival = choices.between(arrival, powers.now() + 2 * powers.assumptions().usual_delay);
  powers.send(from, std::move(message), to, arrival);
}

// A message of the same kind among the last `window` on the network, or else the message itself.
Message relative_of(const Message& message, std::size_t window, const Powers& powers, Choices& choices) {
  window = std::min(window, powers.posts() - powers.oldest_post());
  for (int attempt = 0; attempt < 4 && window > 0; ++attempt) {
    const Message& found = powers.post(powers.posts() - 1 - choices.below(window)).message;
    if (found.kind() == message.kind()) return found;
  }
  return message;
}

Message recent_relative(const Message& message, const Powers& powers, Choices& choices) {
  return relative_of(message, powers.assumptions().stakes.size(), powers, choices);
}

Message signed_by(NodeId node, const Message& message, Powers& powers) {
  return powers.instance().signed_again(message, powers.keys(node));
}

struct Plainly final : Tactic {
  void emit(NodeId from, const Message& message, const NodeSet& audience, Powers& powers,
            Choices& /*choices*/) override {
    if (!audience.empty()) powers.send(from, message, audience, powers.earliest_arrival());
  }
};

struct Selectively final : Tactic {
  void emit(NodeId from, const Message& message, const NodeSet& audience, Powers& powers, Choices& choices) override {
    send_soon(from, message, random_subset(audience, choices), powers, choices);
  }
};

class Crashing final : public Tactic {
 public:
  void emit(NodeId from, const Message& message, const NodeSet& audience, Powers& powers, Choices& choices) override {
    if (crashed_.contains(from)) return;
    if (choices.chance(1, 5)) crashed_.insert(from);
    const NodeSet to = crashed_.contains(from) ? random_subset(audience, choices) : audience;
    powers.send(from, message, to, powers.earliest_arrival());
  }

 private:
  NodeSet crashed_;
};

struct Equivocating final : Tactic {
  void emit(NodeId from, const Message& message, const NodeSet& audience, Powers& powers, Choices& choices) override {
    const Message other = choices.chance(1, 3)
                              ? spliced(message, recent_relative(message, powers, choices), Role::content)
                              : tweaked(message, {Role::content}, choices);
    const NodeSet some = random_subset(audience, choices);
    send_soon(from, message, some, powers, choices);
    const NodeSet others = choices.chance(1, 4) ? audience : audience - some;
    send_soon(from, signed_by(from, other, powers), others, powers, choices);
  }
};

struct Mutating final : Tactic {
  void emit(NodeId from, const Message& message, const NodeSet& audience, Powers& powers, Choices& choices) override {
    for (std::uint64_t copies = 1 + choices.below(3); copies > 0; --copies) {
      const Message original = choices.chance(1, 3) ? recent_relative(message, powers, choices) : message;
      Message changed = tweaked(original, {Role::content, Role::node, Role::position, Role::proof}, choices);
      if (choices.chance(1, 2)) changed = signed_by(from, changed, powers);
      send_soon(from, changed, random_subset(audience, choices), powers, choices);
    }
    send_soon(from, message, random_subset(audience, choices), powers, choices);
  }
};

struct Replaying final : Tactic {
  void emit(NodeId from, const Message& message, const NodeSet& audience, Powers& powers, Choices& choices) override {
    for (std::uint64_t copies = 1 + choices.below(4); copies > 0; --copies) {
      const std::size_t window = powers.assumptions().stakes.size() << choices.below(6);
      const Message earlier = relative_of(message, window, powers, choices);
      const Message again = recycled(from, message, earlier, powers, choices);
      send_soon(from, again, random_subset(audience, choices), powers, choices);
    }
  }

  static Message recycled(NodeId from, const Message& current, const Message& earlier, Powers& powers,
                          Choices& choices) {
    switch (choices.below(6)) {
      case 0:
        return current;
      case 1:
        return earlier;
      case 2:
        return spliced(earlier, current, Role::position);
      case 3:
        return spliced(current, earlier, Role::node);
      case 4:
        return signed_by(from, spliced(current, earlier, Role::proof), powers);
      default:
        return signed_by(from, spliced(current, earlier, Role::position), powers);
    }
  }
};

}  // namespace

std::unique_ptr<Tactic> speak_plainly() { return std::make_unique<Plainly>(); }
std::unique_ptr<Tactic> speak_selectively() { return std::make_unique<Selectively>(); }
std::unique_ptr<Tactic> crash_midway() { return std::make_unique<Crashing>(); }
std::unique_ptr<Tactic> equivocate() { return std::make_unique<Equivocating>(); }
std::unique_ptr<Tactic> mutate() { return std::make_unique<Mutating>(); }
std::unique_ptr<Tactic> replay_earlier() { return std::make_unique<Replaying>(); }

}  // namespace touchstone::attacks
