#pragma once

#include <array>
#include <unordered_map>

#include "impl/sim/casting.hpp"

namespace touchstone {

// Tells libFuzzer what code coverage cannot: which steps a run reached, how near its tallies came to a third, a half
// and two thirds of the stake, and how near its latencies came to their bounds. It knows no protocol: messages that
// differ only in their sender and proofs count as votes for one thing.
class StateFeedback final : public Casting {
 public:
  // Runs that need not hold have features of their own, so that they do not use up those of the runs that must.
  explicit StateFeedback(bool must_hold) : salt_(must_hold ? 1 : 0) {}

  void begin(const Instance& instance, const Settings& settings) override;
  Node cast(NodeId node) override;
  void review(Findings& findings) override;

 private:
  class Watched;

  struct Tally {
    std::uint64_t kind;
    std::uint64_t topic;           // The kind, round and step.
    std::vector<NodeSet> senders;  // These two for each recipient.
    std::vector<Stake> stakes;
    Stake most{};
  };

  Tally& tally_of(const Message& message);
  void count(NodeId recipient, const Received& received);
  void note_crossing(const Tally& tally, std::size_t threshold);
  [[nodiscard]] std::uint64_t distance(Stake stake, std::size_t threshold) const;
  void note(std::initializer_list<std::uint64_t> feature) const;

  std::uint64_t salt_;
  const Instance* instance_ = nullptr;
  Stake total_;
  std::array<Stake, 3> thresholds_{};
  NodeSet honest_;
  std::unordered_map<std::uint64_t, Tally> tallies_;
  std::unordered_map<std::uint64_t, std::vector<const Tally*>> by_topic_;
};

}  // namespace touchstone
