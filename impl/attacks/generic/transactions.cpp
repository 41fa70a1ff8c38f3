#include "impl/attacks/generic/transactions.hpp"

#include "spec/model/transaction.hpp"

namespace touchstone::attacks {
namespace {

class Transactions final : public Strategy {
 public:
  void act(Powers& powers, Choices& choices) override {
    if (powers.now() < next_ || !powers.quiet()) return;
    const std::vector<NodeId> alert = (powers.honest() - powers.asleep()).members();
    if (!alert.empty()) powers.give(choices.pick(alert), Transaction{count_++});
    next_ = powers.now() + choices.between(Time{1}, Time{1 + powers.assumptions().duration.value / 12});
  }

 private:
  Time next_;
  std::uint64_t count_ = 0;
};

}  // namespace

std::unique_ptr<Strategy> transactions(const Instance& /*instance*/) { return std::make_unique<Transactions>(); }

}  // namespace touchstone::attacks
