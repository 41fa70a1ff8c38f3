// Ephemeral keys against a model of them, and their verifier on changed signatures.

#include "spec/crypto/ephemeral_keys.hpp"

#include <set>

#include "properties/crypto_tape.hpp"

using namespace touchstone;

namespace {

void require(bool condition, std::string_view what) {
  if (!condition) throw std::logic_error(text("ephemeral keys: ", what));
}

KeySlot any_slot(properties::Tape& tape) {
  const Round round{static_cast<std::uint32_t>(tape.below(4))};
  return {round, Step{static_cast<std::uint32_t>(tape.below(12))}};
}

void try_forgeries(const Digest& root, KeyPlan plan, KeySlot slot, const EphemeralSignature& right,
                   properties::Tape& tape) {
  const KeySlot other = any_slot(tape);
  require(EphemeralKeys::verify(root, plan, other, {}, right) == (other == slot),
          "a signature holds for its slot alone");
  require(!EphemeralKeys::verify(root, plan, slot, Bytes{1}, right), "a signature holds for its content alone");
  EphemeralSignature changed = right;
  if (tape.one_in(2)) {
    changed.bytes.resize(tape.below(2 * right.bytes.size()));
  } else {
    const std::size_t place = tape.below(right.bytes.size());
    changed.bytes[place] ^= static_cast<std::uint8_t>(tape.below(256));
  }
  require(EphemeralKeys::verify(root, plan, slot, {}, changed) == (changed == right),
          "only the signature itself holds");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  properties::Tape tape({data, size});
  const KeyPlan plan{Round{3}, Step{1 + static_cast<std::uint32_t>(tape.below(4))}, Step{10}};
  EphemeralKeys keys(Digest{}, plan);
  std::set<KeySlot> erased;
  Round erased_before;
  for (std::uint64_t moves = 1 + tape.below(8); moves > 0; --moves) {
    const KeySlot slot = any_slot(tape);
    if (tape.one_in(8)) {
      keys.erase_before(slot.round);
      erased_before = std::max(erased_before, slot.round);
    } else if (tape.one_in(3)) {
      keys.erase(slot);
      erased.insert(slot);
    } else {
      const auto signature = keys.sign(slot, {});
      const bool exists = plan.covers(slot) && slot.round >= erased_before && !erased.contains(slot);
      require(signature.has_value() == exists, "just the keys that were not erased can sign");
      if (signature) try_forgeries(keys.root(), plan, slot, *signature, tape);
    }
  }
  return 0;
}
