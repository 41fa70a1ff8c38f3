#pragma once

#include "impl/sim/campaign.hpp"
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
  std::optional<std::string> fault{};  // Of the harness, while it made the trace.
};

// Stands for an example's index or events where an older report does not give them.
inline constexpr std::uint64_t unrecorded = ~std::uint64_t{0};

// Runs add up to a campaign only if the same code made them all.
struct Maker {
  std::string version;
  std::string build;

  bool operator==(const Maker&) const = default;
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

  // A campaign has one of these two, and a single run has neither.
  std::optional<std::uint64_t> planned_runs{};  // Of all shards together, before any doubling.
  std::optional<std::uint64_t> time_limit_ms{};
  bool fail_fast = false;
  std::optional<Shard> shard{};
  bool interrupted = false;
  Maker maker{};
  std::optional<std::uint64_t> recorded_stake_digest{};  // Read from a file, which need not hold the table.

  [[nodiscard]] std::optional<std::uint64_t> stake_digest() const;
  // The runs that the campaign must have, as far as its totals and seconds tell. It is over once it has them.
  [[nodiscard]] std::uint64_t runs_due() const;
  [[nodiscard]] bool stopped_at_violation() const { return fail_fast && totals.violated > 0; }
  [[nodiscard]] std::vector<std::string_view> unreached() const;
  // Why the runs say too little, if they do.
  [[nodiscard]] std::optional<std::string> why_no_verdict() const;
  [[nodiscard]] ExitStatus status() const;
  [[nodiscard]] std::string_view verdict() const;
};

bool any_interrupted(const std::vector<Result>& results);
ExitStatus overall_status(const std::vector<Result>& results);

// "n=5 t=1, as-published, adversary threshold".
std::string describe_setup(const Scenario& scenario, std::string_view adversary);
// Replays the trace to tell its story. It must be one of a violation.
Violation explain(const Trace& trace);
// One for each claim or premise that fails a test, in the words of the test that it fails worst.
std::vector<Violation> refuted_claims(const Totals& totals);
// "run 17 of seed 3".
std::string name_run(const Result& result, std::uint64_t index);
// A count of events that are to be expected, to two digits or whole, and rounded up.
std::string show_expected(double count);
// "23 excused (at most 41 expected)".
std::string excuses_in_brief(const Totals& totals);

}  // namespace touchstone
