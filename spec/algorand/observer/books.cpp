#include "spec/algorand/observer/books.hpp"

#include "spec/model/encoding.hpp"
#include "spec/model/text.hpp"

namespace touchstone::algorand::chain {
namespace {

bool holds(const std::vector<PaymentOrder>& orders, const PaymentOrder& order) {
  return std::ranges::find(orders, order) != orders.end();
}

}  // namespace

std::optional<std::string> objection(const History& history, const BlockLog& parent,
                                     const std::vector<PaymentOrder>& chosen, const Payment& payment) {
  const PaymentOrder& order = payment.order;
  if (std::max(order.payer, order.payee).value >= history.users.size()) return "names an unknown user";
  const std::int64_t age = std::int64_t{parent.round().value} - order.first_round.value;
  if (age < 0 || age > history.rules->validity.value) return "is outside its window";
  if (holds(chosen, order)) return "is there twice";
  for (const BlockLog* block = &parent; block->round() > order.first_round; block = block->parent) {
    if (holds(block->paid, order)) return "was made before";
  }
  Wide spending = order.amount.value;
  for (const PaymentOrder& other : chosen) spending += other.payer == order.payer ? other.amount.value : 0;
  if (spending > parent.status->balances[order.payer.value].value) return std::string(overdraft);
  if (!history.oracle.verify(order.payer, encode(order), payment.signature)) return "is not signed by its payer";
  return std::nullopt;
}

std::optional<std::string> book_payset(const History& history, BlockLog& block, const std::vector<Payment>& payset) {
  if (!block.parent->status) return std::nullopt;
  Status after = *block.parent->status;
  for (const Payment& payment : payset) {
    const PaymentOrder& order = payment.order;
    if (const auto fault = objection(history, *block.parent, block.paid, payment)) {
      return text("the payment of ", order.amount, " from node ", order.payer, " in round ", block.parent->round(), " ",
                  *fault);
    }
    block.paid.push_back(order);
    after.balances[order.payer.value] -= order.amount;
    after.balances[order.payee.value] += order.amount;
  }
  block.status = std::make_shared<const Status>(std::move(after));
  return std::nullopt;
}

Digest expected_seed(const History& history, const BlockLog& block) {
  const Header& before = block.parent->header;
  const auto& proposer = block.header.proposer;
  return before.seed_after(proposer ? history.oracle.draw(proposer->leader, before.seed_input()) : before.seed);
}

std::optional<Lottery> expected_lottery(const History& history, const BlockLog& block) {
  const BlockLog& seeding = block.ancestor(history.rules->notice);
  const SharedStatus& weights = seeding.ancestor(history.rules->look_back).status;
  if (!weights) return std::nullopt;
  return Lottery{block.round(), seeding.header.seed, weights};
}

}  // namespace touchstone::algorand::chain
