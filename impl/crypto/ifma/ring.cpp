#ifdef __x86_64__

#include "impl/crypto/vdf/ring.hpp"

#include "impl/crypto/ifma/vector.hpp"

namespace touchstone::fast::ifma {
namespace {

constexpr unsigned digit_bits = 52;
constexpr Word digit_mask = low_bits(digit_bits);

// Row i of `digits` is the weight of digit i of a product's upper half. `top` is the weight of a residue's highest bit.
template <std::size_t length>
struct alignas(64) Weights {
  Word digits[length][length];
  Word top[length];
};

}  // namespace
}  // namespace touchstone::fast::ifma

TOUCHSTONE_BEGIN_IFMA
namespace touchstone::fast::ifma {
namespace {

// A residue is `size` vectors of 52-bit digits. The modulus must leave 32 of those bits free.
template <std::size_t size>
struct Folding {
  static constexpr std::size_t length = 8 * size;

  // Sums of the low and the high halves of products. A high half belongs one digit further up.
  template <std::size_t count>
  struct Halves {
    Vector low[count] = {};
    Vector high[count] = {};

    TOUCHSTONE_INLINE void add(std::size_t at, Vector x, Vector y) {
      low[at] = add_low(low[at], x, y);
      high[at] = add_high(high[at], x, y);
    }
    TOUCHSTONE_INLINE void add(std::size_t at, Vector x, Vector y, LaneMask lanes) {
      low[at] = typed(_mm512_mask_madd52lo_epu64(raw(low[at]), lanes, raw(x), raw(y)));
      high[at] = typed(_mm512_mask_madd52hi_epu64(raw(high[at]), lanes, raw(x), raw(y)));
    }
    TOUCHSTONE_INLINE void join(Vector (&sum)[count]) {
      move_up(high);
      TOUCHSTONE_UNROLL
      for (std::size_t i = 0; i < count; ++i) sum[i] = low[i] + high[i];
    }
  };

  // By one digit. The top one is lost.
  template <std::size_t count>
  TOUCHSTONE_INLINE static void move_up(Vector (&x)[count]) {
    TOUCHSTONE_UNROLL
    for (std::size_t n = 1; n <= count; ++n) {
      const std::size_t i = count - n;
      x[i] = __builtin_shufflevector(i > 0 ? x[i - 1] : Vector{}, x[i], 7, 8, 9, 10, 11, 12, 13, 14);
    }
  }

  template <std::size_t count>
  TOUCHSTONE_INLINE static void load(Vector (&x)[count], const Word* digits) {
    TOUCHSTONE_UNROLL
    for (std::size_t i = 0; i < count; ++i) x[i] = i < size ? load_vector(digits + 8 * i) : Vector{};
  }

  // One round of carries nearly always does. The test for another is predicted, so nothing waits for it.
  TOUCHSTONE_INLINE static void store_carried(Word* digits, Vector (&x)[size]) {
    Vector all;
    do {
      Vector carries[size];
      TOUCHSTONE_UNROLL
      for (std::size_t i = 0; i < size; ++i) carries[i] = x[i] >> digit_bits;
      move_up(carries);
      all = Vector{};
      TOUCHSTONE_UNROLL
      for (std::size_t i = 0; i < size; ++i) all |= x[i] = (x[i] & digit_mask) + carries[i];
    } while (_mm512_test_epi64_mask(raw(all), raw(broadcast(~digit_mask))) != 0);
    TOUCHSTONE_UNROLL
    for (std::size_t i = 0; i < size; ++i) store_vector(digits + 8 * i, x[i]);
  }

  TOUCHSTONE_INLINE static void fold(const Weights<length>& weights, const Vector (&product)[2 * size], Word* result) {
    Halves<size> halves;
    Vector x[size];
    TOUCHSTONE_UNROLL
    for (std::size_t i = 0; i < size; ++i) {
      halves.low[i] = product[i];
      x[i] = product[size + i];
    }
    alignas(64) Word upper[length];
    store_carried(upper, x);
    for (std::size_t row = 0; row < length; ++row) {
      TOUCHSTONE_UNROLL
      for (std::size_t i = 0; i < size; ++i)
        halves.add(i, broadcast(upper[row]), load_vector(&weights.digits[row][8 * i]));
    }
    const Vector beyond = halves.high[size - 1];
    halves.join(x);

    // The sum is up to 27 bits too long. Folding those as well leaves it short enough.
    const Vector excess_in_lane_7 = beyond + beyond + (x[size - 1] >> (digit_bits - 1));
    const Vector excess = __builtin_shufflevector(excess_in_lane_7, excess_in_lane_7, 7, 7, 7, 7, 7, 7, 7, 7);
    x[size - 1] = choose(0x80, x[size - 1] & low_bits(digit_bits - 1), x[size - 1]);
    Vector top[size];
    load(top, weights.top);
    TOUCHSTONE_UNROLL
    for (std::size_t i = 0; i < size; ++i) x[i] = add_low(x[i], excess, top[i]);
    move_up(top);
    TOUCHSTONE_UNROLL
    for (std::size_t i = 0; i < size; ++i) x[i] = add_high(x[i], excess, top[i]);
    store_carried(result, x);
  }

