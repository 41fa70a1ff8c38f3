#pragma once

#include "impl/cli/commands.hpp"

// What `check` and `merge` share.

namespace touchstone::cli {

// How runs are made. None of it changes what they add up to.
struct Pace {
  unsigned jobs;
  const std::atomic<bool>* stop = nullptr;
  std::function<void(const Result&)> on_progress{};
  std::chrono::milliseconds progress_interval = Campaign().progress_interval;
};

unsigned available_cores();
void show_progress(const Console& console, const std::string& line);

// Goes on from the runs that `result` has. If it is stopped short, it marks the result as interrupted.
void make_due_runs(Result& result, const Pace& pace, const Console& console);

// Makes the shortest run of `breach` again, shrinks it and stores its trace. Gives nothing if this program makes
// another run of it than the one recorded.
std::optional<Violation> trace_breach(const Result& result, const BreachTotals& breach, const Reporting& reporting,
                                      const Console& console);

// Fills in `result.violations`, from runs that this program has made.
void gather_violations(Result& result, const Reporting& reporting, const Console& console);

}  // namespace touchstone::cli
