#pragma once

#include "spec/enig/light/justifications.hpp"

namespace touchstone::enig {

// Running light (2.5): a ballot waits here until it is justified, and then goes into the record of its round.
class Inbox {
 public:
  enum class Fate : std::uint8_t { recorded, waiting, declined, ignored };

  // At most `limit` ballots of one sender wait at a time, and further ones are declined.
  Inbox(const Rules& rules, std::size_t limit) : rules_(&rules), limit_(limit) {}

  Fate offer(const Ballot& ballot, const Message& message, Record& record, const BlockTree& tree);
  // For a new record, or after the tree has grown.
  void release(Record& record, const BlockTree& tree) { release_from({record.round(), {}, {}, {}}, record, tree); }
  void drop_before(Round round);

  [[nodiscard]] std::size_t waiting_from(NodeId sender) const;

  // What has gone into a record since the owner last cleared this.
  std::vector<Message> recorded;

 private:
  using Waiting = std::map<NodeId, std::pair<Ballot, Message>>;

  void release_from(const Slot& first, Record& record, const BlockTree& tree);
  void stop_counting(const Waiting& ballots);

  const Rules* rules_;
  std::size_t limit_;
  std::map<Claim, Waiting> waiting_;
  std::map<NodeId, std::size_t> counts_;
};

}  // namespace touchstone::enig
