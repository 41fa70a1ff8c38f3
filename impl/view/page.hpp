#pragma once

#include "impl/files/json.hpp"

namespace touchstone::viewer {

// One HTML file, from page/common and page/`name`. The data reaches the page only as JSON, which its script shows as
// text, so nothing in it needs escaping by the caller.
std::string make_page(std::string_view name, const Json& data);

}  // namespace touchstone::viewer
