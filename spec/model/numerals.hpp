#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace touchstone {

// Decimal digits only, up to 2^64 - 1. Throws InputError.
std::uint64_t parse_integer(std::string_view digits);

// The digits after the point, not counting zeros at the end.
std::size_t decimal_places(std::string_view number);
// The number times 10^places, exactly: "1.25" at 3 places is 1250. Throws InputError.
std::uint64_t parse_decimal(std::string_view number, std::size_t places);
// The shortest text that parse_decimal reads back.
std::string format_decimal(std::uint64_t scaled, std::size_t places);

}  // namespace touchstone
