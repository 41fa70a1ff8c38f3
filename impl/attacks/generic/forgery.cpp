#include "impl/attacks/generic/forgery.hpp"

namespace touchstone::attacks {
namespace {

// Counts the fields of some roles, and changes the one numbered `target`.
class Tweaker final : public FieldVisitor {
 public:
  Tweaker(std::initializer_list<Role> roles, std::optional<std::size_t> target, Choices& choices)
      : roles_(roles), target_(target), choices_(choices) {}
  [[nodiscard]] std::size_t fields_seen() const { return seen_; }

  std::uint64_t number(Field field, std::uint64_t value, std::uint64_t max) override {
    if (!is_target(field)) return value;
    if (max == 1) return 1 - value;
    const std::array<std::uint64_t, 8> nearby{value + 1, value - 1, value + 1, value - 1, value + 3, value * 2, 0, max};
    return std::min(choices_.pick(nearby), max);
  }
  bool presence(Field field, bool present) override { return is_target(field) != present; }
  std::size_t length(Field field, std::size_t length) override {
    if (!is_target(field)) return length;
    return length > 0 && choices_.chance(3, 4) ? length - 1 : std::min(length + 1, max_list_length);
  }
  std::optional<Digest> digest(Field field, const Digest& value) override {
    return is_target(field) ? std::optional(with_bit_flipped(value)) : std::nullopt;
  }
  std::optional<Bytes> proof(Field field, const Bytes& value) override {
    if (!is_target(field) || value.empty()) return std::nullopt;
    return choices_.chance(1, 4) ? Bytes(value.begin(), value.end() - 1) : with_bit_flipped(value);
  }

 private:
  bool is_target(Field field) { return std::ranges::find(roles_, field.role) != roles_.end() && seen_++ == target_; }

  template <class Container>
  Container with_bit_flipped(Container bytes) {
    const std::uint64_t bit = choices_.below(8 * bytes.size());
    bytes[bit / 8] ^= static_cast<std::uint8_t>(1U << bit % 8);
    return bytes;
  }

  std::initializer_list<Role> roles_;
  std::optional<std::size_t> target_;
  Choices& choices_;
  std::size_t seen_ = 0;
};

// Changes nothing, and knows whether it is inside a list.
class Editor : public FieldVisitor {
 public:
  std::uint64_t number(Field /*field*/, std::uint64_t value, std::uint64_t /*max*/) override { return value; }
  bool presence(Field /*field*/, bool present) override { return present; }
  std::size_t length(Field /*field*/, std::size_t length) override { return length; }
  std::optional<Digest> digest(Field /*field*/, const Digest& /*value*/) override { return std::nullopt; }
  std::optional<Bytes> proof(Field /*field*/, const Bytes& /*value*/) override { return std::nullopt; }
  void enter() override { ++depth; }
  void leave() override { --depth; }

  int depth = 0;
};

// Remembers the first field of each name in one message, and then writes them into another. It leaves lists alone.
class Splicer final : public Editor {
 public:
  explicit Splicer(Role role) : role_(role) {}
  void start_writing() { writing_ = true; }

  std::uint64_t number(Field field, std::uint64_t value, std::uint64_t max) override {
    return std::min(exchange(numbers_, field, value).value_or(value), max);
  }
  bool presence(Field field, bool present) override { return exchange(presences_, field, present).value_or(present); }
  std::optional<Digest> digest(Field field, const Digest& value) override { return exchange(digests_, field, value); }
  std::optional<Bytes> proof(Field field, const Bytes& value) override { return exchange(proofs_, field, value); }

 private:
  template <class Value>
  using Store = std::vector<std::pair<std::string_view, Value>>;

  template <class Value>
  std::optional<Value> exchange(Store<Value>& store, Field field, const Value& value) {
    if (field.role != role_ || depth > 0) return std::nullopt;
    const auto found = std::ranges::find(store, field.name, &Store<Value>::value_type::first);
    if (found != store.end()) return found->second;
    if (!writing_) store.emplace_back(field.name, value);
    return std::nullopt;
  }

  Role role_;
  bool writing_ = false;
  Store<std::uint64_t> numbers_;
  Store<bool> presences_;
  Store<Digest> digests_;
  Store<Bytes> proofs_;
};

struct Renamer final : Editor {
  Renamer(NodeId old_name, NodeId new_name) : from(old_name), to(new_name) {}
  std::uint64_t number(Field field, std::uint64_t value, std::uint64_t /*max*/) override {
    return field.role == Role::node && depth == 0 && value == from.value ? to.value : value;
  }

  NodeId from;
  NodeId to;
};

struct ProofFiller final : Editor {
  std::optional<Bytes> proof(Field /*field*/, const Bytes& value) override {
    if (depth > 0 || value.empty() || seen++ != target) return std::nullopt;
    Bytes filled(value.size(), fill);
    std::fill(filled.end() - std::ssize(filled) / 4, filled.end(), last_bit);
    return filled;
  }

  std::size_t seen = 0;
  std::optional<std::size_t> target;
  std::uint8_t fill = 0;
  std::uint8_t last_bit = 0;
};

}  // namespace

Message with_extreme_proof(const Message& message, Choices& choices) {
  ProofFiller filler;
  message.show(filler);
  if (filler.seen == 0) return message;
  filler.target = choices.below(std::exchange(filler.seen, 0));
  filler.fill = choices.chance(1, 2) ? 0xff : 0;
  filler.last_bit = choices.chance(1, 2) ? 1 : 0;
  return message.edited(filler);
}

Message renamed(const Message& message, NodeId from, NodeId to) {
  Renamer renamer(from, to);
  return message.edited(renamer);
}

Message tweaked(const Message& message, std::initializer_list<Role> roles, Choices& choices) {
  Tweaker counter(roles, std::nullopt, choices);
  message.show(counter);
  if (counter.fields_seen() == 0) return message;
  Tweaker tweaker(roles, choices.below(counter.fields_seen()), choices);
  return message.edited(tweaker);
}

Message spliced(const Message& message, const Message& donor, Role role) {
  Splicer splicer(role);
  donor.show(splicer);
  splicer.start_writing();
  return message.edited(splicer);
}

}  // namespace touchstone::attacks
