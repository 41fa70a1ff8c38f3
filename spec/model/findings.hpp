#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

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

// One independent trial of a claim that something happens with at least a given probability.
struct Trial {
  const Invariant* claim;
  double least_probability;
  bool success;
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

  void violate(const Invariant& invariant, std::string explanation) {
    breaches.push_back({&invariant, std::move(explanation), std::nullopt});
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
