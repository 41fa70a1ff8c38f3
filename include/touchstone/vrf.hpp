#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>

// ECVRF over edwards25519. The code is unaudited: keep real keys away from it.

namespace touchstone::vrf {

// The two suites of RFC 9381, and the earlier draft that Algorand and Cardano deploy.
enum class Suite : std::uint8_t { ell2, tai, draft03 };

using Seed = std::array<std::uint8_t, 32>;
using PublicKey = std::array<std::uint8_t, 32>;
using Proof = std::array<std::uint8_t, 80>;
using Output = std::array<std::uint8_t, 64>;

struct Evaluation {
  Output output{};
  Proof proof{};
};

// Copies share one expanded key, which is wiped when the last of them goes. Threads may share it too.
class SecretKey {
 public:
  explicit SecretKey(const Seed& seed);
  // There is no move, which would leave a key empty.
  SecretKey(const SecretKey&) = default;
  SecretKey& operator=(const SecretKey&) = default;

  [[nodiscard]] PublicKey public_key() const;
  [[nodiscard]] Evaluation prove(Suite suite, std::span<const std::uint8_t> input) const;

 private:
  struct Expanded;
  std::shared_ptr<const Expanded> expanded_;
};

// The output, if the proof is right. A key or a proof that is malformed, or of the wrong length, is simply wrong.
[[nodiscard]] std::optional<Output> verify(Suite suite, std::span<const std::uint8_t> public_key,
                                           std::span<const std::uint8_t> input, std::span<const std::uint8_t> proof);

}  // namespace touchstone::vrf
