#include "impl/view/itf_values.hpp"

#include <cctype>

#include "spec/model/errors.hpp"

namespace touchstone::viewer::itf {
namespace {

bool is_alphanumeric(char letter) { return std::isalnum(static_cast<unsigned char>(letter)) != 0; }

std::string tag_of(std::string_view kind) {
  std::string tag;
  bool begins_word = true;
  for (const char letter : kind) {
    if (is_alphanumeric(letter)) {
      tag += begins_word ? static_cast<char>(std::toupper(static_cast<unsigned char>(letter))) : letter;
    }
    begins_word = !is_alphanumeric(letter);
  }
  return tag;
}

// Lays fields out as nested text. The two subclasses spell the parts.
class Nester : public FieldVisitor {
 public:
  std::string out;

 protected:
  enum class Holds : std::uint8_t { fields, items, one };

  [[nodiscard]] virtual std::string label(const std::string& name) const = 0;

  void put(Field field, std::string_view item) {
    begin(field);
    out += item;
    end();
  }
  void push(Field field, std::string_view opening, std::string_view closing, Holds holds) {
    begin(field);
    out += opening;
    levels_.push_back({closing, holds});
  }
  void pop() {
    out += levels_.back().closing;
    levels_.pop_back();
    end();
  }
  [[nodiscard]] std::size_t depth() const { return levels_.size(); }

 private:
  struct Level {
    std::string_view closing;
    Holds holds;
    bool is_empty = true;
  };

  void begin(Field field) {
    if (levels_.empty()) return;
    if (!std::exchange(levels_.back().is_empty, false)) out += ',';
    if (levels_.back().holds != Holds::fields) return;
    std::string name(field.name);
    std::ranges::replace_if(name, [](char letter) { return !is_alphanumeric(letter); }, '_');
    out += label(name);
  }
  // The visitor is not told where an optional ends, which is after its one value.
  void end() {
    if (!levels_.empty() && levels_.back().holds == Holds::one) pop();
  }

  std::vector<Level> levels_;
};

class ValueWriter final : public Nester {
 public:
  std::uint64_t number(Field field, std::uint64_t value, std::uint64_t max) override {
    if (field.is_flag) {
      put(field, value != 0 ? "true" : "false");
    } else {
      put(field, value > max ? integer(static_cast<std::int64_t>(value)) : integer(value));
    }
    return value;
  }
  bool presence(Field field, bool present) override {
    if (present) {
      push(field, R"({"tag":"Some","value":)", "}", Holds::one);
    } else {
      put(field, variant("None", unit));
    }
    return present;
  }
  std::size_t length(Field field, std::size_t length) override {
    push(field, "[", "]", Holds::items);
    return length;
  }
  std::optional<Digest> digest(Field field, const Digest& value) override {
    put(field, text("\"", to_hex(value), "\""));
    return std::nullopt;
  }
  std::optional<Bytes> proof(Field field, const Bytes& value) override {
    put(field, text("\"", to_hex(value), "\""));
    return std::nullopt;
  }
  void leave() override { pop(); }
  void open(Field field) override { push(field, "{", "}", Holds::fields); }
  void close() override { pop(); }

 private:
  [[nodiscard]] std::string label(const std::string& name) const override { return text("\"", name, "\":"); }
};

// Fills in every optional field and one item of every list, and names what it meets.
class TypeWriter final : public Nester {
 public:
  std::uint64_t number(Field field, std::uint64_t value, std::uint64_t /*max*/) override {
    put(field, field.is_flag ? "Bool" : "Int");
    return value;
  }
  bool presence(Field field, bool /*present*/) override {
    push(field, "None(UNIT) | Some(", ")", Holds::one);
    return true;
  }
  std::size_t length(Field field, std::size_t /*length*/) override {
    if (depth() > deepest) throw InputError("the field '", field.name, "' holds itself, and ITF has no such type");
    push(field, "Seq(", ")", Holds::items);
    return 1;
  }
  std::optional<Digest> digest(Field field, const Digest& /*value*/) override {
    put(field, "Str");
    return std::nullopt;
  }
  std::optional<Bytes> proof(Field field, const Bytes& /*value*/) override {
    put(field, "Str");
    return std::nullopt;
  }
  void leave() override { pop(); }
  void open(Field field) override { push(field, "{", " }", Holds::fields); }
  void close() override { pop(); }

 private:
  static constexpr std::size_t deepest = 64;
  [[nodiscard]] std::string label(const std::string& name) const override { return text(" ", name, ": "); }
};

}  // namespace

std::string variant(std::string_view tag, std::string_view value) {
  return text(R"({"tag":")", tag, R"(","value":)", value, "}");
}

std::string record(std::initializer_list<std::pair<std::string_view, std::string>> fields) {
  std::string out;
  for (const auto& [name, value] : fields) out += text(out.empty() ? "\"" : ",\"", name, "\":", value);
  return text("{", out, "}");
}

std::string set(const NodeSet& nodes) {
  std::vector<std::string> members;
  nodes.for_each([&](NodeId node) { members.push_back(integer(node)); });
  return text("{\"#set\":[", joined(members, ","), "]}");
}

std::string value(const Message& message) {
  ValueWriter writer;
  message.show(writer);
  return variant(tag_of(message.kind()), writer.out);
}

std::string type(const std::vector<Message>& kinds) {
  std::vector<std::string> options;
  for (const Message& kind : kinds) {
    TypeWriter writer;
    (void)kind.edited(writer);
    options.push_back(text(tag_of(kind.kind()), "(", writer.out, ")"));
  }
  return options.empty() ? "UNIT" : joined(options, " | ");
}

}  // namespace touchstone::viewer::itf
