#include "impl/adapter/nodes/interface.hpp"
#include "spec/algorand/agreement/bba.hpp"
#include "spec/algorand/agreement/instance.hpp"
#include "spec/algorand/chain/outputs.hpp"
#include "spec/model/text.hpp"

namespace touchstone {
namespace {

class PlayerInterface final : public NodeInterface {
 public:
  explicit PlayerInterface(std::vector<Message> (*kinds)()) : kinds_(kinds) {}
  [[nodiscard]] std::vector<Message> outputs() const override { return kinds_(); }

  // A vote for one step follows from the count that ends the step before.
  [[nodiscard]] std::string cite(const Message& message) const override {
    using namespace algorand;
    if (const auto* vote = message.as<ValueVote>()) return text("Algorand, 3.5, step ", vote->step);
    if (message.as<Graded>() != nullptr) return "Algorand, 3.5, the output determination";
    const auto* vote = message.as<BitVote>();
    if (vote == nullptr) return "Algorand, 3.4, the halting conditions of steps 1.1 and 2.1";
    if (vote->step <= Step{1}) return "Algorand, 3.4, step 1";
    constexpr std::array names{"1 (Coin-Fixed-To-0)", "2 (Coin-Fixed-To-1)", "3 (Coin-Genuinely-Flipped)"};
    return text("Algorand, 3.4, the end of step ",
                names.at(static_cast<std::size_t>(Bba::coin_of(vote->step.previous()))));
  }

  [[nodiscard]] Json parameters(const Instance& instance) const override {
    const algorand::Quorums quorums = dynamic_cast<const algorand::AgreementInstance&>(instance).quorums();
    return {{"quorum", quorums.strong}, {"weak_quorum", quorums.weak}};
  }

  [[nodiscard]] Json attest(const Received& received, const Instance& /*instance*/, Context& context) const override {
    const auto* vote = received.message.as<algorand::BitVote>();
    if (vote == nullptr) return nullptr;
    const auto coin = vote->coin
                          ? context.verifier().verify(received.from, algorand::Bba::coin_input(vote->step), *vote->coin)
                          : std::nullopt;
    return {{"coin", coin ? Json(to_hex(*coin)) : Json()}};
  }

  bool seal(const Message& message, const Instance& /*instance*/, Context& context) const override {
    using namespace algorand;
    const auto* vote = message.as<BitVote>();
    const bool flips = vote != nullptr && !vote->final && Bba::coin_of(vote->step) == Coin::flipped;
    context.multicast(flips ? BitVote{vote->step, vote->bit, false, context.keys().prove(Bba::coin_input(vote->step))}
                            : message);
    return true;
  }

 private:
  std::vector<Message> (*kinds_)();
};

class UserInterface final : public NodeInterface {
 public:
  [[nodiscard]] std::vector<Message> outputs() const override { return blanks<algorand::Certified>(); }
  [[nodiscard]] bool needs_listener() const override { return true; }
  [[nodiscard]] std::vector<Message> parts() const override {
    return blanks<algorand::PaymentOrder, algorand::Block, algorand::Ballot>();
  }

  [[nodiscard]] std::string cite(const Message& message) const override {
    using namespace algorand;
    if (const auto* vote = message.as<Vote>()) return text("Algorand, 5.4 and 6.3, step ", vote->ballot.step);
    if (message.as<Payment>() != nullptr) return "Algorand, 2.3";
    return message.as<Certified>() != nullptr ? "Algorand, 5.4 and 6.3, the Ending Conditions"
                                              : "Algorand, 5.4 and 6.3, step 1";
  }
};

}  // namespace

const NodeInterface* algorand_interface(std::string_view id) {
  static const PlayerInterface bba(blanks<algorand::DecidedBit>);
  static const PlayerInterface gc(blanks<algorand::Graded>);
  static const PlayerInterface ba(blanks<algorand::Graded, algorand::DecidedValue>);
  static const UserInterface user;
  if (id == "algorand1" || id == "algorand2") return &user;
  return id == "bba" ? &bba : id == "gc" ? &gc : id == "ba" ? &ba : nullptr;
}

}  // namespace touchstone
