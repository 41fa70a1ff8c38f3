// FIPS 180-4, with one message in each lane. Hashing one at a time would take a fifth of a batch's verification.

#ifdef __x86_64__

#include "impl/crypto/ifma/sha512_lanes.hpp"

#include <algorithm>

#include <gmpxx.h>

#include "impl/crypto/ifma/vector.hpp"

namespace touchstone::fast::ifma {
namespace {

constexpr std::size_t block_size = 128;

// The first 64 bits after the point of each of the first primes' roots.
template <std::size_t count>
std::array<Word, count> root_fractions(unsigned long degree) {
  std::array<Word, count> fractions{};
  mpz_class prime = 1;
  for (Word& fraction : fractions) {
    mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
    mpz_class root = prime << (64 * degree);
    mpz_root(root.get_mpz_t(), root.get_mpz_t(), degree);
    fraction = root.get_ui();
  }
  return fractions;
}

// The padding is a one bit, zeros, and the length in 16 bytes.
std::size_t blocks_of(ByteView message) { return (message.size() + 16) / block_size + 1; }

std::array<Word, 16> padded_block(ByteView message, std::size_t index) {
  std::array<std::uint8_t, block_size> bytes{};
  if (index * block_size <= message.size()) {
    const ByteView rest = message.subspan(index * block_size);
    std::copy_n(rest.begin(), std::min(rest.size(), block_size), bytes.begin());
    if (rest.size() < block_size) bytes[rest.size()] = 0x80;
  }
  auto words = std::bit_cast<std::array<Word, 16>>(bytes);
  for (Word& word : words) word = __builtin_bswap64(word);
  if (index + 1 == blocks_of(message)) words.back() = 8 * message.size();
  return words;
}

}  // namespace
}  // namespace touchstone::fast::ifma

TOUCHSTONE_BEGIN_IFMA
namespace touchstone::fast::ifma {
namespace {

TOUCHSTONE_INLINE Vector rotated(Vector x, unsigned bits) { return x >> bits | x << (64 - bits); }

// Lanes outside `active` keep their state.
void compress(Vector (&state)[8], Vector (&w)[16], LaneMask active) {
  static const auto constants = root_fractions<80>(3);
  Vector v[8];
  TOUCHSTONE_UNROLL
  for (std::size_t i = 0; i < 8; ++i) v[i] = state[i];
  for (std::size_t first = 0; first < constants.size(); first += 16) {
    TOUCHSTONE_UNROLL
    for (std::size_t i = 0; i < 16; ++i) {
      // The working variables stay in place, and their names move.
      const Vector a = v[(16 - i) % 8], b = v[(17 - i) % 8], c = v[(18 - i) % 8];
      const Vector e = v[(20 - i) % 8], f = v[(21 - i) % 8], g = v[(22 - i) % 8];
      Vector& h = v[(23 - i) % 8];
      h += w[i] + constants[first + i] + (g ^ (e & (f ^ g))) + (rotated(e, 14) ^ rotated(e, 18) ^ rotated(e, 41));
      v[(19 - i) % 8] += h;
      h += ((a & b) | (c & (a | b))) + (rotated(a, 28) ^ rotated(a, 34) ^ rotated(a, 39));
      const Vector early = w[(i + 1) % 16];
      const Vector late = w[(i + 14) % 16];
      w[i] += w[(i + 9) % 16] + (rotated(early, 1) ^ rotated(early, 8) ^ early >> 7U) +
              (rotated(late, 19) ^ rotated(late, 61) ^ late >> 6U);
    }
  }
  TOUCHSTONE_UNROLL
  for (std::size_t i = 0; i < 8; ++i) state[i] = choose(active, state[i] + v[i], state[i]);
}

void hash_up_to_eight(std::span<const ByteView> messages, std::span<Digest512> digests) {
  static const auto start = root_fractions<8>(2);
  Vector state[8];
  for (std::size_t i = 0; i < 8; ++i) state[i] = broadcast(start[i]);
  Vector schedule[16] = {};
  for (std::size_t index = 0;; ++index) {
    unsigned active = 0;
    for (std::size_t lane = 0; lane < messages.size(); ++lane) {
      if (index >= blocks_of(messages[lane])) continue;
      active |= 1U << lane;
      const std::array<Word, 16> words = padded_block(messages[lane], index);
      for (std::size_t i = 0; i < words.size(); ++i) schedule[i][lane] = words[i];
    }
    if (active == 0) break;
    compress(state, schedule, static_cast<LaneMask>(active));
  }
  for (std::size_t lane = 0; lane < messages.size(); ++lane) {
    std::array<Word, 8> words{};
    for (std::size_t i = 0; i < words.size(); ++i) words[i] = __builtin_bswap64(state[i][lane]);
    digests[lane] = std::bit_cast<Digest512>(words);
  }
}

}  // namespace
}  // namespace touchstone::fast::ifma
TOUCHSTONE_END_IFMA

namespace touchstone::fast::ifma {

void sha512_side_by_side(std::span<const ByteView> messages, std::span<Digest512> digests) {
  for (std::size_t first = 0; first < messages.size(); first += 8) {
    const std::size_t count = std::min<std::size_t>(8, messages.size() - first);
    hash_up_to_eight(messages.subspan(first, count), digests.subspan(first, count));
  }
}

}  // namespace touchstone::fast::ifma

#endif
