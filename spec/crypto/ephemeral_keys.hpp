#pragma once

#include <map>

#include "spec/crypto/ed25519.hpp"
#include "spec/crypto/merkle.hpp"
#include "spec/model/keys.hpp"

namespace touchstone {

// Algorand's single-use keys in Merkle form (5.2, footnote 16), with the cascade of 6.2: the last key of a round's
// stash vouches for the root of a further stash, whose last key vouches for the next, and so on.
//
// A signature is, for each stash on the way: a public key, its path, and its signature of the next root and that
// root; in the last stash, its signature of the content.
class EphemeralKeys {
 public:
  // The caller must forget `master`, or erasure means nothing.
  EphemeralKeys(const ed25519::Seed& master, KeyPlan plan);

  [[nodiscard]] const Digest& root() const { return first_.tree.root(); }
  std::optional<EphemeralSignature> sign(KeySlot slot, ByteView content);
  void erase(KeySlot slot);
  void erase_before(Round round);

  static bool verify(const Digest& root, KeyPlan plan, KeySlot slot, ByteView content,
                     const EphemeralSignature& signature);

 private:
  struct Stash {
    Stash(const ed25519::Seed& source, std::size_t size);
    [[nodiscard]] std::optional<Bytes> sign(std::size_t position, ByteView content) const;
    void erase(std::size_t position);

    std::vector<std::optional<ed25519::Seed>> secrets;
    MerkleTree tree;
    Bytes voucher;  // The start of every signature from this stash.
  };
  struct Place {
    Stash* stash;
    std::size_t position;
  };

  // Extends the cascade as far as the slot needs. Nothing if a key on the way is gone.
  std::optional<Place> find(KeySlot slot);

  KeyPlan plan_;
  Stash first_;
  std::map<Round, std::vector<Stash>> cascades_;
  Round erased_before_;
};

}  // namespace touchstone
