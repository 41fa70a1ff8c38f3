#include "spec/sleepy/anchors.hpp"

namespace touchstone::sleepy {

Anchors::Anchors(const std::vector<Slot>& slots, Time delta, std::int64_t depth) : buried_(slots.size()) {
  for (Time step{1}; step.value < std::ssize(slots); ++step) {
    const Slot& slot = slots[static_cast<std::size_t>(step.value)];
    const bool is_quiet = step - last_turn_.step >= delta;
    if (is_quiet) settle();
    const Turn turn{is_quiet, slot.corrupt, slot.alert + slot.turncoats};
    if (turn.corrupt || turn.alert > 0) take(turn, step);

    const Mark& anchor = anchors_.back();
    if (last_turn_.half_blocks - anchor.half_blocks >= 2 * depth && last_turn_.turns - anchor.turns > depth) {
      const bool goes_on =
          has_opening() && openings_.back().through == step.previous() && openings_.back().anchor == anchor.step;
      if (!goes_on) openings_.push_back({anchor.step, step, step});
      openings_.back().through = step;
    }
    const auto shallow = std::ranges::upper_bound(anchors_, last_turn_.growth - depth, {}, &Mark::growth);
    if (shallow != anchors_.begin()) buried_[static_cast<std::size_t>(step.value)] = std::prev(shallow)->step;
  }
}

void Anchors::settle() {
  if (standing_.burst != Standing::Burst::barren) ++last_turn_.growth;
  if (standing_.burst == Standing::Burst::anchoring) anchors_.push_back(last_turn_);
  standing_ = standing_.settled();
}

void Anchors::take(const Turn& turn, Time step) {
  last_turn_.half_blocks += standing_.half_blocks(turn);
  standing_ = standing_.after(turn);
  last_turn_.step = step;
  last_turn_.margin = standing_.margin;
  ++last_turn_.turns;
  while (anchors_.back().margin >= standing_.margin) anchors_.pop_back();
}

std::optional<Anchors::Opening> Anchors::opening(Time made, Time confirmed, Time missed) const {
  auto found = std::ranges::lower_bound(openings_, confirmed, {}, &Opening::through);
  for (; found != openings_.end() && found->from <= missed; ++found) {
    if (found->anchor < made) return *found;
  }
  return std::nullopt;
}

}  // namespace touchstone::sleepy
