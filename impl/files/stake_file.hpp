#pragma once

#include <string>
#include <vector>

#include "spec/model/units.hpp"

namespace touchstone {

inline constexpr std::size_t max_stake_file_bytes = 256U << 20U;
inline constexpr std::size_t max_stake_decimals = 18;

struct StakeTable {
  std::vector<Stake> stakes;  // In the file's order, in units of 10^-decimals. None is zero, and their sum fits.
  std::size_t decimals = 0;
  std::vector<std::string> warnings;
};

// One number a line, a delimited table, or Algorand's genesis (docs/formats.md). Throws InputError.
StakeTable parse_stakes(std::string_view content);
StakeTable read_stake_file(const std::string& path);

}  // namespace touchstone
