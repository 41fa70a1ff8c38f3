#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "spec/model/units.hpp"

namespace touchstone {

// A guarantee of a paper. Its name starts with the lemma, theorem or section that gives it.
struct Invariant {
  std::string_view name;
  std::string_view statement;
};

// Something that a campaign must run into before a pass means anything.
struct Situation {
  std::string_view name;
};

// Trials of a claim that something happens with at least a given probability, whatever came before.
struct Trial {
  Trial(const Invariant* of, double least, bool success) : Trial(of, least, success ? 1 : 0, 1) {}
  Trial(const Invariant* of, double least, std::uint64_t won, std::uint64_t tried)
      : claim(of), least_probability(least), successes(won), trials(tried) {}

  const Invariant* claim;
  double least_probability;
  std::uint64_t successes;
  std::uint64_t trials;
};

// The ticks from a block's proposal until the first honest node takes it as final, summed over the final blocks.
struct Confirmations {
  std::uint64_t blocks = 0;
  std::uint64_t ticks = 0;

  void operator+=(const Confirmations& more) {
    blocks += more.blocks;
    ticks += more.ticks;
  }
  void add(Time proposed, Time confirmed) {
    ++blocks;
    ticks += static_cast<std::uint64_t>(std::max(confirmed - proposed, Time{0}).value);
  }
};

// A latency or a count of messages, beside the most that an invariant allows.
struct Measure {
  enum class Of : std::uint8_t { ticks, epochs, multicasts };

  const Invariant* bounded_by;
  Of what;
  std::int64_t value;
  std::int64_t bound;
};

// A premise is what a guarantee needs of the lottery, or of the model's own chances. It is listed among the protocol's
// invariants, because it is a claim too: it fails no more often than calculated.
struct PremiseDraws {
  const Invariant* premise;
  std::uint64_t draws = 0;
  std::uint64_t failures = 0;
  double expected = 0;  // The sum of the draws' chances.
};

// A failed draw on which a broken guarantee rested.
struct Excuse {
  const Invariant* premise;
  std::string words;
};

struct Breach {
  const Invariant* invariant;
  std::string explanation;
  std::optional<std::string> failed_premise;  // If set, the breach is excused.
  const Invariant* premise = nullptr;         // Null for an excuse whose probability has no bound.
};

enum class Verdict : std::uint8_t { held, excused, violated };

// What an observer makes of one run.
struct Findings {
  std::vector<Breach> breaches;
  std::vector<const Situation*> reached;
  std::vector<Trial> trials;
  Confirmations confirmations;
  std::vector<Measure> measures;
  std::vector<PremiseDraws> premises{};

  // Counts one draw, in every run and whether or not anything broke. `chance` bounds the probability that it fails,
  // whatever the premise's earlier draws gave; so draws that overlap go in as one, with the sum of their chances.
  void evaluate(const Invariant& premise, double chance, bool holds) {
    auto known = std::ranges::find(premises, &premise, &PremiseDraws::premise);
    if (known == premises.end()) known = premises.insert(known, {&premise});
    ++known->draws;
    known->failures += holds ? 0 : 1;
    known->expected += std::min(chance, 1.0);
  }
  // Keeps one breach of each invariant: the first without an excuse, else the first. By the end of the run, `evaluate`
  // must have counted the excuse's failed draw.
  void breach_unless(const std::optional<Excuse>& excuse, const Invariant& invariant, std::string explanation) {
    Breach breach{&invariant, std::move(explanation), excuse ? std::optional(excuse->words) : std::nullopt,
                  excuse ? excuse->premise : nullptr};
    const auto known = std::ranges::find(breaches, &invariant, &Breach::invariant);
    if (known == breaches.end()) {
      breaches.push_back(std::move(breach));
    } else if (known->failed_premise && !excuse) {
      *known = std::move(breach);
    }
  }
  void measure(const Invariant& invariant, Time taken, Time allowed) {
    measures.push_back({&invariant, Measure::Of::ticks, taken.value, allowed.value});
  }
  void violate(const Invariant& invariant, std::string explanation) {
    breaches.push_back({&invariant, std::move(explanation), std::nullopt});
  }
  // Keeps only the first breach of each invariant.
  void breach_once(const Invariant& invariant, std::string explanation,
                   std::optional<std::string> failed_premise = {}) {
    if (!has_breached(invariant)) breaches.push_back({&invariant, std::move(explanation), std::move(failed_premise)});
  }
  [[nodiscard]] bool has_breached(const Invariant& invariant) const {
    return std::ranges::find(breaches, &invariant, &Breach::invariant) != breaches.end();
  }
  [[nodiscard]] bool has_reached(const Situation& situation) const {
    return std::ranges::find(reached, &situation) != reached.end();
  }
  void reach(const Situation& situation) {
    if (!has_reached(situation)) reached.push_back(&situation);
  }

  // The first breach without an excuse, else the first breach, else null.
  [[nodiscard]] const Breach* worst() const {
    const auto unexcused = std::ranges::find_if(breaches, [](const Breach& one) { return !one.failed_premise; });
    if (unexcused != breaches.end()) return &*unexcused;
    return breaches.empty() ? nullptr : &breaches.front();
  }
  [[nodiscard]] Verdict verdict() const {
    if (breaches.empty()) return Verdict::held;
    return worst()->failed_premise ? Verdict::excused : Verdict::violated;
  }
};

}  // namespace touchstone
