#pragma once

#include "spec/model/bytes.hpp"

namespace touchstone {

// The protocols' random oracle H: BLAKE2b-256 of the parts, one after another.
Digest hash(std::initializer_list<ByteView> parts);

// SipHash-2-4 under the first half of the key: a quick pseudorandom function.
std::uint64_t prf(const Digest& key, std::uint64_t first, std::uint64_t second);

// The ChaCha20 stream of a key.
Bytes expand(const Digest& key, std::uint64_t nonce, std::size_t size);

Digest sha256(std::initializer_list<ByteView> parts);

using Digest512 = std::array<std::uint8_t, 64>;
Digest512 sha512(std::initializer_list<ByteView> parts);

}  // namespace touchstone
