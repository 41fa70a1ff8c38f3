#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// Numbers as people and spreadsheets write them.

namespace touchstone {

enum class DecimalMark : std::uint8_t { point, comma };

// Throws InputError.
DecimalMark parse_decimal_mark(std::string_view word);

// The same number as parse_decimal takes it, without grouping or exponent: "1.234,5" with a decimal comma is "1234.5".
// Nothing if it is not a number with this mark.
std::optional<std::string> plain_number(std::string_view written, DecimalMark mark);

// With either mark, and perhaps negative.
bool is_amount(std::string_view written);

}  // namespace touchstone
