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
  std::optional<std::string> stake_column;
  std::optional<std::string> stake_decimal;
  std::optional<std::string> adversary;
  std::optional<std::string> variant;
  std::optional<std::string> crypto;
  std::optional<std::string> seed;
};

struct Reporting {
  bool json = false;
  bool verbose = false;
  bool no_shrink = false;
  std::string out = "touchstone-out";
  std::optional<std::string> junit;
  std::optional<std::string> html;
  std::optional<std::string> report;
};

struct Extent {
  std::optional<std::string> runs;
  std::optional<std::string> time;
  std::optional<std::string> jobs;
  std::optional<std::string> shard;
  std::optional<std::string> checkpoint_every;
  bool fail_fast = false;
  bool resume = false;
  bool dry_run = false;
};

struct SingleRun {
  std::string index = "0";
  std::optional<std::string> trace;
};

struct Proving {
  std::optional<std::string> smt2;
  double seconds = 60;  // For each query.
};

struct Sizing {
  std::optional<std::string> honest;
  std::optional<std::string> committee;
  std::optional<std::string> threshold;
  std::optional<std::string> failure;
  std::optional<std::string> output;
};

struct Exploring {
  std::optional<std::string> depth;
  std::optional<std::string> values;
  bool no_symmetry = false;
  double seconds = 3600;
  std::uint64_t bytes = std::uint64_t{4} << 30U;
};

ExitStatus list(const std::vector<std::string>& protocols, bool json, const Console& console);
ExitStatus check(const Selection& selection, const Extent& extent, const Reporting& reporting, const Console& console);
ExitStatus merge(const std::vector<std::string>& paths, const Reporting& reporting, const Console& console);
ExitStatus run(const Selection& selection, const SingleRun& single, const Reporting& reporting, const Console& console);
ExitStatus replay(const std::string& path, const Reporting& reporting, const Console& console);
ExitStatus prove(const Selection& selection, const Proving& proving, const Reporting& reporting,
                 const Console& console);
ExitStatus params(const Selection& selection, const Sizing& sizing, bool json, const Console& console);
ExitStatus explore(const Selection& selection, const Exploring& exploring, const Reporting& reporting,
                   const Console& console);
ExitStatus serve(const std::string& implementation, const Console& console);
ExitStatus call(const std::string& operation, const std::vector<std::string>& assignments,
                const std::string& implementation, const Console& console);

std::string_view program_version();

// The whole program. `arguments` leaves out its name.
ExitStatus main(std::vector<std::string> arguments, const Console& console);

// Splits "key=value".
std::pair<std::string, std::string> split_assignment(const std::string& assignment);

}  // namespace touchstone::cli
