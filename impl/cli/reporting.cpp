#include "impl/cli/reporting.hpp"

#include <ostream>

#include "impl/files/disk.hpp"
#include "impl/files/trace_file.hpp"
#include "impl/report/formats.hpp"
#include "impl/report/narration.hpp"
#include "impl/sim/faults.hpp"
#include "impl/sim/shrinker.hpp"

namespace touchstone::cli {

namespace {

void tell_faults(const Result& result, const Console& console) {
  const auto tell = [&](const std::string& words) {
    console.err << "error: a fault of the harness, not of the protocol: " << result.totals.protocol->id << ", "
                << printable(words) << '\n';
  };
  if (const auto& fault = result.totals.fault) tell(text(name_run(result, fault->index), ": ", fault->words));
  for (const Violation& violation : result.violations) {
    if (violation.fault) tell(*violation.fault);
  }
}

}  // namespace

void Console::warn(std::string_view words) const {
  err << (shows_progress ? "\r\033[K" : "") << "warning: " << printable(words) << '\n';
}

Violation shrink_and_store(const Trace& trace, const Reporting& reporting, const Console& console) {
  const Shrunk outcome = reporting.no_shrink ? Shrunk{trace, {}} : shrink(trace);
  const Trace& shrunk = outcome.trace;
  const auto& invariants = trace.scenario.subject->protocol.invariants;
  const auto invariant = std::ranges::find(invariants, trace.invariant, &Invariant::name);
  Violation violation{invariant != invariants.end() ? *invariant : nullptr, "its trace does not replay", 1};
  if (const auto fault = fault_in([&] { violation = explain(shrunk); })) {
    if (violation.invariant == nullptr) throw std::logic_error(*fault);
    violation.fault = text("replaying it: ", *fault);
  } else if (outcome.fault) {
    violation.fault = text("shrinking it: ", *outcome.fault);
  }
  // The digest in the name keeps one finding from overwriting another.
  const std::string path =
      text(reporting.out, reporting.out.ends_with('/') ? "" : "/", shrunk.scenario.subject->protocol.id, "-",
           shrunk.invariant, "-", to_hex(big_endian(shrunk.digest)).substr(0, 8), ".json");
  try {
    write_trace_file(path, shrunk);
    violation.trace_path = path;
  } catch (const InputError& error) {
    console.warn(text(error.what(), "; choose another folder with --out"));
  }
  return violation;
}

void tell_story(const Trace& trace, const Story& story, const Reporting& reporting, const Console& console) {
  if (reporting.json) return;
  console.out << trace.scenario.subject->protocol.id << ": " << describe_setup(trace.scenario, trace.adversary) << '\n';
  for (const std::string& line : narrate(story)) console.out << line << '\n';
  console.out << '\n';
}

ExitStatus publish(const std::vector<Result>& results, const Reporting& reporting, const Console& console) {
  std::string errors;
  const auto write = [&](std::string_view flag, const std::optional<std::string>& path, const auto& report) {
    try {
      if (path) write_file(*path, report());
    } catch (const InputError& error) {
      errors += text("error: ", flag, " ", printable(*path), ": ", error.what(), "\n");
    }
  };
  // The files come first, since printing to a closed pipe ends the program.
  write("--report", reporting.report, [&] { return json_report(results); });
  write("--junit", reporting.junit, [&] { return junit_report(results, console.program); });
  write("--html", reporting.html, [&] { return html_report(results, console.program); });
  console.out << (reporting.json ? json_report(results) : terminal_report(results, console.program, reporting.verbose))
              << std::flush;
  for (const Result& result : results) tell_faults(result, console);
  console.err << errors;
  return errors.empty() ? overall_status(results) : ExitStatus::bad_input;
}

}  // namespace touchstone::cli
