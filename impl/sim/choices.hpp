#pragma once

#include <bit>
#include <utility>

#include "impl/crypto/fingerprint.hpp"
#include "spec/model/settings.hpp"

namespace touchstone {

// The one source of everything that a run leaves open, lottery coins aside. Zero is always the plainest answer.
// Draw one value a statement: compilers evaluate arguments in different orders.
class Choices : public Picker {
 public:
  // From 0 to bound - 1, for a bound of 1 or more.
  virtual std::uint64_t below(std::uint64_t bound) = 0;

  bool chance(std::uint64_t times, std::uint64_t in) { return below(in) + times >= in; }
  Time between(Time least, Time most) {
    return least + Time{static_cast<std::int64_t>(below(static_cast<std::uint64_t>((most - least).value) + 1))};
  }
  template <class Items>
  const auto& pick(const Items& items) {
    return *(items.begin() + static_cast<std::ptrdiff_t>(below(items.size())));
  }
  std::int64_t among(std::initializer_list<std::int64_t> values) final { return pick(values); }
  template <class Item>
  void shuffle(std::vector<Item>& items) {
    for (std::size_t i = 0; i + 1 < items.size(); ++i) std::swap(items[i], items[i + below(items.size() - i)]);
  }
};

// SplitMix64, scaled by multiplication. Changing either would change what every seed means.
class SeededChoices final : public Choices {
 public:
  explicit SeededChoices(std::uint64_t seed) : state_(seed) {}
  std::uint64_t below(std::uint64_t bound) override {
    return static_cast<std::uint64_t>(Wide{scramble(state_ += golden_gamma)} * bound >> 64U);
  }

 private:
  std::uint64_t state_;
};

// Reads its answers from the bytes of a fuzzer or of RapidCheck. When they run out a seeded stream takes over, so
// that a short input still gives a lively run.
class ByteChoices final : public Choices {
 public:
  ByteChoices(ByteView bytes, std::uint64_t seed) : bytes_(bytes), rest_(seed) {}
  std::uint64_t below(std::uint64_t bound) override {
    const std::size_t width = (static_cast<std::size_t>(std::bit_width(bound - 1)) + 7) / 8;
    if (width > bytes_.size()) return rest_.below(bound);
    return from_big_endian(std::exchange(bytes_, bytes_.subspan(width)).first(width)) % bound;
  }

 private:
  ByteView bytes_;
  SeededChoices rest_;
};

}  // namespace touchstone
