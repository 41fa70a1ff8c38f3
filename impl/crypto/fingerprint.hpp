#pragma once

#include "spec/model/message.hpp"

// A quick 64-bit hash for digests of runs and for look-ups. It is the same on every machine, and not cryptographic.

namespace touchstone {

// The output function of SplitMix64, a bijection.
constexpr std::uint64_t scramble(std::uint64_t x) {
  x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9U;
  x = (x ^ (x >> 27U)) * 0x94d049bb133111ebU;
  return x ^ (x >> 31U);
}

inline constexpr std::uint64_t golden_gamma = 0x9e3779b97f4a7c15U;

constexpr std::uint64_t absorb(std::uint64_t state, std::uint64_t word) {
  return scramble(state + golden_gamma) ^ word;
}

std::uint64_t fingerprint(ByteView bytes);
std::uint64_t fingerprint(const Message& message);

}  // namespace touchstone
