#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace touchstone {

inline constexpr std::size_t max_row_bytes = 1U << 20U;
inline constexpr std::size_t max_columns = 16'384;

using Cells = std::vector<std::string>;

struct Row {
  std::size_t line = 0;  // Where it begins.
  Cells cells;           // Without their quotation marks and the spaces around them.
};

// Without the spaces at its ends, no-break spaces included.
std::string_view trimmed(std::string_view words);

// The rows of CSV and its kin, as in RFC 4180 but with lines that end in "\n".
class RowReader {
 public:
  static constexpr char one_column = '\n';

  RowReader(std::string_view content, char delimiter) : content_(content), delimiter_(delimiter) {}

  // Passes over rows that hold only separators. False at the end. Throws InputError.
  bool next(Row& row);

 private:
  std::string cell();
  std::string quoted_part();
  std::string_view bare_part();
  std::string_view take_until(std::size_t end);

  std::string_view content_;
  char delimiter_;
  std::size_t at_ = 0;
  std::size_t line_ = 1;
  std::size_t row_start_ = 0;
  std::size_t row_line_ = 1;
};

}  // namespace touchstone
