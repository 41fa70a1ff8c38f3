#pragma once

#include <nlohmann/json.hpp>

#include "spec/model/bytes.hpp"

// Reading JSON that comes from outside. These throw InputError.

namespace touchstone {

using Json = nlohmann::ordered_json;

inline constexpr std::size_t max_json_depth = 32;
inline constexpr std::size_t max_json_fields = 1000;  // In one object.

Json parse_json(std::string_view source);
// On one line unless `indent` is given. Bytes that are not UTF-8 are replaced.
std::string print_json(const Json& value, int indent = -1);

const Json& field(const Json& object, const std::string& name);
const Json& array_field(const Json& object, const std::string& name);
std::string string_field(const Json& object, const std::string& name);
Bytes hex_field(const Json& object, const std::string& name);
Digest digest_field(const Json& object, const std::string& name);
// A number without a fraction, or a string of digits.
std::uint64_t as_integer(const Json& value);
std::uint64_t integer_field(const Json& object, const std::string& name, std::uint64_t max = ~std::uint64_t{0});

}  // namespace touchstone
