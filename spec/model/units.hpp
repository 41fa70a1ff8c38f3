#pragma once

#include <compare>
#include <cstdint>
#include <limits>

namespace touchstone {

// What a field means. Generic adversaries use it to aim their changes, and narration to leave proofs out.
enum class Role : std::uint8_t { content, node, position, proof };

// An integer that mixes only with its own kind.
template <class Tag, class Integer, Role FieldRole = Role::content>
struct Unit {
  static constexpr Role role = FieldRole;
  Integer value{};

  friend constexpr auto operator<=>(Unit, Unit) = default;
  friend constexpr Unit operator+(Unit a, Unit b) { return {a.value + b.value}; }
  friend constexpr Unit operator-(Unit a, Unit b) { return {a.value - b.value}; }
  friend constexpr Unit operator*(Integer factor, Unit a) { return {factor * a.value}; }
  constexpr Unit& operator+=(Unit other) { return *this = *this + other; }
  constexpr Unit& operator-=(Unit other) { return *this = *this - other; }
  constexpr Unit& operator++() { return *this = next(); }
  [[nodiscard]] constexpr Unit next() const { return {value + 1}; }
  [[nodiscard]] constexpr Unit previous() const { return {value - 1}; }
};

using NodeId = Unit<struct NodeTag, std::uint32_t, Role::node>;
using Round = Unit<struct RoundTag, std::uint32_t, Role::position>;
using Step = Unit<struct StepTag, std::uint32_t, Role::position>;
using Stake = Unit<struct StakeTag, std::uint64_t>;
using Seats = Unit<struct SeatsTag, std::uint64_t>;
using Time = Unit<struct TimeTag, std::int64_t>;

// Later than any run, with room to add a delay.
inline constexpr Time never{std::numeric_limits<std::int64_t>::max() / 2};

// Holds the product of two stakes.
__extension__ using Wide = unsigned __int128;

// A share of the stake, exact to six decimal places.
struct Share {
  static constexpr std::int64_t whole = 1'000'000;
  std::int64_t millionths{};

  // Rounded down.
  [[nodiscard]] constexpr Stake of(Stake total) const {
    return {static_cast<std::uint64_t>(Wide{total.value} * static_cast<Wide>(millionths) / whole)};
  }
  [[nodiscard]] constexpr double as_double() const { return static_cast<double>(millionths) / whole; }
};

}  // namespace touchstone
