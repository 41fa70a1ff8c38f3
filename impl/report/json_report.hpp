#pragma once

#include <array>

#include "impl/report/result.hpp"

// The JSON of reports and checkpoints (docs/campaigns.md). `json_report` itself is in formats.hpp.

namespace touchstone {

inline constexpr std::string_view report_format = "touchstone-report";
inline constexpr std::string_view checkpoint_format = "touchstone-checkpoint";
inline constexpr int checkpoint_version = 1;
inline constexpr std::array<std::string_view, 3> measure_units{"ticks", "epochs", "multicasts"};  // By Measure::Of.

// The totals and the seconds. Traces are left out, since the totals name the runs that give them.
std::string print_checkpoint(const std::vector<Result>& results);

}  // namespace touchstone
