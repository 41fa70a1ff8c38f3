#include "impl/view/experiments.hpp"

#include <bit>

namespace touchstone::viewer {
namespace {

// In units of `cost_of_run`. Bisection takes some twenty replays, and spends its budget only on the largest runs.
constexpr double dropping_budget = 2e7;
constexpr double bisection_budget = 1e8;

std::string without_hashes(std::string_view explanation) {
  constexpr std::string_view before_name = "block ";
  constexpr std::size_t shortest_hash = 6;
  std::string words(explanation);
  for (std::size_t at = 0; (at = words.find(before_name, at)) != std::string::npos;) {
    at += before_name.size();
    const std::size_t length = std::min(words.find_first_not_of("0123456789abcdef", at), words.size()) - at;
    if (length >= shortest_hash) words.erase(at, length);
  }
  return words;
}

// Lets the honest nodes take so many steps in all, and then no more.
class Curfew final : public Casting {
 public:
  explicit Curfew(std::size_t steps) : left_(steps) {}

  void begin(const Instance& instance, const Settings& /*settings*/) override { instance_ = &instance; }
  Node cast(NodeId node) override { return Node::of(Bound{&left_, instance_->make_node(node)}); }
  void review(Findings& /*findings*/) override {}

 private:
  struct Bound {
    std::size_t* left;
    Node node;
    void step(const Event& event, Context& context) {
      if (*left == 0) return;
      --*left;
      node.step(event, context);
    }
  };

  std::size_t left_;
  const Instance* instance_ = nullptr;
};

class Laboratory {
 public:
  Laboratory(const Recording& recording, const Breach& breach, double budget)
      : recording_(recording),
        breach_(breach),
        altered_(recording.trace),
        cost_(std::max(cost_of_run(*recording.instance, recording.trace.scenario.crypto),
                       static_cast<double>(recording.moments.size()))),
        budget_(budget) {}

  [[nodiscard]] bool has_budget() const { return budget_ > 0; }

  // The moves among the first `count` moments.
  [[nodiscard]] std::vector<MomentId> moves_before(MomentId count) const {
    std::vector<MomentId> moves;
    for (MomentId id = 0; id < count; ++id) {
      if (recording_.moments[id].is_move()) moves.push_back(id);
    }
    return moves;
  }

  bool gives_finding(const std::vector<MomentId>& moves, Casting* casting = nullptr) {
    budget_ -= cost_ + 10 * static_cast<double>(moves.size());
    altered_.scenario.casting = casting;
    altered_.moves.clear();
    for (const MomentId id : moves) altered_.moves.push_back(recording_.move_at(recording_.moments[id]));
    try {
      const Run run = replay(altered_, nullptr, MissingMessages::skip);
      return std::ranges::any_of(run.outcome.findings.breaches, [&](const Breach& found) {
        return found.invariant == breach_.invariant &&
               without_hashes(found.explanation) == without_hashes(breach_.explanation);
      });
    } catch (const std::bad_alloc&) {
      throw;
    } catch (const std::exception&) {
      return false;  // A later move needed a dropped one, or the observer cannot judge a run that was cut short.
    }
  }

  bool gives_finding_within(MomentId count) {
    const auto first = recording_.moments.begin();
    Curfew curfew(
        static_cast<std::size_t>(std::count_if(first, first + static_cast<std::ptrdiff_t>(count),
                                               [](const Moment& one) { return one.kind != Moment::Kind::move; })));
    return gives_finding(moves_before(count), &curfew);
  }

 private:
  const Recording& recording_;
  const Breach& breach_;
  Trace altered_;
  double cost_;
  double budget_;
};

enum class Pass : std::uint8_t { dropped_some, dropped_none, out_of_budget };

// From the end, so that a move is tried after those that depend on it.
Pass drop_chunks(Laboratory& laboratory, std::vector<MomentId>& moves, std::size_t chunk) {
  Pass pass = Pass::dropped_none;
  for (std::size_t end = moves.size(); end > 0;) {
    if (!laboratory.has_budget()) return Pass::out_of_budget;
    const std::size_t begin = end - std::min(end, chunk);
    std::vector<MomentId> fewer = moves;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(begin), fewer.begin() + static_cast<std::ptrdiff_t>(end));
    if (laboratory.gives_finding(fewer)) {
      moves = std::move(fewer);
      pass = Pass::dropped_some;
    }
    end = begin;
  }
  return pass;
}

}  // namespace

std::optional<MomentId> tipping_moment(const Recording& recording, const Breach& breach) {
  Laboratory laboratory(recording, breach, bisection_budget);
  const auto first_step = std::ranges::find_if_not(recording.moments, &Moment::is_move);
  auto too_few = static_cast<MomentId>(first_step - recording.moments.begin());
  MomentId enough = recording.moments.size();
  if (too_few == enough || laboratory.gives_finding_within(too_few)) return std::nullopt;
  while (enough - too_few > 1) {
    if (!laboratory.has_budget()) return std::nullopt;
    const MomentId middle = too_few + (enough - too_few) / 2;
    (laboratory.gives_finding_within(middle) ? enough : too_few) = middle;
  }
  return too_few;
}

NeededMoves needed_moves(const Recording& recording, const Breach& breach) {
  Laboratory laboratory(recording, breach, dropping_budget);
  std::vector<MomentId> moves = laboratory.moves_before(recording.moments.size());
  for (std::size_t chunk = std::bit_ceil(moves.size()); chunk > 1; chunk /= 2) drop_chunks(laboratory, moves, chunk);
  Pass pass = Pass::dropped_some;
  while (pass == Pass::dropped_some) pass = drop_chunks(laboratory, moves, 1);
  return {std::move(moves), pass == Pass::dropped_none};
}

}  // namespace touchstone::viewer
