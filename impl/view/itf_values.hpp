#pragma once

#include "spec/model/message.hpp"
#include "spec/model/node_set.hpp"
#include "spec/model/text.hpp"

// Expressions of the Informal Trace Format as JSON text, and their types in the syntax of Apalache's ADR-002.

namespace touchstone::viewer::itf {

inline constexpr std::string_view unit = "\"U_OF_UNIT\"";

template <class Number>
std::string integer(const Number& number) {
  return text("{\"#bigint\":\"", number, "\"}");
}
std::string variant(std::string_view tag, std::string_view value);
std::string record(std::initializer_list<std::pair<std::string_view, std::string>> fields);
std::string set(const NodeSet& nodes);

// A variant, tagged with the message's kind: "freeze-vote" becomes FreezeVote.
std::string value(const Message& message);
// The type of `value` for messages of these kinds.
std::string type(const std::vector<Message>& kinds);

}  // namespace touchstone::viewer::itf
