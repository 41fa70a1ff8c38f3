#include "spec/crypto/ed25519.hpp"

#include <sodium.h>

namespace touchstone::ed25519 {
namespace {

struct KeyPair {
  explicit KeyPair(const Seed& seed) { crypto_sign_seed_keypair(public_key.data(), secret.data(), seed.data()); }
  KeyPair(const KeyPair&) = delete;
  KeyPair& operator=(const KeyPair&) = delete;
  ~KeyPair() { sodium_memzero(secret.data(), secret.size()); }

  PublicKey public_key{};
  std::array<std::uint8_t, crypto_sign_SECRETKEYBYTES> secret{};
};

}  // namespace

PublicKey public_key(const Seed& seed) { return KeyPair(seed).public_key; }

Bytes sign(const Seed& seed, ByteView content) {
  Bytes signature(signature_size);
  crypto_sign_detached(signature.data(), nullptr, content.data(), content.size(), KeyPair(seed).secret.data());
  return signature;
}

bool verify(const PublicKey& key, ByteView content, ByteView signature) {
  return signature.size() == signature_size &&
         crypto_sign_verify_detached(signature.data(), content.data(), content.size(), key.data()) == 0;
}

void wipe(Seed& seed) { sodium_memzero(seed.data(), seed.size()); }

}  // namespace touchstone::ed25519
