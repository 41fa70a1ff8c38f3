#include "spec/model/numerals.hpp"

#include <algorithm>
#include <charconv>

#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

bool is_digits(std::string_view word) {
  return !word.empty() && word.find_first_not_of("0123456789") == std::string_view::npos;
}

std::uint64_t value_of(std::string_view digits, std::string_view as_written) {
  std::uint64_t value = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc{}) {
    throw InputError(quote(as_written), " is too large: the limit is 2^64 - 1 of the smallest unit");
  }
  return value;
}

}  // namespace

std::uint64_t parse_integer(std::string_view digits) {
  if (!is_digits(digits)) throw InputError(quote(digits), " is not a whole number of zero or more");
  return value_of(digits, digits);
}

std::size_t decimal_places(std::string_view number) {
  const std::size_t point = number.find('.');
  return point == std::string_view::npos ? 0 : number.find_last_not_of('0') - point;
}

std::uint64_t parse_decimal(std::string_view number, std::size_t places) {
  const std::size_t point = std::min(number.find('.'), number.size());
  std::string digits = text(number.substr(0, point), number.substr(std::min(point + 1, number.size())));
  if (number.starts_with('-')) throw InputError(quote(number), " is negative");
  if (!is_digits(digits)) throw InputError(quote(number), " is not a plain number such as 1500 or 0.25");
  if (decimal_places(number) > places) throw InputError(quote(number), " has more than ", places, " decimal places");
  digits.resize(point + places, '0');
  return value_of(text("0", digits), number);
}

std::string format_decimal(std::uint64_t scaled, std::size_t places) {
  std::string digits = std::to_string(scaled);
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  digits.insert(digits.size() - places, 1, '.');
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.back() == '.') digits.pop_back();
  return digits;
}

}  // namespace touchstone
