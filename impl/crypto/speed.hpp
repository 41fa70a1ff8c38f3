#pragma once

#include <functional>
#include <string>
#include <vector>

#include "impl/crypto/code_path.hpp"

namespace touchstone::fast {

struct Workload {
  double operations;
  std::function<void()> run;
};

// The least time that an operation of each workload took, in nanoseconds of this thread's processor time. The workloads
// take turns, so a busy machine slows them alike.
std::vector<double> race(const std::vector<Workload>& workloads, unsigned rounds);

// One of our operations beside one from a library that every machine has.
struct Speed {
  std::string name;
  double nanoseconds;
  std::string baseline;
  double baseline_nanoseconds;
};

std::vector<Speed> measure_speeds(CodePath path, unsigned rounds);

}  // namespace touchstone::fast
