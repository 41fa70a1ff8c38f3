#pragma once

#include "spec/enig/wba.hpp"

namespace touchstone::enig {

// A party that runs YABBA, FilteredFreeze or wBA alone, once.
class Participant {
 public:
  explicit Participant(std::shared_ptr<const Rules> rules) : session_(std::move(rules)) {}
  void step(const Event& event, Context& context);

 private:
  void begin(const Turn& turn);

  Session session_;
  Initial initial_;
  std::optional<TimerId> start_;
  std::variant<std::monostate, Yabba, Freeze, Wba> running_;
  bool done_ = false;
};

}  // namespace touchstone::enig
