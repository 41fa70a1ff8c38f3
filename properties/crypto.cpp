#include "impl/crypto/fast_sortition.hpp"
#include "properties/crypto_suites.hpp"

namespace touchstone::properties {
namespace {

std::uint64_t of_any_width() {
  return std::max<std::uint64_t>(
      1, *rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>()) >> draw(0, 63));
}

Digest with_prefix(std::uint64_t prefix) {
  Digest digest{};
  std::ranges::copy(big_endian(prefix), digest.begin());
  return digest;
}

// Bisection finds where the fast answer changes, so the comparison is made where rounding could matter.
void fast_equals_reference() {
  const Stake total{of_any_width()};
  const Stake stake{std::max(total.value >> draw(0, 12), of_any_width() % total.value)};
  const Seats size{std::min(total.value, static_cast<std::uint64_t>(draw(1, 100'000 >> draw(0, 14))))};
  const auto fast_seats = [&](std::uint64_t prefix) {
    return fast::sortition(stake, total, size, with_prefix(prefix));
  };

  std::uint64_t low = *rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>());
  std::uint64_t high = ~std::uint64_t{0};
  const Seats seats = fast_seats(low);
  while (high - low > std::uint64_t{1} << 36U) {
    const std::uint64_t middle = low + (high - low) / 2;
    (fast_seats(middle) == seats ? low : high) = middle;
  }
  for (const std::uint64_t prefix : {low, high}) {
    RC_ASSERT(fast_seats(prefix).value == reference::sortition(stake, total, size, with_prefix(prefix)).value);
  }
}

}  // namespace

void add_crypto_suites(Suites& suites) {
  suites["sortition"] = [](Variant /*variant*/) {
    return rc::check("fast sortition equals the reference", fast_equals_reference);
  };
  add_delay_proof_suites(suites);
}

}  // namespace touchstone::properties
