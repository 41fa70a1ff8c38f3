#pragma once

#include "spec/model/bytes.hpp"

namespace touchstone {

// The protocols' random oracle H: BLAKE2b-256 of the parts, one after another.
Digest hash(std::initializer_list<ByteView> parts);

using Digest512 = std::array<std::uint8_t, 64>;
Digest512 sha512(std::initializer_list<ByteView> parts);

}  // namespace touchstone
