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

struct Breach {
  const Invariant* invariant;
  std::string explanation;
  std::optional<std::string> failed_premise;  // If set, the breach is excused.
};

enum class Verdict : std::uint8_t { held, excused, violated };

// What an observer makes of one run.
struct Findings {
  std::vector<Breach> breaches;
  std::vector<const Situation*> reached;
  std::vector<Trial> trials;
  Confirmations confirmations;
  std::vector<Measure> measures;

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
