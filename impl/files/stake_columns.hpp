#pragma once

#include <optional>
#include <span>

#include "impl/files/delimited.hpp"

// Which column of a stake table holds what. The keys of JSON objects count as a header.

namespace touchstone {

// So many rows are looked at to find the header and the columns.
inline constexpr std::size_t sampled_rows = 100;

struct StakeColumns {
  std::size_t amount = 0;
  std::optional<std::size_t> name{};
  std::optional<std::size_t> scope{};  // A name may recur where this column differs.
  bool is_guess = false;
};

std::string lower_case(std::string_view words);

// From 1, if --stake-column gives a number and not a name. Throws InputError.
std::optional<std::size_t> column_number(const std::optional<std::string>& chosen);

bool names_amounts(std::string_view heading);     // "Stake"
bool hints_at_amounts(std::string_view heading);  // "activeStake (ADA)"
bool names_holders(std::string_view heading);     // "Pool ID"

// `chosen` is --stake-column. These throw InputError rather than pick among equals.
StakeColumns columns_under(const Cells& header, std::span<const Row> sample, const std::optional<std::string>& chosen);
StakeColumns columns_without_header(std::span<const Row> sample, const std::optional<std::string>& chosen);

// The warning for a guess.
std::string guessed_column(const Cells& header, const StakeColumns& columns);

}  // namespace touchstone
