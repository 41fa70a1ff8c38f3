#pragma once

#include "impl/sim/trace.hpp"

// The trace format of docs/formats.md. These throw InputError.

namespace touchstone {

inline constexpr std::uint64_t trace_version = 1;
inline constexpr std::size_t max_trace_bytes = 512U << 20U;

std::string print_trace(const Trace& trace);
Trace parse_trace(std::string_view content);

void write_trace_file(const std::string& path, const Trace& trace);
Trace read_trace_file(const std::string& path);

}  // namespace touchstone
