#pragma once

#include <memory>
#include <utility>

#include <boost/smart_ptr/intrusive_ptr.hpp>
#include <boost/smart_ptr/intrusive_ref_counter.hpp>

#include "spec/model/fields.hpp"

namespace touchstone {

// A record (see fields.hpp) that has a name of its own: `static constexpr std::string_view kind`.
template <class T>
concept Kinded = requires { std::string_view{T::kind}; };

// An immutable record of any kind: what nodes send, and what they take from and give to their environment.
// Copies share one stored record. A message belongs to one thread at a time.
class Message {
 public:
  template <Kinded T>
  Message(T record) : stored_(new StoredAs<T>(std::move(record))) {}

  template <Kinded T>
  [[nodiscard]] const T* as() const {
    return stored_->kind == &T::kind ? &known_to_be<T>() : nullptr;
  }
  template <Kinded T>
  [[nodiscard]] const T& known_to_be() const {
    return static_cast<const StoredAs<T>&>(*stored_).record;
  }

  [[nodiscard]] std::string_view kind() const { return *stored_->kind; }
  // Whether its kind declares `static constexpr bool routine`: such an output is left out of a run's story.
  [[nodiscard]] bool is_routine() const { return stored_->is_routine(); }
  void show(FieldVisitor& visitor) const { stored_->show(visitor); }
  // A copy with the fields that the visitor returns.
  [[nodiscard]] Message edited(FieldVisitor& visitor) const { return stored_->edited(visitor); }

  // Checks the message once for all of its recipients. `basis` must name everything besides the message itself
  // that `check` depends on; the result is then the same as if each recipient had checked for itself.
  template <class Check>
  const auto& checked(const Digest& basis, const Check& check) const {
    using Result = decltype(check());
    static constexpr char this_check = 0;
    for (const Memo& memo : stored_->memos) {
      if (memo.check == &this_check && memo.basis == basis) return *static_cast<const Result*>(memo.result.get());
    }
    auto result = std::make_shared<const Result>(check());
    stored_->memos.push_back({&this_check, basis, result});
    return *result;
  }

 private:
  struct Memo {
    const void* check;
    Digest basis;
    std::shared_ptr<const void> result;
  };

  struct Stored : boost::intrusive_ref_counter<Stored, boost::thread_unsafe_counter> {
    explicit Stored(const std::string_view* name) : kind(name) {}
    virtual ~Stored() = default;
    [[nodiscard]] virtual bool is_routine() const = 0;
    virtual void show(FieldVisitor& visitor) const = 0;

    [[nodiscard]] virtual Message edited(FieldVisitor& visitor) const = 0;

    const std::string_view* kind;
    mutable std::vector<Memo> memos;
  };

  template <class T>
  struct StoredAs final : Stored {
    explicit StoredAs(T value) : Stored(&T::kind), record(std::move(value)) {}
    [[nodiscard]] bool is_routine() const override {
      return requires { T::routine; };
    }
    void show(FieldVisitor& visitor) const override { walk(visitor, T::kind, record); }

    [[nodiscard]] Message edited(FieldVisitor& visitor) const override {
      T changed = record;
      walk(visitor, T::kind, changed);
      return changed;
    }

    T record;
  };

  boost::intrusive_ptr<const Stored> stored_;
};

// A message whose kind is known. As a field of another message, it keeps its remembered checks.
template <Kinded T>
class Shared : public Message {
 public:
  static constexpr bool is_handle = true;

  Shared() : Message(T{}) {}
  explicit Shared(T record) : Message(std::move(record)) {}
  static std::optional<Shared> from(const Message& message) {
    return message.as<T>() != nullptr ? std::optional(Shared(message)) : std::nullopt;
  }

  friend bool operator==(const Shared& a, const Shared& b) { return &*a == &*b || *a == *b; }
  static void fields(const Shared& self, auto&& field) { field(T::kind, *self); }
  static void fields(Shared& self, auto&& field) {
    T changed = *self;
    field(T::kind, changed);
    if (changed != *self) self = Shared(std::move(changed));
  }

  const T& operator*() const { return known_to_be<T>(); }
  const T* operator->() const { return &known_to_be<T>(); }

 private:
  explicit Shared(const Message& message) : Message(message) {}
};

}  // namespace touchstone
