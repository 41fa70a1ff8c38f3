#pragma once

#include <map>

#include "spec/instant/next_block.hpp"

namespace touchstone::instant {

// Files messages by step, and takes a turn every Delta. On waking it takes the turns that it has missed.
class InstantNode {
 public:
  explicit InstantNode(std::shared_ptr<const Rules> rules) : rules_(std::move(rules)) {}
  void step(const Event& event, Context& context);

 private:
  void file(const Received& received);
  void catch_up(Context& context);
  void begin_round(const Turn& turn);
  std::optional<Halted> end_step(const Turn& turn);

  std::shared_ptr<const Rules> rules_;
  Value initial_;
  KeySlot current_{};  // The step under way; 0 before the first.
  Time next_turn_;
  std::map<KeySlot, std::vector<Mail>> inboxes_;

  // Only one of these runs.
  CommitteeSelection selection_;
  GradedBroadcast broadcast_;
  Bba bba_;
  Gc gc_;
  NextBlock blocks_;
};

}  // namespace touchstone::instant
