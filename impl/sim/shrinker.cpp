#include "impl/sim/shrinker.hpp"

#include "impl/sim/faults.hpp"

namespace touchstone {
namespace {

// In units of `cost_of_run`: a few seconds.
constexpr double effort = 4e7;
constexpr double foreign_slowdown = 200;

NodeSet* recipients(Move& move) {
  if (auto* send = std::get_if<Move::Send>(&move.act)) return &send->to;
  if (auto* deliver = std::get_if<Move::Deliver>(&move.act)) return &deliver->to;
  return nullptr;
}

class Shrinker {
 public:
  explicit Shrinker(Trace trace) : best_(std::move(trace)) {}

  Shrunk run() {
    for (bool progress = true; progress && spent_ < effort;) {
      progress = shorten();
      progress |= drop_all<Move::Deliver>();
      progress |= drop_all<Move::Give>();
      progress |= drop_moves();
      progress |= drop_recipients();
    }
    return {std::move(best_), std::move(fault_)};
  }

 private:
  bool accept(const Trace& candidate) {
    if (spent_ >= effort) return false;
    bool is_kept = false;
    auto fault = fault_in([&] { is_kept = keep_if_violating(candidate); });
    if (!fault_) fault_ = std::move(fault);
    return is_kept;
  }

  // Recording the candidate anew drops the moves that did nothing.
  bool keep_if_violating(const Trace& candidate) {
    try {
      const auto instance = candidate.scenario.subject->protocol.instantiate(candidate.scenario.settings);
      spent_ += cost_of_run(*instance, candidate.scenario.crypto) *
                    (candidate.scenario.casting != nullptr ? foreign_slowdown : 1) +
                10 * static_cast<double>(candidate.moves.size());
      Story story;
      Trace replayed = make_trace(replay(candidate, &story, MissingMessages::skip), story);
      if (replayed.verdict != Verdict::violated || replayed.invariant != best_.invariant) return false;
      replayed.adversary = best_.adversary;
      best_ = std::move(replayed);
      return true;
    } catch (const Overstep&) {
      return false;  // The candidate lost a move that a later one needs.
    }
  }

  bool shorten() {
    for (const Setting& setting : best_.scenario.subject->protocol.settings) {
      if (!setting.shrinks) continue;
      const std::int64_t current = best_.scenario.settings[setting.name];
      for (std::int64_t value = setting.min; value < current; value += 1 + value / 8) {
        Trace candidate = best_;
        candidate.scenario.settings.set(setting.name, setting.format(value));
        if (accept(candidate)) return true;
      }
    }
    return false;
  }

  template <class Act>
  bool drop_all() {
    Trace candidate = best_;
    const auto dropped =
        std::erase_if(candidate.moves, [](const Move& move) { return std::holds_alternative<Act>(move.act); });
    return dropped > 0 && accept(candidate);
  }

  // From the end, so that a move is tried after those that depend on it.
  bool drop_moves() {
    bool progress = false;
    for (std::size_t chunk = std::bit_floor(best_.moves.size()); chunk > 0; chunk /= 2) {
      for (std::size_t end = best_.moves.size(); end > 0 && spent_ < effort;) {
        const std::size_t begin = end - std::min(end, chunk);
        Trace candidate = best_;
        const auto first = candidate.moves.begin();
        candidate.moves.erase(first + static_cast<std::ptrdiff_t>(begin), first + static_cast<std::ptrdiff_t>(end));
        progress |= accept(candidate);
        end = std::min(begin, best_.moves.size());
      }
    }
    return progress;
  }

  bool drop_recipients() {
    bool progress = false;
    for (std::size_t i = 0; i < best_.moves.size() && spent_ < effort; ++i) {
      const NodeSet* to = recipients(best_.moves[i]);
      if (to == nullptr || to->size() < 2 || to->size() > 16) continue;
      for (const NodeId node : to->members()) {
        Trace candidate = best_;
        NodeSet* fewer = i < candidate.moves.size() ? recipients(candidate.moves[i]) : nullptr;
        if (fewer == nullptr || !fewer->contains(node)) break;
        fewer->erase(node);
        progress |= accept(candidate);
      }
    }
    return progress;
  }

  Trace best_;
  std::optional<std::string> fault_;
  double spent_ = 0;
};

}  // namespace

Shrunk shrink(const Trace& violating) { return Shrinker(violating).run(); }

}  // namespace touchstone
