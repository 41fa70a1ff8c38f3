#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace touchstone {

using Bytes = std::vector<std::uint8_t>;
using ByteView = std::span<const std::uint8_t>;
using Digest = std::array<std::uint8_t, 32>;

inline ByteView bytes_of(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

Bytes concatenate(std::initializer_list<ByteView> parts);
std::array<std::uint8_t, 8> big_endian(std::uint64_t value);
std::uint64_t from_big_endian(ByteView at_most_eight_bytes);

std::string to_hex(ByteView bytes);
// Either case, with or without 0x. Throws InputError.
Bytes from_hex(std::string_view hex);

}  // namespace touchstone
