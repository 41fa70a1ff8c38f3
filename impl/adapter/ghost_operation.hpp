#pragma once

#include "impl/adapter/operations.hpp"

namespace touchstone {

inline constexpr std::size_t max_ghost_entries = 10'000;         // Of blocks, and of prevotes.
inline constexpr std::uint64_t max_ghost_number = 0xffff'ffffU;  // A block, a party, or a party's seats.
inline constexpr std::uint64_t max_ghost_threshold = max_ghost_entries * max_ghost_number;

Json answer_ghost(const Json& request, const Service& service);

}  // namespace touchstone
