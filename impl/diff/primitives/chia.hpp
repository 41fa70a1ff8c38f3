#pragma once

#include "impl/diff/primitives/elements.hpp"

// What chia.prove and chia.verify share. A statement is a request of chia.prove, and a suite starts with its `bits`.

namespace touchstone::diff::primitives {

// From the generator.
Json chia_statement(std::string_view suite, std::uint64_t iterations);
Forms chia_group(const Json& statement);

Cases chia_statements(std::string_view suite);
Case drawn_chia_statement(std::string_view suite, Choices& choices);
std::vector<Json> simpler_chia_statements(const Json& statement);

}  // namespace touchstone::diff::primitives
