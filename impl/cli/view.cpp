#include "impl/cli/view.hpp"

#include <filesystem>
#include <ostream>

#include "impl/files/disk.hpp"
#include "impl/files/json.hpp"
#include "impl/files/trace_file.hpp"
#include "impl/view/itf.hpp"
#include "impl/view/run_page.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::cli {
namespace {

std::string view_destination(const Viewing& viewing) {
  if (viewing.output) return *viewing.output;
  return std::filesystem::path(viewing.trace).replace_extension(viewing.itf ? "itf.json" : "html");
}

void write_unless_trace(const std::string& path, const std::string& trace, std::string_view content) {
  std::error_code ignored;
  // Until its folders exist, a path such as new/../trace.json is equivalent to nothing.
  std::filesystem::create_directories(std::filesystem::path(path).parent_path(), ignored);
  if (std::filesystem::equivalent(path, trace, ignored)) throw InputError("it is the trace itself; name another file");
  write_file(path, content);
}

viewer::Recording record_for_view(const Trace& trace, const std::string& place) {
  try {
    return at_place(place, [&] { return viewer::record(trace); });
  } catch (const Overstep& error) {
    throw InputError(place, " does not fit the protocol's model: ", error.what());
  }
}

}  // namespace

// The command's job is the file, so it succeeds whatever the run's verdict.
ExitStatus view(const Viewing& viewing, bool json, const Console& console) {
  const Trace trace = read_trace_file(viewing.trace);
  const std::string path = view_destination(viewing);
  const std::string place = text("trace ", printable(viewing.trace));
  const viewer::Recording recording = record_for_view(trace, place);

  std::vector<std::string> warnings = recording.instance->warnings();
  const Trace& replayed = recording.trace;
  if (const auto difference = how_replay_differs(trace, replayed.digest, replayed.verdict, replayed.moves.size()))
    warnings.push_back(*difference);
  for (const std::string& warning : warnings) console.warn(warning);

  const std::string content = at_place(place, [&] {
    return viewing.itf ? viewer::itf_trace(recording, viewing.trace)
                       : viewer::run_page(recording, viewing.trace, warnings);
  });
  at_place(text("-o ", printable(path)), [&] { write_unless_trace(path, viewing.trace, content); });

  const auto events = std::ranges::count_if(
      recording.moments, [](const viewer::Moment& moment) { return moment.kind != viewer::Moment::Kind::move; });
  if (json) {
    console.out << print_json({{"output", path},
                               {"protocol", trace.scenario.subject->protocol.id},
                               {"verdict", name_of(recording.trace.verdict)},
                               {"events", events},
                               {"moves", recording.trace.moves.size()},
                               {"warnings", warnings}},
                              2)
                << '\n';
  } else {
    // Not on standard output, which may be the file itself.
    console.err << "wrote " << printable(path) << '\n';
  }
  return ExitStatus::held;
}

}  // namespace touchstone::cli
