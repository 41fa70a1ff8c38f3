#include "spec/algorand/chain/ledger.hpp"

#include <map>
#include <numeric>

#include "spec/model/encoding.hpp"

namespace touchstone::algorand {
namespace {

// A round-r payset in the making (2.3). Money received in a round cannot be spent in it.
class PaysetDraft {
 public:
  PaysetDraft(const Status& status, Round round, const Rules& rules) : status_(status), round_(round), rules_(rules) {}

  bool admit(const PaymentOrder& order) {
    if (round_ < order.first_round || has_expired(order, round_, rules_)) return false;
    if (status_.spent.contains(order) || admitted_.contains(order)) return false;
    Stake& committed = committed_[order.payer];
    if (order.amount > status_.balances[order.payer.value] - committed) return false;
    committed += order.amount;
    admitted_.insert(order);
    return true;
  }

 private:
  const Status& status_;
  Round round_;
  const Rules& rules_;
  std::map<NodeId, Stake> committed_;
  std::set<PaymentOrder> admitted_;
};

}  // namespace

SharedStatus genesis_status(const Rules& rules) {
  const Stake total = std::accumulate(rules.genesis.begin(), rules.genesis.end(), Stake{0});
  return std::make_shared<const Status>(Status{rules.genesis, total, {}});
}

bool is_authentic(const Payment& payment, const Rules& rules, Verifier& verifier) {
  const PaymentOrder& order = payment.order;
  return order.payer.value < rules.genesis.size() && order.payee.value < rules.genesis.size() &&
         verifier.verify(order.payer, encode(order), payment.signature);
}

bool has_expired(const PaymentOrder& order, Round round, const Rules& rules) {
  return round > order.first_round && round - order.first_round > rules.validity;
}

SharedStatus apply_payset(const Status& status, const std::vector<Payment>& payset, Round round, const Rules& rules,
                          Verifier& verifier) {
  if (!std::ranges::is_sorted(payset, {}, &Payment::order)) return nullptr;  // 2.3: unique representation.
  PaysetDraft draft(status, round, rules);
  Status next = status;
  for (const Payment& payment : payset) {
    const PaymentOrder& order = payment.order;
    if (!is_authentic(payment, rules, verifier) || !draft.admit(order)) return nullptr;
    next.balances[order.payer.value] -= order.amount;
    next.balances[order.payee.value] += order.amount;
    next.spent.insert(order);
  }
  std::erase_if(next.spent, [&](const PaymentOrder& order) { return has_expired(order, round.next(), rules); });
  return std::make_shared<const Status>(std::move(next));
}

std::vector<Payment> maximal_payset(const Status& status, const std::vector<Shared<Payment>>& pool, Round round,
                                    const Rules& rules) {
  PaysetDraft draft(status, round, rules);
  std::vector<Payment> payset;
  for (const auto& payment : pool) {
    if (payset.size() < max_list_length && draft.admit(payment->order)) payset.push_back(*payment);
  }
  std::ranges::sort(payset, {}, &Payment::order);
  return payset;
}

}  // namespace touchstone::algorand
