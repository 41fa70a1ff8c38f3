#include "spec/model/settings.hpp"

#include <algorithm>

#include "spec/model/errors.hpp"
#include "spec/model/numerals.hpp"

namespace touchstone {
namespace {

constexpr std::size_t share_places = 6;

}  // namespace

std::int64_t Setting::parse(std::string_view written) const {
  return at_place(text("setting '", name, "'"), [&] {
    if (kind == Kind::word) {
      const auto found = std::ranges::find(words, written);
      if (found == words.end()) throw InputError(unknown_name("value", written, words));
      return static_cast<std::int64_t>(found - words.begin());
    }
    const std::uint64_t value = kind == Kind::share ? parse_decimal(written, share_places) : parse_integer(written);
    if (value < static_cast<std::uint64_t>(min) || value > static_cast<std::uint64_t>(max)) {
      throw InputError(quote(written), " is out of range; give a value from ", format(min), " to ", format(max));
    }
    return static_cast<std::int64_t>(value);
  });
}

std::string Setting::format(std::int64_t value) const {
  if (kind == Kind::word) return std::string(words.at(static_cast<std::size_t>(value)));
  return format_decimal(static_cast<std::uint64_t>(value), kind == Kind::share ? share_places : 0);
}

bool Settings::defines(std::string_view name) const {
  return std::ranges::find(definitions_, name, &Setting::name) != definitions_.end();
}

void Settings::set(std::string_view name, std::string_view written) {
  const std::size_t index = index_of(name);
  values_[index] = definitions_[index].parse(written);
}

void Settings::complete(Picker& pick) {
  for (std::size_t i = 0; i < values_.size(); ++i) {
    const Setting& setting = definitions_[i];
    if (!values_[i]) values_[i] = std::clamp(setting.fallback(*this, pick), setting.min, setting.max);
  }
}

std::int64_t Settings::operator[](std::string_view name) const {
  const auto& value = values_[index_of(name)];
  if (!value) throw std::logic_error(text("setting '", name, "' was read while it was open"));
  return *value;
}

std::string Settings::written(std::string_view name) const {
  return definitions_[index_of(name)].format((*this)[name]);
}

std::vector<std::pair<std::string, std::string>> Settings::written() const {
  std::vector<std::pair<std::string, std::string>> all;
  for (const Setting& setting : definitions_) {
    if (has(setting.name)) all.emplace_back(setting.name, written(setting.name));
  }
  return all;
}

std::size_t Settings::index_of(std::string_view name) const {
  const auto found = std::ranges::find(definitions_, name, &Setting::name);
  if (found != definitions_.end()) return static_cast<std::size_t>(found - definitions_.begin());
  std::vector<std::string_view> known;
  for (const Setting& setting : definitions_) known.push_back(setting.name);
  throw InputError(unknown_name("setting", name, known));
}

}  // namespace touchstone
