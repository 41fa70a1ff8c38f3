#pragma once

#include "impl/files/stake_columns.hpp"
#include "impl/files/stake_file.hpp"

namespace touchstone {

// Where a delimited stake table begins, and what its rows look like.
struct TableLayout {
  char delimiter = RowReader::one_column;
  Row top;  // The header, or else the first entry.
  bool has_header = false;
  StakeColumns columns;
  std::vector<std::string> warnings;
};

// Judges by the first rows. Throws InputError.
TableLayout find_layout(std::string_view content, const StakeFormat& format);

}  // namespace touchstone
