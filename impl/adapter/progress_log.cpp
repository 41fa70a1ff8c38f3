#include "impl/adapter/progress_log.hpp"

#include <cmath>
#include <ostream>

namespace touchstone {

Progress progress_log(std::ostream& log, std::chrono::milliseconds interval) {
  using Clock = std::chrono::steady_clock;
  return [&log, interval, start = Clock::now(), last = Clock::now()](std::uint64_t done, std::uint64_t total) mutable {
    const Clock::time_point now = Clock::now();
    if (done == 0) start = last = now;
    if (done == 0 || now - last < interval) return;
    last = now;
    const double seconds_each = std::chrono::duration<double>(now - start).count() / static_cast<double>(done);
    log << done << " of " << total << " squarings (" << 100 * done / total << "%), about "
        << std::llround(seconds_each * static_cast<double>(total - done)) << " s to go\n"
        << std::flush;
  };
}

}  // namespace touchstone
