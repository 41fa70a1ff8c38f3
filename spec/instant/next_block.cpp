#include "spec/instant/next_block.hpp"

#include "spec/crypto/hash.hpp"
#include "spec/model/encoding.hpp"

namespace touchstone::instant {

Digest extended_log(const Digest& log, const std::optional<Value>& block) {
  return hash({log, block ? encode(*block) : Bytes{}});
}

void NextBlock::receive(const Transaction& transaction) {
  if (!logged_.contains(transaction)) pool_.insert(transaction);
}

// Steps 1 and 2. Transactions have come in during the round before, so there is no need to wait for them.
void NextBlock::begin(const Turn& turn) {
  graded_.reset();
  Block block{log_, {pool_.begin(), pool_.end()}};
  block.transactions.resize(std::min(pool_.size(), max_list_length));
  turn.speak(Value{turn.context.self().value, std::move(block)});
}

bool NextBlock::is_valid(const Value& value) const {
  if (!value.block || value.block->parent != log_) return false;
  const auto& transactions = value.block->transactions;
  return std::ranges::adjacent_find(transactions, std::greater_equal{}) == transactions.end() &&
         std::ranges::none_of(transactions, [&](const Transaction& one) { return logged_.contains(one); });
}

std::optional<Halted> NextBlock::end_step(const Turn& turn) {
  if (turn.step == Step{2}) {
    // Step 3. No value gets a majority without an honest vote, so it is enough to ignore invalid blocks here.
    const auto proposal = elect_leader(turn);
    turn.speak(proposal && is_valid(*proposal) ? proposal : std::nullopt);
  } else if (!graded_) {
    graded_ = gc_.end_step(turn);
    if (graded_) bba_.begin(graded_->grade == 2, turn);
  } else if (const auto stands = bba_.end_step(turn)) {  // Step 4
    const auto value = *stands ? graded_->value : std::nullopt;
    log_ = extended_log(log_, value);
    if (value && value->block) logged_.insert(value->block->transactions.begin(), value->block->transactions.end());
    std::erase_if(pool_, [&](const Transaction& one) { return logged_.contains(one); });
    return Halted{turn.round, value};
  }
  return std::nullopt;
}

}  // namespace touchstone::instant
