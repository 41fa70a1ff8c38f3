#include "impl/files/delimited.hpp"

#include <algorithm>
#include <utility>

#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

constexpr std::string_view no_break_space = "\u00a0";

bool is_white(char letter) { return letter == ' ' || (letter >= '\t' && letter <= '\r'); }

bool holds_only_separators(const std::string& cell) { return cell.find_first_not_of(" \t,;") == std::string::npos; }

}  // namespace

std::string_view trimmed(std::string_view words) {
  while (!words.empty() && (is_white(words.front()) || words.starts_with(no_break_space)))
    words.remove_prefix(is_white(words.front()) ? 1 : no_break_space.size());
  while (!words.empty() && (is_white(words.back()) || words.ends_with(no_break_space)))
    words.remove_suffix(is_white(words.back()) ? 1 : no_break_space.size());
  return words;
}

bool RowReader::next(Row& row) {
  while (at_ < content_.size()) {
    row_start_ = at_;
    row.line = row_line_ = line_;
    row.cells.clear();
    for (bool more = true; more; ++at_) {
      if (row.cells.size() == max_columns)
        throw InputError("line ", row.line, ": it has more than the limit of ", max_columns, " fields");
      row.cells.push_back(cell());
      more = at_ < content_.size() && content_[at_] != '\n';
    }
    ++line_;
    if (!std::ranges::all_of(row.cells, holds_only_separators)) return true;
  }
  return false;
}

std::string RowReader::cell() {
  while (at_ < content_.size() && content_[at_] != delimiter_ && (content_[at_] == ' ' || content_[at_] == '\t')) ++at_;
  if (at_ == content_.size() || content_[at_] != '"') return std::string(trimmed(bare_part()));
  const std::size_t opened = line_;
  std::string words = quoted_part();
  const std::string_view after = bare_part();
  // A stray mark would otherwise swallow all rows up to the next quoted field.
  if (line_ != opened && !trimmed(after).empty()) throw InputError("line ", opened, ": a quotation mark is not closed");
  words += after;
  return std::string(trimmed(words));
}

std::string RowReader::quoted_part() {
  std::string words;
  while (true) {
    const std::size_t close = content_.find('"', ++at_);
    if (close == std::string_view::npos) throw InputError("line ", line_, ": a quotation mark is not closed");
    words += take_until(close);
    ++at_;
    if (at_ == content_.size() || content_[at_] != '"') break;
    words += '"';
  }
  line_ += static_cast<std::size_t>(std::ranges::count(words, '\n'));
  return words;
}

// Within a field, a pair of marks on one line protects a delimiter, and a lone mark is a letter.
std::string_view RowReader::bare_part() {
  std::size_t end = at_;
  for (; end < content_.size() && content_[end] != delimiter_ && content_[end] != '\n'; ++end) {
    if (content_[end] != '"') continue;
    const std::size_t close = content_.find_first_of("\"\n", end + 1);
    if (close != std::string_view::npos && content_[close] == '"') end = close;
  }
  return take_until(end);
}

std::string_view RowReader::take_until(std::size_t end) {
  if (end - row_start_ > max_row_bytes)
    throw InputError("line ", row_line_, ": it is longer than the limit of ", max_row_bytes, " bytes");
  const std::size_t start = std::exchange(at_, end);
  return content_.substr(start, end - start);
}

}  // namespace touchstone
