#include "impl/cli/bench.hpp"

#include <ostream>

#include <fmt/core.h>

#include "impl/crypto/speed.hpp"
#include "impl/files/json.hpp"

namespace touchstone::cli {
namespace {

std::string readable_time(double nanoseconds) {
  if (nanoseconds < 1e3) return fmt::format("{:.0f} ns", nanoseconds);
  return nanoseconds < 1e6 ? fmt::format("{:.2f} us", nanoseconds / 1e3) : fmt::format("{:.2f} ms", nanoseconds / 1e6);
}

void print_speeds(const std::vector<fast::Speed>& speeds, std::ostream& out) {
  std::string_view baseline;
  for (const fast::Speed& speed : speeds) {
    if (speed.baseline != baseline)
      out << fmt::format("\n{}: {}\n", speed.baseline, readable_time(speed.baseline_nanoseconds));
    baseline = speed.baseline;
    const double ratio = speed.baseline_nanoseconds / speed.nanoseconds;
    out << fmt::format("  {:<16}{:>10}{:>9.2f} times as {}\n", speed.name, readable_time(speed.nanoseconds),
                       std::max(ratio, 1 / ratio), ratio >= 1 ? "fast" : "long");
  }
}

Json speeds_as_json(const std::vector<fast::Speed>& speeds) {
  Json results = Json::array();
  for (const fast::Speed& speed : speeds) {
    results.push_back({{"name", speed.name},
                       {"nanoseconds", speed.nanoseconds},
                       {"baseline", speed.baseline},
                       {"baseline_nanoseconds", speed.baseline_nanoseconds},
                       {"speedup", speed.baseline_nanoseconds / speed.nanoseconds}});
  }
  return results;
}

}  // namespace

ExitStatus bench(bool json, const Console& console, unsigned rounds) {
  const fast::CodePath path = fast::chosen_path();
  const std::vector<fast::Speed> speeds = fast::measure_speeds(path, rounds);
  if (json) {
    console.out << print_json({{"path", name_of(path)}, {"rounds", rounds}, {"results", speeds_as_json(speeds)}}, 2)
                << '\n';
  } else {
    console.out << fmt::format("The {} path, on one thread: the time of one operation, at best in {} rounds.\n",
                               name_of(path), rounds);
    print_speeds(speeds, console.out);
  }
  return ExitStatus::held;
}

}  // namespace touchstone::cli
