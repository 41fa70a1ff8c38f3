#pragma once

#include "impl/diff/primitives/elements.hpp"

// What vdf.prove and vdf.verify share. A statement is a request of vdf.prove.

namespace touchstone::diff::primitives {

const std::vector<std::string_view>& vdf_suite_names();

// In a group small enough to read. The RSA modulus is the product of the two primes below.
Json small_statement(std::string_view suite, std::uint64_t iterations);
inline Integer first_factor() { return (Integer(1) << 89) - 1; }
inline Integer second_factor() { return (Integer(1) << 107) - 1; }

Cases vdf_statements(std::string_view suite);
Case drawn_vdf_statement(std::string_view suite, Choices& choices);
std::vector<Json> simpler_vdf_statements(const Json& statement);

inline bool is_pietrzak(const Json& statement) { return statement.value("scheme", "") == "pietrzak"; }
inline bool is_in_class_group(const Json& statement) { return statement.value("group", "") == "class"; }
inline Json in_other_scheme(const Json& statement) {
  return with(statement, "scheme", is_pietrzak(statement) ? "wesolowski" : "pietrzak");
}

}  // namespace touchstone::diff::primitives
