#pragma once

#include "impl/diff/primitives/examiner.hpp"
#include "spec/crypto/integer.hpp"

// What the examiners share.

namespace touchstone::diff::primitives {

using reference::Integer;

// A recipe is a request, or what one is built from. Shrinking the recipe keeps a proof consistent.
using Simplifier = std::vector<Json> (*)(const Json& recipe);
using Builder = Json (*)(const Json& recipe);
Case shrinkable(std::string covers, const Json& recipe, Simplifier simplify, Builder build = nullptr);

// Each adds copies of the recipe in which one field is simpler.
void add_lower(std::vector<Json>& out, const Json& recipe, const std::string& name, std::uint64_t least);
void add_shorter(std::vector<Json>& out, const Json& recipe, const std::string& name);
void add_zeroed(std::vector<Json>& out, const Json& recipe, const std::string& name);
void add_fewer(std::vector<Json>& out, const Json& recipe, const std::string& name);

Json with(Json object, const std::string& name, Json value);
Json with_hex(Json object, const std::string& name, ByteView bytes);
// A string from 2^53 up, where a JSON number may be rounded.
Json exact_number(std::uint64_t value);

Bytes drawn_bytes(Choices& choices, std::size_t size);
// The same for every seed, with no zero among them.
Bytes patterned_bytes(std::size_t size);
Bytes flipped(ByteView bytes, std::size_t at, std::uint8_t bits = 1);
Bytes resized(ByteView bytes, std::size_t size);
// Overwrites the bytes from `at` on.
Bytes patched(ByteView bytes, std::size_t at, ByteView patch);

// For building cases and naming mistakes. Verdicts come from the reference.
Json fast_reply(const Json& request);

Json read_hex_fields(const Json& reply, std::initializer_list<const char*> names);
Json read_validity(const Json& reply);

}  // namespace touchstone::diff::primitives
