#pragma once

#include <algorithm>
#include <optional>
#include <string_view>
#include <type_traits>

#include "spec/model/bytes.hpp"
#include "spec/model/units.hpp"

// A record lists its fields once:
//
//   static void fields(auto& self, auto&& field) { field("step", self.step); field("bit", self.bit); }
//
// Encoding, decoding, narration and the adversary's changes all follow from that list.

namespace touchstone {

inline constexpr std::size_t max_list_length = 4096;

// Opaque cryptographic evidence; only the back end that made it knows its layout.
template <class Tag>
struct Proof {
  Bytes bytes;
  friend bool operator==(const Proof&, const Proof&) = default;
};

struct Field {
  std::string_view name;
  Role role = Role::content;
  bool is_flag = false;
};

// Sees each field in order. What a method returns replaces the field, unless the record is const.
class FieldVisitor {
 public:
  virtual ~FieldVisitor() = default;
  virtual std::uint64_t number(Field field, std::uint64_t value, std::uint64_t max) = 0;
  virtual bool presence(Field field, bool present) = 0;
  virtual std::size_t length(Field field, std::size_t length) = 0;
  virtual std::optional<Digest> digest(Field field, const Digest& value) = 0;
  virtual std::optional<Bytes> proof(Field field, const Bytes& value) = 0;
  // Around the items of a list.
  virtual void enter() {}
  virtual void leave() {}
  // Around the fields of a record.
  virtual void open(Field /*field*/) {}
  virtual void close() {}
};

template <class T>
void walk(FieldVisitor& visitor, std::string_view name, T& value);

namespace detail {

template <class T, template <class...> class Template>
inline constexpr bool is_a = false;
template <template <class...> class Template, class... Arguments>
inline constexpr bool is_a<Template<Arguments...>, Template> = true;

template <class T, class New>
void replace(T& target, New&& replacement) {
  if constexpr (!std::is_const_v<T>) target = std::forward<New>(replacement);
}

// An enumeration must be dense from zero, with an overload `last(Enum)` beside it.
template <class T>
void walk_number(FieldVisitor& visitor, Field field, T& value) {
  using Plain = std::remove_const_t<T>;
  std::uint64_t max = 0;
  if constexpr (std::is_enum_v<Plain>) {
    max = static_cast<std::uint64_t>(last(value));
  } else {
    max = static_cast<std::uint64_t>(std::numeric_limits<Plain>::max());
  }
  replace(value, static_cast<Plain>(visitor.number(field, static_cast<std::uint64_t>(value), max)));
}

template <class T>
void walk_optional(FieldVisitor& visitor, std::string_view name, T& value) {
  constexpr Role role = is_a<typename T::value_type, Proof> ? Role::proof : Role::content;
  const bool present = visitor.presence({name, role}, value.has_value());
  if constexpr (!std::is_const_v<T>) {
    if (!present) value.reset();
    if (present && !value) value = typename T::value_type{};
  }
  if (value) walk(visitor, name, *value);
}

template <class T>
void walk_list(FieldVisitor& visitor, std::string_view name, T& list) {
  const std::size_t length = visitor.length({name}, list.size());
  if constexpr (!std::is_const_v<T>) list.resize(length);
  visitor.enter();
  for (auto& item : list) walk(visitor, name, item);
  visitor.leave();
}

}  // namespace detail

template <class T>
void walk(FieldVisitor& visitor, std::string_view name, T& value) {
  using Plain = std::remove_const_t<T>;
  if constexpr (std::is_integral_v<Plain> || std::is_enum_v<Plain>) {
    detail::walk_number(visitor, {name, Role::content, std::is_same_v<Plain, bool>}, value);
  } else if constexpr (requires { Plain::role; }) {
    detail::walk_number(visitor, {name, Plain::role}, value.value);
  } else if constexpr (std::is_same_v<Plain, Digest>) {
    if (const auto changed = visitor.digest({name}, value)) detail::replace(value, *changed);
  } else if constexpr (detail::is_a<Plain, Proof>) {
    if (auto changed = visitor.proof({name, Role::proof}, value.bytes)) detail::replace(value.bytes, *changed);
  } else if constexpr (detail::is_a<Plain, std::optional>) {
    detail::walk_optional(visitor, name, value);
  } else if constexpr (detail::is_a<Plain, std::vector>) {
    detail::walk_list(visitor, name, value);
  } else if constexpr (requires { Plain::is_handle; }) {
    Plain::fields(value, [&](std::string_view /*inner*/, auto& record) { walk(visitor, name, record); });
  } else {
    visitor.open({name});
    Plain::fields(value, [&](std::string_view inner, auto& member) { walk(visitor, inner, member); });
    visitor.close();
  }
}

}  // namespace touchstone
