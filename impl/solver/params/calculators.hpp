#pragma once

#include "impl/solver/params/sheet.hpp"

namespace touchstone::solver {

// Well above where the tables of `Distribution` end.
inline constexpr double least_target = 1e-200;

void size_coin_loops(Sheet& sheet);
void size_first_algorand(Sheet& sheet);
void size_second_algorand(Sheet& sheet);
void size_sleepy(Sheet& sheet);
void size_instant(Sheet& sheet);
void size_vdf_consensus(Sheet& sheet);
void size_partial_synchrony(Sheet& sheet);
void size_freeze(Sheet& sheet);
void size_enig(Sheet& sheet);

std::vector<std::string_view> calculable_protocols();

// With a target, it chooses the least values for what is not given. Throws InputError.
Sheet calculate(std::string_view protocol, const Settings& given, std::optional<double> target);

}  // namespace touchstone::solver
