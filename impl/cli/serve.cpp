#include "impl/adapter/operations.hpp"
#include "impl/adapter/progress_log.hpp"
#include "impl/cli/commands.hpp"

namespace touchstone::cli {

ExitStatus serve(const std::string& implementation, const Console& console) {
  touchstone::serve(console.in, console.out, {parse_implementation(implementation), progress_log(console.err)});
  return ExitStatus::held;
}

}  // namespace touchstone::cli
