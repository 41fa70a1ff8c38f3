#include "impl/files/amounts.hpp"

#include <algorithm>
#include <charconv>

#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

constexpr std::size_t largest_exponent = 99;

bool take_prefix(std::string_view& rest, std::string_view prefix) {
  if (!rest.starts_with(prefix)) return false;
  rest.remove_prefix(prefix.size());
  return true;
}

std::string_view take_digits(std::string_view& rest) {
  const auto* const end = std::ranges::find_if(rest, [](char letter) { return letter < '0' || letter > '9'; });
  const std::string_view digits(rest.begin(), end);
  rest.remove_prefix(digits.size());
  return digits;
}

std::string_view group_separator(std::string_view rest, DecimalMark mark) {
  for (const std::string_view separator :
       {mark == DecimalMark::point ? "," : ".", " ", "'", "_", "\u00a0", "\u2009", "\u202f", "\u2019"}) {
    if (rest.starts_with(separator)) return separator;
  }
  return {};
}

// Only well-formed groups count, which is what tells 1,5 from 1,500: threes, or twos before a last three as in India.
std::optional<std::string> take_whole_part(std::string_view& rest, DecimalMark mark) {
  std::string digits(take_digits(rest));
  const std::string_view separator = rest.empty() ? rest : group_separator(rest, mark);
  if (separator.empty()) return digits;
  const std::size_t first = digits.size();
  bool threes = first <= 3;
  bool twos = first <= 2 && separator == ",";
  while (take_prefix(rest, separator)) {
    const std::string_view group = take_digits(rest);
    threes = threes && group.size() == 3;
    twos = twos && group.size() == (rest.starts_with(separator) ? 2U : 3U);
    digits += group;
  }
  if (first == 0 || digits.starts_with('0') || !(threes || twos)) return std::nullopt;
  return digits;
}

// Moves the point, padding with zeros where it leaves the digits.
bool apply_exponent(std::string_view rest, std::string& digits, std::size_t& point) {
  if (!take_prefix(rest, "e") && !take_prefix(rest, "E")) return false;
  const bool leftwards = take_prefix(rest, "-");
  if (!leftwards) take_prefix(rest, "+");
  std::size_t places = 0;
  const auto [end, error] = std::from_chars(rest.begin(), rest.end(), places);
  if (error != std::errc{} || end != rest.end() || places > largest_exponent) return false;
  if (leftwards) {
    digits.insert(0, places, '0');
  } else {
    point += places;
    digits.resize(std::max(digits.size(), point), '0');
  }
  return true;
}

}  // namespace

DecimalMark parse_decimal_mark(std::string_view word) {
  if (word != "point" && word != "comma") throw InputError(unknown_name("decimal mark", word, {"point", "comma"}));
  return word == "point" ? DecimalMark::point : DecimalMark::comma;
}

std::optional<std::string> plain_number(std::string_view written, DecimalMark mark) {
  const bool negative = take_prefix(written, "-") || take_prefix(written, "\u2212");
  if (!negative) take_prefix(written, "+");
  std::optional<std::string> digits = take_whole_part(written, mark);
  if (!digits) return std::nullopt;
  std::size_t point = digits->size();
  if (take_prefix(written, mark == DecimalMark::point ? "." : ",")) {
    *digits += take_digits(written);
    // A comma at either end is more likely a separator.
    if (mark == DecimalMark::comma && (point == 0 || point == digits->size())) return std::nullopt;
  }
  if (digits->empty() || (!written.empty() && !apply_exponent(written, *digits, point))) return std::nullopt;
  if (point < digits->size()) digits->insert(point, 1, '.');
  if (negative) digits->insert(0, 1, '-');
  return digits;
}

bool is_amount(std::string_view written) {
  return plain_number(written, DecimalMark::point) || plain_number(written, DecimalMark::comma);
}

}  // namespace touchstone
