#include "spec/enig/light/inbox.hpp"

namespace touchstone::enig {

Inbox::Fate Inbox::offer(const Ballot& ballot, const Message& message, Record& record, const BlockTree& tree) {
  const auto& [slot, value] = ballot.claim;
  if (slot.round < record.round()) return Fate::ignored;
  // A justification does not depend on the sender, so a claim that is in the record needs no second look.
  if (slot.round == record.round() && (record.at(slot.stage, slot.attempt, slot.phase).pile(value) != nullptr ||
                                       is_justified({*rules_, record, tree}, ballot.claim))) {
    if (!record.add(ballot, message)) return Fate::ignored;
    recorded.push_back(message);
    release_from(slot, record, tree);
    return Fate::recorded;
  }
  const auto known = waiting_.find(ballot.claim);
  if (known != waiting_.end() && known->second.contains(ballot.from)) return Fate::ignored;
  if (waiting_from(ballot.from) >= limit_) return Fate::declined;
  ++counts_[ballot.from];
  waiting_[ballot.claim].try_emplace(ballot.from, ballot, message);
  return Fate::waiting;
}

// A claim rests only on lesser slots, so one pass in rising order finds all that can go in.
void Inbox::release_from(const Slot& first, Record& record, const BlockTree& tree) {
  auto entry = waiting_.lower_bound({first, std::nullopt});
  while (entry != waiting_.end() && entry->first.slot.round == record.round()) {
    if (!is_justified({*rules_, record, tree}, entry->first)) {
      ++entry;
      continue;
    }
    for (const auto& [sender, held] : entry->second) {
      if (record.add(held.first, held.second)) recorded.push_back(held.second);
    }
    stop_counting(entry->second);
    entry = waiting_.erase(entry);
  }
}

void Inbox::drop_before(Round round) {
  for (; !waiting_.empty() && waiting_.begin()->first.slot.round < round; waiting_.erase(waiting_.begin())) {
    stop_counting(waiting_.begin()->second);
  }
}

std::size_t Inbox::waiting_from(NodeId sender) const {
  const auto found = counts_.find(sender);
  return found == counts_.end() ? 0 : found->second;
}

void Inbox::stop_counting(const Waiting& ballots) {
  for (const auto& entry : ballots) --counts_[entry.first];
}

}  // namespace touchstone::enig
