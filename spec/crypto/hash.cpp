#include "spec/crypto/hash.hpp"

#include <sodium.h>

namespace touchstone {

Digest hash(std::initializer_list<ByteView> parts) {
  Digest digest{};
  crypto_generichash_state state;
  crypto_generichash_init(&state, nullptr, 0, digest.size());
  for (const ByteView part : parts) crypto_generichash_update(&state, part.data(), part.size());
  crypto_generichash_final(&state, digest.data(), digest.size());
  return digest;
}

Digest512 sha512(std::initializer_list<ByteView> parts) {
  Digest512 digest{};
  crypto_hash_sha512_state state;
  crypto_hash_sha512_init(&state);
  for (const ByteView part : parts) crypto_hash_sha512_update(&state, part.data(), part.size());
  crypto_hash_sha512_final(&state, digest.data());
  return digest;
}

}  // namespace touchstone
