#pragma once

#include <cstdint>

namespace touchstone {

// The two edwards25519 suites of RFC 9381, and the earlier draft that Algorand and Cardano deploy.
enum class VrfSuite : std::uint8_t { ell2, tai, draft03 };

// The first byte of each hash in a suite.
constexpr std::uint8_t suite_byte(VrfSuite suite) { return suite == VrfSuite::tai ? 3 : 4; }

}  // namespace touchstone
