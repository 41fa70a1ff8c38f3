#pragma once

#include "impl/sim/totals.hpp"
#include "impl/sim/trace.hpp"

namespace touchstone {

enum class ExitStatus : std::uint8_t { held = 0, violated = 1, bad_input = 2, no_verdict = 3 };

// A broken invariant with its evidence. A refuted claim has no run to show.
struct Violation {
  const Invariant* invariant;
  std::string explanation;
  std::uint64_t runs = 0;
  std::string setup{};  // The parameters and the adversary of the run shown.
  std::vector<std::string> story{};
  std::optional<std::string> trace_path{};
};

// The verdict on one protocol.
struct Result {
  Scenario scenario;
  Totals totals;
  std::uint64_t seed = 0;
  std::size_t stake_decimals = 0;
  bool is_default_suite = false;
  double seconds = 0;
  std::vector<std::string> warnings{};
  std::vector<Violation> violations{};
  bool fail_fast = false;

  [[nodiscard]] bool stopped_at_violation() const { return fail_fast && totals.violated > 0; }
  [[nodiscard]] std::vector<std::string_view> unreached() const;
  // Why the runs say too little, if they do.
  [[nodiscard]] std::optional<std::string> why_no_verdict() const;
  [[nodiscard]] ExitStatus status() const;
  [[nodiscard]] std::string_view verdict() const;
};

ExitStatus overall_status(const std::vector<Result>& results);

// "n=5 t=1, as-published, adversary threshold".
std::string describe_setup(const Scenario& scenario, std::string_view adversary);
// Replays the trace to tell its story. It must be one of a violation.
Violation explain(const Trace& trace);
std::vector<Violation> refuted_claims(const Totals& totals);

}  // namespace touchstone
