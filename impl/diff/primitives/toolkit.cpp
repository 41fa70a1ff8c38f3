#include "impl/diff/primitives/toolkit.hpp"

#include "impl/adapter/operations.hpp"

namespace touchstone::diff::primitives {

Case shrinkable(std::string covers, const Json& recipe, Simplifier simplify, Builder build) {
  const auto simpler = [recipe, simplify, build] {
    Cases cases;
    for (const Json& next : simplify(recipe)) cases.push_back(shrinkable("", next, simplify, build));
    return cases;
  };
  return {std::move(covers), build != nullptr ? build(recipe) : recipe, simpler};
}

void add_lower(std::vector<Json>& out, const Json& recipe, const std::string& name, std::uint64_t least) {
  const std::uint64_t value = integer_field(recipe, name);
  for (std::uint64_t step = value - std::min(value, least); step > 0; step /= 2)
    out.push_back(with(recipe, name, recipe[name].is_string() ? Json(text(value - step)) : Json(value - step)));
}

void add_shorter(std::vector<Json>& out, const Json& recipe, const std::string& name) {
  const Bytes bytes = hex_field(recipe, name);
  for (std::size_t step = bytes.size(); step > 0; step /= 2)
    out.push_back(with_hex(recipe, name, resized(bytes, bytes.size() - step)));
}

void add_zeroed(std::vector<Json>& out, const Json& recipe, const std::string& name) {
  const Bytes bytes = hex_field(recipe, name);
  const Bytes zeros(bytes.size());
  if (bytes != zeros) out.push_back(with_hex(recipe, name, zeros));
}

void add_fewer(std::vector<Json>& out, const Json& recipe, const std::string& name) {
  constexpr std::ptrdiff_t most_pieces = 16;
  const auto size = static_cast<std::ptrdiff_t>(recipe[name].size());
  for (std::ptrdiff_t run = (size + 1) / 2; run > 0 && run * most_pieces >= size; run = run == 1 ? 0 : (run + 1) / 2) {
    for (std::ptrdiff_t start = 0; start < size; start += run) {
      Json& entries = out.emplace_back(recipe)[name];
      entries.erase(entries.begin() + start, entries.begin() + std::min(size, start + run));
    }
  }
}

Json with(Json object, const std::string& name, Json value) {
  object[name] = std::move(value);
  return object;
}

Json with_hex(Json object, const std::string& name, ByteView bytes) {
  return with(std::move(object), name, to_hex(bytes));
}

Json exact_number(std::uint64_t value) { return value >> 53U == 0 ? Json(value) : Json(text(value)); }

Bytes drawn_bytes(Choices& choices, std::size_t size) {
  Bytes bytes(size);
  for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(choices.below(256));
  return bytes;
}

Bytes patterned_bytes(std::size_t size) {
  Bytes bytes(size);
  for (std::size_t i = 0; i < size; ++i) bytes[i] = static_cast<std::uint8_t>(1 + (i * 37 + 96) % 251);
  return bytes;
}

Bytes flipped(ByteView bytes, std::size_t at, std::uint8_t bits) {
  Bytes copy(bytes.begin(), bytes.end());
  copy.at(at) ^= bits;
  return copy;
}

Bytes resized(ByteView bytes, std::size_t size) {
  Bytes copy(bytes.begin(), bytes.end());
  copy.resize(size);
  return copy;
}

Bytes patched(ByteView bytes, std::size_t at, ByteView patch) {
  return concatenate({bytes.first(at), patch, bytes.subspan(std::min(bytes.size(), at + patch.size()))});
}

Json fast_reply(const Json& request) { return perform(request, Implementation::fast); }

Json read_hex_fields(const Json& reply, std::initializer_list<const char*> names) {
  Json kept;
  for (const char* name : names) kept[name] = to_hex(hex_field(reply, name));
  return kept;
}

Json read_validity(const Json& reply) {
  const Json& valid = field(reply, "valid");
  if (!valid.is_boolean()) throw InputError("the field 'valid' must be true or false, not ", valid.type_name());
  return {{"valid", valid}};
}

}  // namespace touchstone::diff::primitives
