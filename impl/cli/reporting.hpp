#pragma once

#include <chrono>

#include "impl/cli/commands.hpp"

// What `check`, `merge`, `run` and `replay` share.

namespace touchstone::cli {

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

// Shrinks a violating run and stores its trace in the output folder. If that fails, it warns and goes on.
// A fault of the harness on the way is noted in the violation.
Violation shrink_and_store(const Trace& trace, const Reporting& reporting, const Console& console);

// Prints the whole story of a run, unless the report is JSON.
void tell_story(const Trace& trace, const Story& story, const Reporting& reporting, const Console& console);

// Writes the files asked for and prints the report. A file that cannot be written makes the status `bad_input`.
ExitStatus publish(const std::vector<Result>& results, const Reporting& reporting, const Console& console);

}  // namespace touchstone::cli
