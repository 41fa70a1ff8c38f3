#pragma once

#include <stdexcept>

#include "impl/crypto/code_path.hpp"
#include "spec/crypto/hash.hpp"
#include "spec/crypto/integer.hpp"
#include "spec/model/text.hpp"

// RapidCheck and libFuzzer both feed bytes to the same comparisons of fast code with the reference.

namespace touchstone::properties {

using reference::Integer;

// Turns bytes into values that lean towards the edges. When they run out, the rest follows from them.
class Tape {
 public:
  explicit Tape(ByteView bytes) : rest_(bytes), key_(hash({bytes})) {}

  std::uint64_t below(std::uint64_t bound) {
    std::uint64_t value = 0;
    for (std::uint64_t span = bound - 1; span > 0; span >>= 8U) value = value << 8U | byte();
    return value % bound;
  }
  bool one_in(std::uint64_t odds) { return below(odds) == odds - 1; }
  template <class Choices>
  auto among(const Choices& choices) {
    return choices[below(choices.size())];
  }

  Bytes noise(std::size_t size) { return expand({}, below(std::uint64_t{1} << 32U), size); }
  Digest digest() { return hash({noise(8)}); }

  // Below 2^bits: even noise, or a power of two and a little, or limbs that are empty, full or nearly so.
  Integer number(std::size_t bits, std::size_t limb_bits = 64) {
    const Integer end = Integer(1) << bits;
    const std::uint64_t shape = below(4);
    if (shape == 0) return reference::read_big_endian(noise(bits / 8 + 1)) % end;
    if (shape == 1) {
      const Integer power = Integer(1) << (one_in(2) ? bits : below(bits + 1));
      return reference::modulo(power + below(41) - 20, end);
    }
    const Integer base = Integer(1) << limb_bits;
    Integer value;
    Integer limb;
    for (std::size_t filled = 0; filled < bits; filled += limb_bits) {
      if (filled == 0 || one_in(shape == 2 ? 1 : 8))
        limb = among(std::array<Integer, 6>{0, 1, base / 2, base - 1, base - 2, reference::read_big_endian(noise(8))});
      value = value * base + limb % base;
    }
    return value % end;
  }

 private:
  std::uint8_t byte() {
    if (rest_.empty()) return static_cast<std::uint8_t>(prf(key_, overrun_++, 0));
    const std::uint8_t next = rest_.front();
    rest_ = rest_.subspan(1);
    return next;
  }

  ByteView rest_;
  Digest key_;
  std::uint64_t overrun_ = 0;
};

inline void expect(bool agrees, std::string_view what) {
  if (!agrees) throw std::logic_error(text("the fast code and the reference differ: ", what));
}

inline void expect(bool agrees, std::string_view what, fast::CodePath path) {
  if (!agrees) expect(false, text(what, ", on the ", name_of(path), " path"));
}

struct Layer {
  const char* name;
  void (*compare)(Tape& tape);
};

}  // namespace touchstone::properties
