#pragma once

#include "spec/model/bytes.hpp"

namespace touchstone::ed25519 {

using Seed = Digest;
using PublicKey = Digest;
inline constexpr std::size_t signature_size = 64;

PublicKey public_key(const Seed& seed);
Bytes sign(const Seed& seed, ByteView content);
bool verify(const PublicKey& key, ByteView content, ByteView signature);
void wipe(Seed& seed);

}  // namespace touchstone::ed25519
