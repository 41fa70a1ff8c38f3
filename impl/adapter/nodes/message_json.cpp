#include "impl/adapter/nodes/message_json.hpp"

#include "impl/files/json_checks.hpp"
#include "impl/files/roomy_object.hpp"
#include "spec/model/encoding.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

bool fits_a_double(std::uint64_t max) { return max < std::uint64_t{1} << 53U; }

// Builds a tree of JSON values. A subclass says what stands for each field.
class TreeBuilder : public FieldVisitor {
 public:
  void enter() final { path_.push_back(last_); }
  void leave() final { path_.pop_back(); }
  void close() final { path_.pop_back(); }

  Json root;

 protected:
  Json& put(Field field, Json value) {
    if (path_.empty()) return *(last_ = &(root = std::move(value)));
    Json& parent = *path_.back();
    return *(last_ = parent.is_array() ? &parent.emplace_back(std::move(value))
                                       : &(parent[std::string(field.name)] = std::move(value)));
  }
  void descend(Json& into) { path_.push_back(&into); }
  void enter_at(Json& into) { last_ = &into; }
  [[nodiscard]] bool is_at_root() const { return path_.empty(); }

 private:
  std::vector<Json*> path_;
  Json* last_ = nullptr;
};

class JsonWriter final : public TreeBuilder {
 public:
  std::uint64_t number(Field field, std::uint64_t value, std::uint64_t max) override {
    put(field, field.is_flag ? Json(value != 0) : fits_a_double(max) ? Json(value) : Json(std::to_string(value)));
    return value;
  }
  bool presence(Field field, bool present) override {
    if (!present) put(field, nullptr);
    return present;
  }
  std::size_t length(Field field, std::size_t length) override {
    put(field, Json::array());
    return length;
  }
  std::optional<Digest> digest(Field field, const Digest& value) override {
    put(field, to_hex(value));
    return std::nullopt;
  }
  std::optional<Bytes> proof(Field field, const Bytes& value) override {
    put(field, to_hex(value));
    return std::nullopt;
  }
  void open(Field field) override {
    Json record = roomy_object();
    if (is_at_root()) record["kind"] = field.name;
    descend(put(field, std::move(record)));
  }
};

// Fills in every optional field and one item of every list, and describes what it meets.
class SchemaWriter final : public TreeBuilder {
 public:
  std::uint64_t number(Field field, std::uint64_t value, std::uint64_t max) override {
    if (field.is_flag) {
      describe(field, {{"type", "boolean"}});
    } else if (fits_a_double(max)) {
      describe(field, {{"type", "integer"}, {"minimum", 0}, {"maximum", max}});
    } else {
      describe(field, {{"type", "string"}, {"pattern", "^[0-9]{1,20}$"}});
    }
    return value;
  }
  bool presence(Field /*field*/, bool /*present*/) override { return is_optional_ = true; }
  std::size_t length(Field field, std::size_t /*length*/) override {
    enter_at(describe(field, {{"type", "array"}, {"maxItems", max_list_length}, {"allOf", Json::array()}})["allOf"]);
    return 1;
  }
  std::optional<Digest> digest(Field field, const Digest& /*value*/) override {
    describe(field, {{"type", "string"}, {"pattern", "^[0-9a-f]{64}$"}});
    return std::nullopt;
  }
  std::optional<Bytes> proof(Field field, const Bytes& /*value*/) override {
    describe(field, {{"type", "string"}, {"pattern", "^([0-9a-f]{2})*$"}, {"default", ""}});
    return std::nullopt;
  }
  void open(Field field) override {
    const Json own = is_at_root() ? Json{{"kind", {{"const", field.name}}}} : Json::object();
    descend(describe(field, {{"type", "object"}, {"additionalProperties", false}, {"properties", own}})["properties"]);
  }

  // Moves each list's one item to its place, and requires whatever has no default.
  static void finish(Json& schema) {
    if (schema.contains("allOf")) {
      Json item = std::move(schema["allOf"][0]);
      schema.erase("allOf");
      finish(schema["items"] = std::move(item));
    }
    if (!schema.contains("properties")) return;
    Json required = Json::array();
    for (const auto& [name, inner] : schema["properties"].items()) {
      finish(inner);
      if (!inner.contains("default")) required.push_back(name);
    }
    schema["required"] = std::move(required);
  }

