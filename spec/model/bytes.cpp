#include "spec/model/bytes.hpp"

#include <charconv>

#include <boost/endian/conversion.hpp>

#include "spec/model/errors.hpp"

namespace touchstone {

Bytes concatenate(std::initializer_list<ByteView> parts) {
  Bytes all;
  for (const ByteView part : parts) all.insert(all.end(), part.begin(), part.end());
  return all;
}

std::array<std::uint8_t, 8> big_endian(std::uint64_t value) {
  std::array<std::uint8_t, 8> bytes{};
  boost::endian::store_big_u64(bytes.data(), value);
  return bytes;
}

std::uint64_t from_big_endian(ByteView at_most_eight_bytes) {
  std::uint64_t value = 0;
  for (const std::uint8_t byte : at_most_eight_bytes) value = value << 8U | byte;
  return value;
}

std::string to_hex(ByteView bytes) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string hex;
  for (const std::uint8_t byte : bytes) hex += {digits[byte / 16U], digits[byte % 16U]};
  return hex;
}

Bytes from_hex(std::string_view hex) {
  if (hex.starts_with("0x") || hex.starts_with("0X")) hex.remove_prefix(2);
  if (hex.size() % 2 != 0) throw InputError("hex needs an even number of digits, and this has ", hex.size());
  Bytes bytes(hex.size() / 2);
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const char* pair = &hex[2 * i];
    if (std::from_chars(pair, pair + 2, bytes[i], 16).ptr != pair + 2) {
      throw InputError(quote(hex.substr(2 * i, 2)), " at digit ", 2 * i + 1, " is not hex");
    }
  }
  return bytes;
}

}  // namespace touchstone
