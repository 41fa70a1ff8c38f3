#pragma once

#include "spec/crypto/hash.hpp"

namespace touchstone::fast::ifma {

// SHA-512 of eight messages at a time, of any lengths. The processor must have AVX-512.
void sha512_side_by_side(std::span<const ByteView> messages, std::span<Digest512> digests);

}  // namespace touchstone::fast::ifma
