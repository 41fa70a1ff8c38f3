#include "impl/files/json.hpp"

#include "impl/files/json_checks.hpp"
#include "impl/files/roomy_object.hpp"
#include "spec/model/errors.hpp"
#include "spec/model/numerals.hpp"

namespace touchstone {
namespace {

// The line protocol, and much other JSON, is all on one line.
std::string place_in_json(std::string_view source, std::size_t at) {
  const auto line_ends = std::ranges::count(source.substr(0, at), '\n');
  return line_ends == 0 ? text("byte ", at + 1) : text("line ", line_ends + 1);
}

constexpr std::size_t longest_roomy_source = 1U << 16U;

// The library's own builder, but with roomy objects where memory does not matter.
class RoomyBuilder final : public nlohmann::json_sax<Json> {
 public:
  explicit RoomyBuilder(bool can_spare) : can_spare_(can_spare) {}

  bool null() override { return put(nullptr); }
  bool boolean(bool value) override { return put(value); }
  bool number_integer(number_integer_t value) override { return put(value); }
  bool number_unsigned(number_unsigned_t value) override { return put(value); }
  bool number_float(number_float_t value, const string_t& /*written*/) override { return put(value); }
  bool string(string_t& value) override { return put(value); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(can_spare_ ? roomy_object() : Json::object()); }
  bool start_array(std::size_t /*size*/) override { return open(Json::array()); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }
  bool key(string_t& name) override {
    slot_ = &(*path_.back())[name];
    return true;
  }
  bool parse_error(std::size_t /*position*/, const std::string& /*token*/, const Json::exception& error) override {
    throw InputError(invalid_json(error));
  }

  Json root;

 private:
  bool put(Json value) {
    if (!path_.empty() && path_.back()->is_array()) slot_ = &path_.back()->emplace_back();
    *slot_ = std::move(value);
    return true;
  }
  bool open(Json empty) {
    put(std::move(empty));
    path_.push_back(slot_);
    return true;
  }
  bool close() {
    path_.pop_back();
    return true;
  }

  bool can_spare_;
  std::vector<Json*> path_;
  Json* slot_ = &root;
};

}  // namespace

// Copying and printing recurse, and an ordered object is searched from the start, so both are bounded before parsing.
void require_json_limits(std::string_view source) {
  std::vector<std::size_t> fields{0};
  bool in_string = false;
  for (std::size_t i = 0; i < source.size(); ++i) {
    const char letter = source[i];
    if (letter == '"') in_string = !in_string;
    if (in_string && letter == '\\') ++i;
    if (in_string) continue;
    if (letter == '[' || letter == '{') fields.push_back(0);
    if ((letter == ']' || letter == '}') && fields.size() > 1) fields.pop_back();
    if (fields.size() > max_json_depth + 1)
      throw InputError(place_in_json(source, i), ": nested deeper than ", max_json_depth, " levels");
    if (letter == ':' && ++fields.back() > max_json_fields) {
      throw InputError(place_in_json(source, i), ": an object has more than ", max_json_fields, " fields");
    }
  }
}

std::string invalid_json(const std::exception& error) {
  const std::string_view what = error.what();
  return text("not valid JSON: ", printable(what.substr(what.find("] ") + 2, 200)));
}

Json parse_json(std::string_view source) {
  require_json_limits(source);
  RoomyBuilder builder(source.size() <= longest_roomy_source);
  Json::sax_parse(source, &builder);
  return std::move(builder.root);
}

std::string print_json(const Json& value, int indent) {
  return value.dump(indent, ' ', false, Json::error_handler_t::replace);
}

const Json& field(const Json& object, const std::string& name) {
  if (!object.is_object()) throw InputError("expected an object with the field '", name, "', not ", object.type_name());
  const auto found = object.find(name);
  if (found == object.end()) throw InputError("the field '", name, "' is missing");
  return *found;
}

const Json& array_field(const Json& object, const std::string& name) {
  const Json& value = field(object, name);
  if (!value.is_array()) throw InputError("the field '", name, "' must be an array, not ", value.type_name());
  return value;
}

std::string string_field(const Json& object, const std::string& name) {
  const Json& value = field(object, name);
  if (!value.is_string()) throw InputError("the field ", quote(name), " must be a string, not ", value.type_name());
  return value.get<std::string>();
}

Digest as_digest(ByteView bytes, std::string_view field_name) {
  Digest digest{};
  if (bytes.size() != digest.size())
    throw InputError("the field '", field_name, "' must be 32 bytes, and it is ", bytes.size());
  std::ranges::copy(bytes, digest.begin());
  return digest;
}

Digest digest_field(const Json& object, const std::string& name) { return as_digest(hex_field(object, name), name); }

Bytes hex_field(const Json& object, const std::string& name) {
  const std::string hex = string_field(object, name);
  return at_place(text("the field '", name, "'"), [&] { return from_hex(hex); });
}

std::uint64_t as_integer(const Json& value) {
  if (value.is_number_unsigned()) return value.get<std::uint64_t>();
  return parse_integer(value.is_string() ? value.get<std::string>() : print_json(value));
}

std::uint64_t integer_field(const Json& object, const std::string& name, std::uint64_t max) {
  const Json& written = field(object, name);
  const std::uint64_t value = at_place(text("the field '", name, "'"), [&] { return as_integer(written); });
  if (value > max) throw InputError("the field '", name, "' is ", value, ", and the limit is ", max);
  return value;
}

}  // namespace touchstone
