#pragma once

#include "impl/report/result.hpp"

// The forms of a report.

namespace touchstone {

inline constexpr int report_version = 1;

// Quoted, if a shell would need it.
std::string shell_word(std::string_view word);
// Cut to about one screen.
std::string story_text(const std::vector<std::string>& story);
// `program` is how the user calls this program.
std::string violation_text(const Protocol& protocol, const Violation& violation, std::string_view program);
// The violations, what else there is to say, and last a table.
std::string terminal_report(const std::vector<Result>& results, std::string_view program, bool verbose);
std::string json_report(const std::vector<Result>& results);
std::string html_report(const std::vector<Result>& results, std::string_view program);
std::string junit_report(const std::vector<Result>& results, std::string_view program);

}  // namespace touchstone
