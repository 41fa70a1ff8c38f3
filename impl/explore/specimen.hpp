#pragma once

#include "impl/crypto/fingerprint.hpp"
#include "impl/explore/rows.hpp"
#include "spec/model/node.hpp"
#include "spec/model/node_set.hpp"

namespace touchstone::search {

// A node whose states can be compared.
class Specimen {
 public:
  virtual ~Specimen() = default;
  virtual void step(const Event& event, Context& context) = 0;
  [[nodiscard]] virtual std::unique_ptr<Specimen> copy() const = 0;
  [[nodiscard]] virtual std::uint64_t hash() const = 0;
  // These two take a specimen of the same machine.
  virtual void assign(const Specimen& other) = 0;
  [[nodiscard]] virtual bool equals(const Specimen& other) const = 0;
};

template <class Field>
void absorb_field(std::uint64_t& hash, const Field& field) {
  if constexpr (std::is_integral_v<Field> || std::is_enum_v<Field>) {
    hash = (hash + static_cast<std::uint64_t>(field) + 1) * golden_gamma;
  } else if constexpr (std::is_same_v<Field, NodeSet>) {
    field.for_each([&](NodeId node) { absorb_field(hash, node); });
    hash = scramble(hash);
  } else if constexpr (requires { field.has_value(); }) {
    if (field) absorb_field(hash, *field);
  } else if constexpr (requires { field.begin(); }) {
    for (const auto& item : field) absorb_field(hash, item);
  } else {
    absorb_field(hash, field.value);
  }
}

// The machine needs `==`, and `hash(field)`, which passes on any of its members.
template <class Machine>
class SpecimenOf final : public Specimen {
 public:
  explicit SpecimenOf(Machine machine) : machine_(std::move(machine)) {}

  void step(const Event& event, Context& context) override { machine_.step(event, context); }
  [[nodiscard]] std::unique_ptr<Specimen> copy() const override { return std::make_unique<SpecimenOf>(machine_); }
  [[nodiscard]] std::uint64_t hash() const override {
    std::uint64_t hash = 0;
    machine_.hash([&](const auto&... fields) { (absorb_field(hash, fields), ...); });
    return scramble(hash);
  }
  void assign(const Specimen& other) override { machine_ = static_cast<const SpecimenOf&>(other).machine_; }
  [[nodiscard]] bool equals(const Specimen& other) const override {
    return machine_ == static_cast<const SpecimenOf&>(other).machine_;
  }

 private:
  Machine machine_;
};

class Specimens {
 public:
  Id number(const Specimen& specimen) {
    const auto [id, is_new] = numbering_.number(specimen.hash(), [&](Id old) { return all_[old]->equals(specimen); });
    if (is_new) all_.push_back(specimen.copy());
    return id;
  }
  [[nodiscard]] const Specimen& operator[](Id id) const { return *all_[id]; }

 private:
  Numbering numbering_;
  std::vector<std::unique_ptr<Specimen>> all_;
};

}  // namespace touchstone::search
