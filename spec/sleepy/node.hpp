#pragma once

#include "spec/sleepy/chain.hpp"

namespace touchstone::sleepy {

// Figures 1 and 4, with the queue of 2.1 for clocks that differ.
class SleepyNode {
 public:
  explicit SleepyNode(std::shared_ptr<const Rules> rules) : rules_(std::move(rules)) {}
  void step(const Event& event, Context& context);

  // For a finality layer: from now on it takes only chains that extend `final`. Its own must, or else `best` replaces
  // it.
  void finalize(const Chain& final, const Chain& best, Context& context);
  [[nodiscard]] const Chain& chain() const { return *chain_; }

 private:
  struct Queued {
    Time due;
    Shared<Block> block;
  };

  void receive(const Message& message, Context& context);
  [[nodiscard]] bool must_wait(const Shared<Block>& block, Time now) const;
  void consider_queue(Context& context);
  void consider(const Shared<Block>& block, Context& context);
  void take_step(Context& context);
  void lead(Context& context);
  std::vector<Transaction> missing_transactions();
  void adopt(const Chain& chain, Context& context);

  std::shared_ptr<const Rules> rules_;
  std::optional<Lottery> lottery_;
  const Chain* chain_ = &Chain::genesis();
  const Chain* final_ = &Chain::genesis();
  Time stepped_through_;
  std::vector<Queued> queue_;
  std::vector<Transaction> heard_;
  std::vector<Transaction> pool_;              // Not known to be in the log.
  const Chain* searched_ = &Chain::genesis();  // The log when the pool was last cleared of what it holds.
};

}  // namespace touchstone::sleepy
