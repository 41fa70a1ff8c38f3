#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "spec/model/units.hpp"

namespace touchstone {

class Settings;

// Chooses among the values that a setting takes when the user leaves it open. The first is the plainest.
class Picker {
 public:
  virtual ~Picker() = default;
  virtual std::int64_t among(std::initializer_list<std::int64_t> values) = 0;
};

template <std::int64_t... Values>
std::int64_t one_of(const Settings& /*known*/, Picker& pick) {
  return pick.among({Values...});
}

// One parameter of a protocol. Every value is held as an integer: a share in millionths, a word by its index.
struct Setting {
  enum class Kind : std::uint8_t { integer, share, word };

  std::string_view name;
  std::string_view meaning;
  std::string_view when_open;  // `fallback`, in words.
  // May read the settings listed before this one, and those that the user gave.
  std::int64_t (*fallback)(const Settings& known, Picker& pick);
  Kind kind = Kind::integer;
  std::int64_t min = 0;
  std::int64_t max = Share::whole;
  std::vector<std::string_view> words{};
  bool shrinks = false;  // Lowering it only cuts a run short.
  // For a setting that came later than its protocol: the value of the traces that lack it.
  std::optional<std::int64_t> in_older_traces{};

  // Throws InputError.
  [[nodiscard]] std::int64_t parse(std::string_view written) const;
  [[nodiscard]] std::string format(std::int64_t value) const;
};

enum class Variant : std::uint8_t { repaired, as_published };

// The parameters of a protocol: some given, the rest open until `complete` fills them.
class Settings {
 public:
  explicit Settings(std::span<const Setting> definitions) : definitions_(definitions), values_(definitions.size()) {}

  [[nodiscard]] bool defines(std::string_view name) const;
  // Throws InputError for an unknown name or a value out of range.
  void set(std::string_view name, std::string_view written);
  void complete(Picker& pick);

  [[nodiscard]] bool has(std::string_view name) const { return values_[index_of(name)].has_value(); }
  [[nodiscard]] std::int64_t operator[](std::string_view name) const;
  [[nodiscard]] std::uint32_t count(std::string_view name) const { return static_cast<std::uint32_t>((*this)[name]); }
  [[nodiscard]] std::string written(std::string_view name) const;
  // Names and values of those that are not open, as `set` takes them.
  [[nodiscard]] std::vector<std::pair<std::string, std::string>> written() const;

  Variant variant = Variant::repaired;
  std::shared_ptr<const std::vector<Stake>> stake_table;  // Null unless the user gave one.

 private:
  [[nodiscard]] std::size_t index_of(std::string_view name) const;

  std::span<const Setting> definitions_;
  std::vector<std::optional<std::int64_t>> values_;
};

}  // namespace touchstone
