#pragma once

namespace touchstone {

// In lockstep, the next line mostly comes sooner than a sleeping process can be woken, so it pays to look for a while.
// That fails when the other side is slow or has no core of its own, and is then tried only now and then.
class EagerWait {
 public:
  // False if the caller has to block.
  bool until(const auto& is_ready) {
    if (waits_to_skip_ > 0) {
      --waits_to_skip_;
      return false;
    }
    for (int look = 0; look < most_looks; ++look) {
      if (!is_ready()) continue;
      failures_ = 0;
      return true;
    }
    if (++failures_ >= failures_in_a_row) waits_to_skip_ = pause;
    return false;
  }

 private:
  static constexpr int most_looks = 200;
  static constexpr unsigned failures_in_a_row = 3;
  static constexpr int pause = 50;

  unsigned failures_ = 0;
  int waits_to_skip_ = 0;
};

}  // namespace touchstone
