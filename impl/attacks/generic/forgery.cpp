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

// Remembers the first field of each name in one message, and then writes them into another. It leaves lists alone.
class Splicer final : public FieldVisitor {
 public:
  explicit Splicer(Role role) : role_(role) {}
  void start_writing() { writing_ = true; }

  std::uint64_t number(Field field, std::uint64_t value, std::uint64_t max) override {
    return std::min(exchange(numbers_, field, value).value_or(value), max);
  }
  bool presence(Field field, bool present) override { return exchange(presences_, field, present).value_or(present); }
  std::size_t length(Field /*field*/, std::size_t length) override { return length; }
  std::optional<Digest> digest(Field field, const Digest& value) override { return exchange(digests_, field, value); }
  std::optional<Bytes> proof(Field field, const Bytes& value) override { return exchange(proofs_, field, value); }
  void enter() override { ++depth_; }
  void leave() override { --depth_; }

 private:
  template <class Value>
  using Store = std::vector<std::pair<std::string_view, Value>>;

  template <class Value>
  std::optional<Value> exchange(Store<Value>& store, Field field, const Value& value) {
    if (field.role != role_ || depth_ > 0) return std::nullopt;
    const auto found = std::ranges::find(store, field.name, &Store<Value>::value_type::first);
    if (found != store.end()) return found->second;
    if (!writing_) store.emplace_back(field.name, value);
    return std::nullopt;
  }

  Role role_;
  bool writing_ = false;
  int depth_ = 0;
  Store<std::uint64_t> numbers_;
  Store<bool> presences_;
  Store<Digest> digests_;
  Store<Bytes> proofs_;
};

}  // namespace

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
