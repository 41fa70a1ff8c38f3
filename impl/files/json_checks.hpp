#pragma once

#include <exception>
#include <string_view>

#include "spec/model/bytes.hpp"

// What parse_json and its fields share with the readers that walk JSON themselves. These throw InputError.

namespace touchstone {

// Of nesting, and of the fields in an object.
void require_json_limits(std::string_view source);
// The library's complaint, fit for the terminal.
std::string invalid_json(const std::exception& error);
Digest as_digest(ByteView bytes, std::string_view field_name);

}  // namespace touchstone
