#pragma once

#include <iosfwd>

#include "impl/report/result.hpp"

// The commands, apart from the parsing of their flags. They throw InputError for bad usage or input.

namespace touchstone::cli {

struct Console {
  std::istream& in;
  std::ostream& out;
  std::ostream& err;
  std::string program;  // How the user called it.
  bool shows_progress = false;

  void warn(std::string_view words) const;
};

// The flags that say what to run. Numbers stay text until our own strict readers see them.
struct Selection {
  std::vector<std::string> protocols;
  std::vector<std::string> assignments;
  std::optional<std::string> scenario;
  std::optional<std::string> stake;
  std::optional<std::string> adversary;
  std::optional<std::string> variant;
  std::optional<std::string> crypto;
  std::optional<std::string> seed;
};

struct Reporting {
  bool json = false;
  bool verbose = false;
  std::string out = "touchstone-out";
  std::optional<std::string> junit;
};

struct Extent {
  std::optional<std::string> runs;
  std::optional<std::string> time;
  std::optional<std::string> jobs;
  std::optional<std::string> shard;
};

struct SingleRun {
  std::string index = "0";
  std::optional<std::string> trace;
};

ExitStatus list(const std::vector<std::string>& protocols, bool json, const Console& console);
ExitStatus check(const Selection& selection, const Extent& extent, const Reporting& reporting, const Console& console);
ExitStatus run(const Selection& selection, const SingleRun& single, const Reporting& reporting, const Console& console);
ExitStatus replay(const std::string& path, const Reporting& reporting, const Console& console);
ExitStatus serve(const std::string& implementation, const Console& console);
ExitStatus call(const std::string& operation, const std::vector<std::string>& assignments,
                const std::string& implementation, const Console& console);

// The whole program. `arguments` leaves out its name.
ExitStatus main(std::vector<std::string> arguments, const Console& console);

// Splits "key=value".
std::pair<std::string, std::string> split_assignment(const std::string& assignment);

}  // namespace touchstone::cli
