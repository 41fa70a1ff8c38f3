#pragma once

#include <optional>
#include <string>
#include <vector>

#include "impl/files/amounts.hpp"
#include "spec/model/units.hpp"

namespace touchstone {

inline constexpr std::size_t max_stake_file_bytes = 256U << 20U;
inline constexpr std::size_t max_stake_entries = 10'000'000;
inline constexpr std::size_t max_stake_decimals = 18;

// What the user says about a file that does not explain itself.
struct StakeFormat {
  std::optional<std::string> column{};  // A heading, or a number from 1.
  std::optional<DecimalMark> decimal{};
};

struct StakeTable {
  std::vector<Stake> stakes;  // In the file's order, in units of 10^-decimals. None is zero, and their sum fits.
  std::size_t decimals = 0;
  std::vector<std::string> warnings;
};

// These throw InputError.

// From the words of --stake, --stake-column and --stake-decimal. The last two need the first.
StakeFormat stake_format(const std::optional<std::string>& path, const std::optional<std::string>& column,
                         const std::optional<std::string>& decimal);

// One number a line, a delimited table, a JSON list or Algorand's genesis (docs/stakes.md).
StakeTable parse_stakes(std::string_view content, const StakeFormat& format = {});
StakeTable read_stake_file(const std::string& path, const StakeFormat& format = {});

}  // namespace touchstone