 private:
  Json& describe(Field field, Json schema) {
    if (std::exchange(is_optional_, false)) {
      schema["type"] = Json::array({schema["type"], "null"});
      schema["default"] = nullptr;
    }
    return put(field, std::move(schema));
  }

  bool is_optional_ = false;
};

class JsonReader final : public FieldVisitor {
 public:
  JsonReader(const Json& root, Origin origin) : root_(root), origin_(origin) {}

  std::uint64_t number(Field field, std::uint64_t /*value*/, std::uint64_t max) override {
    const Json& written = take(field);
    if (field.is_flag != written.is_boolean())
      refuse(field, field.is_flag ? "must be true or false" : "must be a number");
    if (field.is_flag) return written.get<bool>() ? 1 : 0;
    const std::uint64_t value = at_place(place_of(field), [&] { return as_integer(written); });
    if (origin_ == Origin::foreign && field.role != Role::content) max = std::min(max, max_foreign_position);
    if (value > max) refuse(field, text("is ", value, ", and the limit is ", max));
    return value;
  }
  bool presence(Field field, bool /*present*/) override {
    const Json* written = peek(field);
    if (written != nullptr && written->is_null()) take(field);
    return written != nullptr && !written->is_null();
  }
  std::size_t length(Field field, std::size_t /*length*/) override {
    list_ = &take(field);
    if (!list_->is_array() || list_->size() > max_list_length)
      refuse(field, text("must be an array of at most ", max_list_length, " items"));
    return list_->size();
  }
  std::optional<Digest> digest(Field field, const Digest& /*value*/) override {
    return as_digest(hex(field), field.name);
  }
  std::optional<Bytes> proof(Field field, const Bytes& /*value*/) override {
    return peek(field) == nullptr ? Bytes{} : hex(field);
  }
  void enter() override { path_.push_back({list_, {}}); }
  void leave() override { path_.pop_back(); }

  void open(Field field) override {
    if (path_.empty()) return path_.push_back({&root_, {"kind"}});
    const Json& record = take(field);
    if (!record.is_object()) refuse(field, "must be an object");
    path_.push_back({&record, {}});
  }
  void close() override {
    const Level& level = path_.back();
    for (const auto& entry : level.value->items()) {
      if (std::ranges::count(level.taken, entry.key()) == 0)
        throw InputError(unknown_name("field", entry.key(), level.taken));
    }
    path_.pop_back();
  }

 private:
  struct Level {
    const Json* value;
    std::vector<std::string_view> taken;
  };

  static std::string place_of(Field field) { return text("the field '", field.name, "'"); }
  [[noreturn]] static void refuse(Field field, const std::string& why) { throw InputError(place_of(field), " ", why); }

  [[nodiscard]] const Json* peek(Field field) const {
    const Level& level = path_.back();
    if (level.value->is_array()) return &(*level.value)[level.taken.size()];
    const auto found = level.value->find(std::string(field.name));
    return found == level.value->end() ? nullptr : &*found;
  }
  const Json& take(Field field) {
    const Json* written = peek(field);
    if (written == nullptr) refuse(field, "is missing");
    path_.back().taken.push_back(field.name);
    return *written;
  }
  Bytes hex(Field field) {
    const Json& written = take(field);
    if (!written.is_string() || written.get_ref<const std::string&>().size() > 2 * max_proof_length) {
      refuse(field, text("must be hex, of at most ", max_proof_length, " bytes"));
    }
    return at_place(place_of(field), [&] { return from_hex(written.get_ref<const std::string&>()); });
  }

  const Json& root_;
  Origin origin_;
  std::vector<Level> path_;
  const Json* list_ = nullptr;
};

}  // namespace

Json json_of(const Message& message) {
  JsonWriter writer;
  message.show(writer);
  return std::move(writer.root);
}

Message message_from(const Json& written, const std::vector<Message>& blanks, Origin origin) {
  const std::string kind = string_field(written, "kind");
  std::vector<std::string_view> known;
  for (const Message& blank : blanks) {
    if (blank.kind() != kind) {
      known.push_back(blank.kind());
      continue;
    }
    JsonReader reader(written, origin);
    return at_place(kind, [&] { return blank.edited(reader); });
  }
  throw InputError(unknown_name("kind", kind, known));
}

Json schema_of(const Message& blank) {
  SchemaWriter writer;
  (void)blank.edited(writer);
  SchemaWriter::finish(writer.root);
  return std::move(writer.root);
}

}  // namespace touchstone
