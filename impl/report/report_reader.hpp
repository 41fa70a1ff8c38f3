#pragma once

#include "impl/report/result.hpp"

// Reads reports and checkpoints back. These throw InputError, which names the place. They give at least one result,
// and make no run.

namespace touchstone {

inline constexpr std::size_t max_report_bytes = 32U << 20U;  // A checkpoint's limit too.

std::vector<Result> parse_report(std::string_view content);
std::vector<Result> parse_checkpoint(std::string_view content);

std::vector<Result> read_report_file(const std::string& path);
std::vector<Result> read_checkpoint_file(const std::string& path);

}  // namespace touchstone
