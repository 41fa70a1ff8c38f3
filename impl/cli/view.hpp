#pragma once

#include "impl/cli/commands.hpp"

namespace touchstone::cli {

struct Viewing {
  std::string trace;
  std::optional<std::string> output;
  bool itf = false;
};

ExitStatus view(const Viewing& viewing, bool json, const Console& console);

}  // namespace touchstone::cli
