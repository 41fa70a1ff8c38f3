#pragma once

#include "impl/solver/proofs/prover.hpp"

namespace touchstone::solver {

// Something that a proof needs of the lottery.
struct Condition {
  std::string name;
  double probability;  // That it fails.
  std::optional<double> papers_bound{};
  bool is_in_failure = true;
};

struct Figure {
  std::string name;
  double value;
  std::string_view meaning;
};

// A request for parameters, which a calculator fills in.
struct Sheet {
  // The value given, else its default. It is written into `settings`.
  std::int64_t setting(std::string_view name);
  // Whether the calculator is to choose this setting.
  [[nodiscard]] bool seeks(std::string_view name) const { return target && !settings.has(name); }
  // A value that the setting cannot take leaves the request unmet.
  void choose(std::string_view name, std::int64_t value);
  // Has Z3 check an inequality, for all values of any variables that it declares. False if that refutes it.
  bool require(const std::string& inequality, const std::function<Truth(Lemma&)>& state);
  // Keeps the first reason.
  void refuse(const std::string& why);
  // Nothing for an unbounded population.
  [[nodiscard]] std::optional<Stake> total_stake() const;
  // The sum of the conditions that count, and at most 1.
  [[nodiscard]] std::optional<double> failure() const;

  Settings settings;
  std::optional<double> target;
  std::shared_ptr<Prover> prover = std::make_shared<Prover>();

  std::string population = "an unbounded population";
  std::optional<std::int64_t> committee{};
  std::optional<std::int64_t> threshold{};
  std::string_view failure_means{};  // Such as "in one step".
  std::vector<Condition> conditions{};
  std::vector<Figure> figures{};
  std::vector<std::pair<std::string, Finding>> inequalities{};
  std::vector<std::string> notes{};
  std::optional<std::string> unmet{};
};

// Each open setting gets the value that `check` would take first.
Settings with_defaults(Settings settings);

inline Term exactly(Share share) { return ratio(share.millionths, Share::whole); }

}  // namespace touchstone::solver
