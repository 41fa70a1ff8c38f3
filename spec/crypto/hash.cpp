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

std::uint64_t prf(const Digest& key, std::uint64_t first, std::uint64_t second) {
  const std::array input{big_endian(first), big_endian(second)};
  std::array<std::uint8_t, crypto_shorthash_BYTES> output{};
  crypto_shorthash(output.data(), reinterpret_cast<const std::uint8_t*>(input.data()), sizeof(input), key.data());
  return from_big_endian(output);
}

Bytes expand(const Digest& key, std::uint64_t nonce, std::size_t size) {
  Bytes stream(size);
  if (size > 0) crypto_stream_chacha20(stream.data(), stream.size(), big_endian(nonce).data(), key.data());
  return stream;
}

Digest sha256(std::initializer_list<ByteView> parts) {
  Digest digest{};
  crypto_hash_sha256_state state;
  crypto_hash_sha256_init(&state);
  for (const ByteView part : parts) crypto_hash_sha256_update(&state, part.data(), part.size());
  crypto_hash_sha256_final(&state, digest.data());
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
