#pragma once

#include "impl/cli/commands.hpp"

namespace touchstone::cli {

struct Comparing {
  std::string target;
  std::vector<std::string> command;
  std::optional<std::string> suite;
  std::optional<std::string> cases;
  std::optional<std::string> request;
  std::optional<std::string> mode;
  std::optional<std::string> trace;
  double seconds = 10;  // For each reply.
};

ExitStatus compare(const Comparing& comparing, Selection selection, const Reporting& reporting, const Console& console);
ExitStatus export_vectors(const std::string& folder, bool json, const Console& console);
ExitStatus print_schema(const std::string& protocol, const Console& console);

}  // namespace touchstone::cli
