#include <ostream>

#include "impl/adapter/operations.hpp"
#include "impl/adapter/progress_log.hpp"
#include "impl/cli/commands.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::cli {

ExitStatus call(const std::string& operation, const std::vector<std::string>& assignments,
                const std::string& implementation, const Console& console) {
  Json request = Json::object();
  for (const std::string& assignment : assignments) {
    const auto entry = split_assignment(assignment);
    const bool structured = entry.second.starts_with('[') || entry.second.starts_with('{');
    request[entry.first] =
        structured ? at_place(quote(entry.first), [&] { return parse_json(entry.second); }) : Json(entry.second);
  }
  request["op"] = operation;
  console.out << print_json(perform(request, {parse_implementation(implementation), progress_log(console.err)}))
              << '\n';
  return ExitStatus::held;
}

}  // namespace touchstone::cli
