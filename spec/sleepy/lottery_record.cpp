#include "spec/sleepy/lottery_record.hpp"

#include <algorithm>

namespace touchstone::sleepy {

LotteryRecord::LotteryRecord(const std::vector<Slot>& slots, Time delta)
    : delta_(delta), opportunities_{0}, adversarial_{0}, elected_{0} {
  std::vector<std::int64_t> alert{0};
  for (std::size_t step = 1; step < slots.size(); ++step) {
    alert.push_back(alert.back() + slots[step].alert);
    adversarial_.push_back(adversarial_.back() + (slots[step].corrupt ? 1 : 0));
    elected_.push_back(elected_.back() + (slots[step].corrupt || slots[step].alert > 0 ? 1 : 0));
  }
  for (Time step{1}; step.value < std::ssize(slots); ++step) {
    const bool alone = at(alert, step + delta) - at(alert, step.previous() - delta) == 1;
    const bool counts =
        alone && slots[static_cast<std::size_t>(step.value)].alert == 1 && (step + delta).value < std::ssize(slots);
    opportunities_.push_back(opportunities_.back() + (counts ? 1 : 0));
  }
  find_pivots();
}

std::int64_t LotteryRecord::at(const std::vector<std::int64_t>& series, Time step) {
  return series[static_cast<std::size_t>(std::clamp<std::int64_t>(step.value, 0, std::ssize(series) - 1))];
}

// Every window around a step has C > A just if the lead C - A reaches a record there and never falls below it again.
void LotteryRecord::find_pivots() {
  struct Record {
    Time step;
    std::int64_t lead;
  };
  std::vector<Record> standing;
  std::int64_t highest = 0;
  for (Time now; now.value < std::ssize(opportunities_); ++now) {
    const Time settled = now - delta_;
    const std::int64_t lead = opportunities(settled) - adversarial(settled);
    while (!standing.empty() && standing.back().lead > lead) standing.pop_back();
    if (lead > highest) standing.push_back({settled, highest = lead});
    const auto safe = std::ranges::upper_bound(standing, opportunities(settled) - adversarial(now), {}, &Record::lead);
    pivots_.push_back(safe == standing.begin() ? 0 : std::prev(safe)->step.value);
  }
}

}  // namespace touchstone::sleepy