  // Digit 8m + r of y meets x moved up by r digits, so every sum stays aligned to the vectors.
  static void multiply(const Weights<length>& weights, Word* x, const Word* y) {
    Halves<2 * size> halves;
    Vector moved[size + 1];
    load(moved, x);
    for (std::size_t r = 0; r < 8; ++r, move_up(moved)) {
      TOUCHSTONE_UNROLL
      for (std::size_t m = 0; m < size; ++m) {
        TOUCHSTONE_UNROLL
        for (std::size_t j = 0; j <= size; ++j) halves.add(m + j, broadcast(y[8 * m + r]), moved[j]);
      }
    }
    Vector product[2 * size];
    halves.join(product);
    fold(weights, product, x);
  }

  // As in `multiply`, but each digit meets only the digits above it. Those start 2r + 1 lanes into vector m.
  template <std::size_t skipped>
  TOUCHSTONE_INLINE static void add_cross_terms(Halves<2 * size>& halves, Vector (&moved)[size + 1], const Word* x) {
    for (std::size_t r = 0; r < 4; ++r, move_up(moved)) {
      const auto above = static_cast<LaneMask>(0xfeU << (2 * r));
      TOUCHSTONE_UNROLL
      for (std::size_t m = 0; m < size; ++m) {
        const Vector digit = broadcast(x[8 * m + 4 * skipped + r]);
        halves.add(2 * m + skipped, digit, moved[m + skipped], above);
        TOUCHSTONE_UNROLL
        for (std::size_t j = 0; j <= size; ++j) {
          if (j > m + skipped) halves.add(m + j, digit, moved[j]);
        }
      }
    }
  }

  static void square(const Weights<length>& weights, Word* residue, std::uint64_t count) {
    alignas(64) Word x[length];
    std::copy_n(residue, length, x);
    while (count-- > 0) {
      Halves<2 * size> halves;
      Vector moved[size + 1];
      load(moved, x);
      add_cross_terms<0>(halves, moved, x);
      add_cross_terms<1>(halves, moved, x);
      Vector product[2 * size];
      halves.join(product);
      TOUCHSTONE_UNROLL
      for (std::size_t i = 0; i < size; ++i) {
        const Vector digits = load_vector(x + 8 * i);
        const Vector low = add_low(Vector{}, digits, digits);
        const Vector high = add_high(Vector{}, digits, digits);
        product[2 * i] += product[2 * i] + __builtin_shufflevector(low, high, 0, 8, 1, 9, 2, 10, 3, 11);
        product[2 * i + 1] += product[2 * i + 1] + __builtin_shufflevector(low, high, 4, 12, 5, 13, 6, 14, 7, 15);
      }
      fold(weights, product, x);
    }
    std::copy_n(x, length, residue);
  }
};

}  // namespace
}  // namespace touchstone::fast::ifma
TOUCHSTONE_END_IFMA

namespace touchstone::fast {
namespace ifma {
namespace {

template <std::size_t size>
class VectorRing final : public Ring {
 public:
  static constexpr std::size_t length = 8 * size;
  static constexpr std::size_t most_bits = length * digit_bits - 32;

  explicit VectorRing(Number modulus) : modulus_(std::move(modulus)) {
    Number weight = (Number(1) << (length * digit_bits - 1)) % modulus_;
    write_digits(weight, weights_.top);
    weight <<= 1;
    for (std::size_t row = 0; row < length; ++row, weight <<= digit_bits) {
      reduce_modulo(weight, modulus_);
      write_digits(weight, weights_.digits[row]);
    }
  }

  [[nodiscard]] Residue residue_of(const Number& value) const override {
    Residue x(length);
    write_digits(value, x.data());
    return x;
  }

  [[nodiscard]] Number value_of(const Residue& x) const override {
    Number value;
    mpz_import(value.get_mpz_t(), length, -1, sizeof(Word), 0, 64 - digit_bits, x.data());
    return value % modulus_;
  }

  void square(Residue& x, std::uint64_t count) const override { Folding<size>::square(weights_, x.data(), count); }
  void multiply(Residue& x, const Residue& y) const override { Folding<size>::multiply(weights_, x.data(), y.data()); }

 private:
  static void write_digits(const Number& value, Word* digits) {
    for (std::size_t i = 0; i < length; ++i) digits[i] = bits_at(value, i * digit_bits, digit_bits);
  }

  Number modulus_;
  Weights<length> weights_;
};

}  // namespace
}  // namespace ifma

std::unique_ptr<Ring> make_ifma_ring(const Number& modulus) {
  static_assert(ifma::VectorRing<5>::most_bits == max_ifma_ring_bits);
  if (bits_in(modulus) <= ifma::VectorRing<1>::most_bits) return std::make_unique<ifma::VectorRing<1>>(modulus);
  if (bits_in(modulus) <= ifma::VectorRing<3>::most_bits) return std::make_unique<ifma::VectorRing<3>>(modulus);
  return std::make_unique<ifma::VectorRing<5>>(modulus);
}

}  // namespace touchstone::fast

#endif
