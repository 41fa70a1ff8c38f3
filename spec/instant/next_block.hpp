#pragma once

#include <set>

#include "spec/instant/bba.hpp"
#include "spec/instant/gc.hpp"

namespace touchstone::instant {

// The hash of a log with one more block; nothing stands for the empty block.
Digest extended_log(const Digest& log, const std::optional<Value>& block);

// Algorithm 6, round after round.
class NextBlock {
 public:
  void receive(const Transaction& transaction);
  void begin(const Turn& turn);
  std::optional<Halted> end_step(const Turn& turn);

 private:
  [[nodiscard]] bool is_valid(const Value& value) const;

  Digest log_{};
  std::set<Transaction> logged_;
  std::set<Transaction> pool_;
  Gc gc_;
  std::optional<Graded> graded_;
  Bba bba_;
};

}  // namespace touchstone::instant
