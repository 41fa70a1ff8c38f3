#include "spec/enig/observer/committees.hpp"

#include "spec/enig/seat_range.hpp"
#include "spec/model/text.hpp"

namespace touchstone::enig {
namespace {

// No campaign could tell a smaller chance from 0.
constexpr Cutoff negligible{1e-24};

std::string name_step(const Slot& step) {
  return text(name_of(step.stage), " in round ", step.round,
              step.attempt > Step{0} ? text(", attempt ", step.attempt) : "",
              step.phase > Step{0} ? text(", phase ", step.phase) : "");
}

}  // namespace

Chances::Chances(const Truth& truth) {
  const Rules& rules = *truth.rules;
  if (!rules.draws_committees()) return;
  const auto mean = static_cast<std::int64_t>(rules.committee.value);
  const double corrupt = static_cast<double>(truth.corruptible) / static_cast<double>(rules.parties);
  const SeatRange seats(corrupt, mean, mean, negligible);
  const std::array risks = seats.risks(rules.n, rules.n);
  too_few_honest = risks[1];
  too_malicious = risks[2];
  disjoint_quorums = seats.honest.overshoots(seats.malicious, [&](std::int64_t honest, std::int64_t malicious) {
    return quorums_intersect(honest, malicious, rules.n, rules.t);
  });
}

std::vector<Slot> Committees::steps() const {
  if (!rules_.draws_committees()) return {};
  std::map<Step, Step> last_phases{{Step{0}, {}}, {Step{1}, {}}};  // By attempt.
  for (const auto& [step, acts] : log_.steps) last_phases[step.attempt] = step.phase;
  std::vector<Slot> all;
  for (const auto& [attempt, last_phase] : last_phases) {
    for (Step phase; phase <= last_phase.next(); ++phase) {
      for (int stage = 0; stage <= static_cast<int>(last(Stage{})); ++stage) {
        const Slot step{log_.network.round(), attempt, phase, static_cast<Stage>(stage)};
        if (rules_.has(step)) all.push_back(step);
      }
    }
  }
  return all;
}

Committees::Seating Committees::seating_of(const Slot& step) const {
  const auto spoken = log_.speakers.find(step);
  const bool is_taken = log_.steps.contains(step);
  const Bytes input = ticket_input(step);
  const Stake total = static_cast<std::uint64_t>(rules_.parties) * units_of_stake;
  Seating seating;
  for (NodeId node; node.value < rules_.parties; ++node) {
    const bool is_honest = honest_.contains(node) || (spoken != log_.speakers.end() && spoken->second.contains(node));
    if (is_honest && !is_taken) continue;
    const Seats seats = oracle_.sortition(units_of_stake, total, rules_.committee, oracle_.draw(node, input));
    (is_honest ? seating.honest : seating.malicious) += static_cast<std::int64_t>(seats.value);
  }
  return seating;
}

std::optional<bool> Committees::holds(const Invariant& premise, const Slot& step, const Seating& seats) const {
  if (&premise == &few_malicious) return seats.malicious <= rules_.t;
  if (!log_.steps.contains(step)) return std::nullopt;  // Its honest seats play no part.
  if (&premise == &enough_honest) return seats.honest >= rules_.n - rules_.t;
  return quorums_intersect(seats.honest, seats.malicious, rules_.n, rules_.t);
}

std::optional<Excuse> Committees::failure(const Invariant& premise, const Slot& step) const {
  const Seating seats = seating_of(step);
  if (holds(premise, step, seats).value_or(true)) return std::nullopt;
  const std::string honest = &premise == &few_malicious ? "" : text(seats.honest, " honest and ");
  return Excuse{&premise, text("the committee for ", name_step(step), " had ", honest, seats.malicious,
                               " malicious seats, against n = ", rules_.n, " and t = ", rules_.t)};
}

bool Committees::evaluate(const Chances& chances, Findings& findings) const {
  bool are_sound = true;
  for (const Slot& step : steps()) {
    const Seating seats = seating_of(step);
    for (const auto& [premise, chance] : {std::pair(&few_malicious, chances.too_malicious),
                                          {&enough_honest, chances.too_few_honest},
                                          {&intersecting, chances.disjoint_quorums}}) {
      const std::optional<bool> outcome = holds(*premise, step, seats);
      if (outcome) findings.evaluate(*premise, chance, *outcome);
      are_sound = are_sound && outcome.value_or(true);
    }
  }
  return are_sound;
}

}  // namespace touchstone::enig
