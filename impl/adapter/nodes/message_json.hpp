#pragma once

#include "impl/files/json.hpp"
#include "spec/model/message.hpp"

// A message as JSON, and its schema. Like the encoding, all three follow from its list of fields.

namespace touchstone {

// Rounds, steps and nodes above this are refused, since observers keep something for each.
inline constexpr std::uint64_t max_foreign_position = 1'000'000;

enum class Origin : std::uint8_t { harness, foreign };

Json json_of(const Message& message);
// `blanks` has one message of each kind that may appear. Proofs and optional fields may be left out. Throws InputError.
Message message_from(const Json& written, const std::vector<Message>& blanks, Origin origin);
Json schema_of(const Message& blank);

}  // namespace touchstone
