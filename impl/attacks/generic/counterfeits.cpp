#include "impl/attacks/generic/counterfeits.hpp"

#include "impl/attacks/generic/forgery.hpp"

namespace touchstone::attacks {
namespace {

// Keeps a run's cost within a small multiple of the usual.
constexpr std::size_t most_copies = 20;
constexpr std::size_t counterfeits_a_node = 100;

class Counterfeits final : public Strategy {
 public:
  void act(Powers& powers, Choices& choices) override {
    if (powers.started()) return;
    trick_ = choices.pick(std::array{Trick::repeats, Trick::names, Trick::proofs, Trick::proofs, Trick::positions});
    patience_ = std::uint64_t{1} << choices.below(3);
    left_ = counterfeits_a_node * std::min(most_copies, powers.assumptions().stakes.size());
    powers.before_sending(
        [this, &powers, &choices](NodeId from, const Message& message, const NodeSet& to, Time arrival) {
          if (to.empty() || left_ == 0 || !choices.chance(1, patience_)) return;
          for (Message& copy : copies_of(message, from, powers, choices)) {
            left_ -= std::min<std::size_t>(left_, 1);
            powers.send(from, std::move(copy), to, arrival);
          }
        });
  }

 private:
  enum class Trick : std::uint8_t { repeats, names, proofs, positions };

  std::vector<Message> copies_of(const Message& message, NodeId from, Powers& powers, Choices& choices) const {
    const std::size_t count = std::min(most_copies, powers.assumptions().stakes.size());
    if (trick_ == Trick::repeats) return {count / 2, message};
    if (trick_ == Trick::positions)
      return {powers.instance().signed_again(tweaked(message, {Role::position}, choices), powers.keys(from))};
    if (trick_ == Trick::proofs) {
      const Message wishful = with_extreme_proof(message, choices);
      return {choices.chance(1, 3) ? wishful : powers.instance().signed_again(wishful, powers.keys(from))};
    }
    std::vector<Message> copies;
    for (NodeId name; name.value < count; ++name) {
      if (powers.honest().contains(name)) copies.push_back(renamed(message, from, name));
    }
    return copies;
  }

  Trick trick_{};
  std::uint64_t patience_ = 1;
  std::size_t left_ = 0;
};

}  // namespace

std::unique_ptr<Strategy> counterfeits() { return std::make_unique<Counterfeits>(); }

}  // namespace touchstone::attacks
