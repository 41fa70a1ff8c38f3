#include "impl/cli/view.hpp"

#include "impl/report/formats.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {

std::string html_report(const std::vector<Result>& /*results*/, std::string_view /*program*/) {
  throw InputError("this is not built yet");
}

ExitStatus cli::view(const Viewing& /*viewing*/, bool /*json*/, const Console& /*console*/) {
  throw InputError("this is not built yet");
}

}  // namespace touchstone
