// Lehmer's method: find some fifty bits' worth of steps from the leading words alone, and apply them all at once. Any
// steps at all keep the lattice, so an imprecise quotient needs no check; at worst it makes a remainder negative.

#include "impl/crypto/vdf/lehmer.hpp"

#include <algorithm>

namespace touchstone::fast {
namespace {

// A new value is u times the first old one plus v times the second.
struct Row {
  SignedWord u;
  SignedWord v;
};
using Steps = std::array<Row, 2>;

// Dividing words below 2^63 only by words above this keeps cofactors below 2^31.
constexpr Word least_divisor = Word{1} << 33U;

// The time is the latency of the divisions. Taking the remainder nearest to zero saves three in ten of them. A row's
// two cofactors share a word.
TOUCHSTONE_INLINE Steps steps_from_words(Word& a, Word& b, Word limit) {
  Word first = 1;
  Word second = Word{1} << 32U;
  do {
    const Word half = b / 2;
    const Word remainder = a % b;
    const Word next = first - a / b * second;
    const Word nearer_above = sign_of_word(half - remainder);
    first = second;
    second = (second & nearer_above) - nearer_above + (next ^ nearer_above);
    a = b;
    b = __builtin_expect_with_probability(remainder > half, true, 0.5) ? b - remainder : remainder;
  } while (b >= limit);
  const auto unpack = [](Word row) {
    const SignedWord u = static_cast<std::int32_t>(row);
    return Row{u, (static_cast<SignedWord>(row) - u) >> 32U};
  };
  return {unpack(first), unpack(second)};
}

// Where to stop, in a word whose lowest bit has the weight 2^position.
TOUCHSTONE_INLINE Word limit_at(int position, int bound) {
  return Word{1} << std::clamp(bound - position, std::countr_zero(least_divisor), 63);
}

// From the 63 bits at `position`, and then from the 63 below. Returns false if not even one step can be told.
TOUCHSTONE_INLINE bool find_steps(const std::array<FixedInteger, 2>& r, int position, int bound, Steps& steps) {
  Word a = word_at(r[0], position);
  Word b = word_at(r[1], position);
  if (b < limit_at(position, bound)) return false;
  const auto a_low = static_cast<SignedWord>(word_at(r[0], position - 64) >> 1U);
  const auto b_low = static_cast<SignedWord>(word_at(r[1], position - 64) >> 1U);
  steps = steps_from_words(a, b, limit_at(position, bound));

  // The steps have cleared up to 29 leading bits, which the lower words now make up for.
  const int shift = std::countl_zero(a | 1U) - 1;
  const auto refilled = [&](Word leading, const Row& row) {
    const SignedDoubleWord lower = SignedDoubleWord{row.u} * a_low + SignedDoubleWord{row.v} * b_low;
    return (leading << shift) + static_cast<Word>(static_cast<SignedWord>(lower >> 34U) >> (29 - shift));
  };
  a = refilled(a, steps[0]);
  b = refilled(b, steps[1]);
  const Word limit = limit_at(position - shift, bound);
  if (sign_of_word(b) != 0 || b < limit) return true;
  const Steps more = steps_from_words(a, b, limit);
  const auto combined = [&](const Row& row) {
    return Row{row.u * steps[0].u + row.v * steps[1].u, row.u * steps[0].v + row.v * steps[1].v};
  };
  steps = {combined(more[0]), combined(more[1])};
  return true;
}

// On the lowest `size` words. As -x is ~x + 1, a negative factor needs no branch.
template <std::size_t size>
TOUCHSTONE_INLINE void apply_row(const Row& row, const Word* first, const Word* second, Word* result) {
  const Word u_sign = sign_mask(row.u);
  const Word v_sign = sign_mask(row.v);
  const Word u = (static_cast<Word>(row.u) ^ u_sign) - u_sign;
  const Word v = (static_cast<Word>(row.v) ^ v_sign) - v_sign;
  Word carry = (u & u_sign) + (v & v_sign);
  TOUCHSTONE_UNROLL
  for (std::size_t i = 0; i < size; ++i) {
    const DoubleWord sum = wide_product(u, first[i] ^ u_sign) + wide_product(v, second[i] ^ v_sign);
    carry = high_word(sum) + (__builtin_add_overflow(low_word(sum), carry, &result[i]) ? 1U : 0U);
  }
}

template <std::size_t size>
TOUCHSTONE_INLINE void apply_steps(const Steps& steps, std::array<FixedInteger, 2>& pair) {
  std::array<Word, size> first;
  apply_row<size>(steps[0], pair[0].data(), pair[1].data(), first.data());
  apply_row<size>(steps[1], pair[0].data(), pair[1].data(), pair[1].data());
  TOUCHSTONE_UNROLL
  for (std::size_t i = 0; i < size; ++i) pair[0][i] = in_register(first[i]);
}

// As bit_count, but with no branch, and right only if one of the top three words is not zero. Otherwise it is small.
template <std::size_t size>
TOUCHSTONE_INLINE int leading_length(const FixedInteger& x) {
  const std::size_t top = size - 1 - (x[size - 1] == 0) - ((x[size - 1] | x[size - 2]) == 0);
  return static_cast<int>(64 * top + 64) - std::countl_zero(x[top] | 1U);
}

enum class Stage : std::uint8_t { shorter, done, stuck };

// The remainders shrink as the cofactors grow. Loops of a fixed length are never mispredicted, so each stage has its
// own sizes, and works until the remainders have at most `floor` bits.
template <std::size_t r_size, std::size_t y_size, int floor>
Stage run_stage(FixedBasis& basis, int bound) {
  auto& [r, y, flipped] = basis;
  Stage stage = Stage::shorter;
  for (int length = leading_length<r_size>(r[0]); length > floor; length = leading_length<r_size>(r[0])) {
    Steps steps;
    if (!find_steps(r, length - 63, bound, steps)) {
      stage = bit_count(r[1]) <= bound ? Stage::done : Stage::stuck;
      break;
    }
    // The sizes leave each cofactor a spare word to grow into. That they do is checked, not assumed.
    if (((y[0][y_size - 1] ^ sign_of_word(y[0][y_size - 2])) | (y[1][y_size - 1] ^ sign_of_word(y[1][y_size - 2]))) !=
        0)
      return Stage::stuck;
    apply_steps<r_size>(steps, r);
    apply_steps<y_size>(steps, y);
    // The determinant is 1 or -1, which differ in their second bit.
    const auto [first, second] = steps;
    flipped ^= (((first.u & 3) * (second.v & 3) - (first.v & 3) * (second.u & 3)) & 2) != 0;
    if (sign_of_word(r[1][r_size - 1]) != 0) [[unlikely]] {
      negate_if<r_size>(~Word{0}, r[1]);
      negate_if<y_size>(~Word{0}, y[1]);
      flipped = !flipped;
    }
  }
  for (FixedInteger& cofactor : y)
    std::fill(cofactor.begin() + y_size, cofactor.end(), sign_of_word(cofactor[y_size - 1]));
  return stage;
}

}  // namespace

bool shorten_basis(FixedBasis& basis, std::size_t bound) {
  basis.y[0] = {0};
  basis.y[1] = {1};
  basis.flipped = false;
  const int bits = static_cast<int>(std::min(bound, max_lehmer_bits));
  Stage stage = run_stage<9, 3, 447>(basis, bits);
  if (stage == Stage::shorter) stage = run_stage<7, 5, 319>(basis, bits);
  if (stage == Stage::shorter) stage = run_stage<5, 7, 191>(basis, bits);
  if (stage == Stage::shorter) stage = run_stage<3, 9, 63>(basis, bits);
  if (stage == Stage::shorter) stage = run_stage<3, 10, 0>(basis, bits);
  return stage == Stage::done;
}

}  // namespace touchstone::fast
