#include "impl/files/stake_layout.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

// The first rows, as one delimiter splits them.
struct Splitting {
  char delimiter;
  std::vector<Row> rows;
};

// Why a row may be the top of the table, with the best reason first. An entry goes before the doubtful headers, because
// to take a wrong row for the header drops entries, while the opposite mistake ends in a refusal.
enum class TopRow : std::uint8_t {
  named_above_number,
  named_above_like_row,
  hinted_beside_names,
  entry,
  hinted_header,
  named,
  entry_without_amount,
  unknown_header,
  none
};

Splitting split_first_rows(std::string_view content, char delimiter) {
  Splitting splitting{delimiter, {}};
  RowReader reader(content, delimiter);
  try {
    for (Row row; splitting.rows.size() < sampled_rows && reader.next(row);) splitting.rows.push_back(row);
  } catch (const InputError&) {
    return splitting;  // Either the delimiter is wrong, or the full reading meets the fault again.
  }
  return splitting;
}

bool has_any_of(const Cells& cells, std::string_view letters) {
  return std::ranges::any_of(cells,
                             [&](const std::string& cell) { return cell.find_first_of(letters) != std::string::npos; });
}

// A comment, or Excel's note of the separator.
bool is_remark(const Row& row) {
  const std::string& first = row.cells.front();
  return (first.starts_with("# ") || first == "#" || first.starts_with("sep=")) &&
         std::ranges::none_of(row.cells, is_amount);
}

// `below` is empty under the last row.
TopRow judge_row(const Cells& row, const Cells& below, bool is_first, const std::optional<std::string>& heading) {
  const auto is_named = [&](const std::string& cell) {
    return heading ? lower_case(cell) == lower_case(*heading) : names_amounts(cell);
  };
  const auto above_number = [&](const auto& test) {
    for (std::size_t i = 0; i < std::min(row.size(), below.size()); ++i) {
      if (test(row[i]) && is_amount(below[i])) return true;
    }
    return false;
  };
  const auto is_filled = [](const std::string& cell) { return !cell.empty(); };
  const bool has_number = std::ranges::any_of(row, is_amount);
  const bool has_name = std::ranges::any_of(row, is_named);
  const bool alike = row.size() == below.size() && (row.size() > 1 || !has_any_of(below, ",;\t"));

  if (above_number(is_named) && (!has_number || heading || row.size() > 2)) return TopRow::named_above_number;
  if (has_number) {
    // As in "pool,2023,2024".
    if (row.size() > 2 && std::ranges::any_of(row, names_holders)) return TopRow::hinted_header;
    return is_first ? TopRow::entry : TopRow::none;
  }
  if (has_name && (alike || below.empty()) && std::ranges::none_of(below, is_named))
    return TopRow::named_above_like_row;
  // In one column, "stake,epoch" above "100,234" would pass for a heading above a number.
  if (row.size() == 1 && has_any_of(row, ",;\t") && !alike) return TopRow::none;
  if (above_number(hints_at_amounts))
    return std::ranges::any_of(row, names_holders) ? TopRow::hinted_beside_names : TopRow::hinted_header;
  if (has_name) return TopRow::named;
  if (row.size() == 1) return above_number(is_filled) ? TopRow::unknown_header : TopRow::none;
  if (!alike) return TopRow::none;
  if (is_first && std::ranges::any_of(below, is_amount) && !above_number(is_filled))
    return TopRow::entry_without_amount;
  return std::ranges::count_if(row, is_filled) > 1 ? TopRow::unknown_header : TopRow::none;
}

struct TableTop {
  TopRow reason = TopRow::none;
  std::size_t line = 0;
  const Splitting* splitting = nullptr;
  std::size_t index = 0;
};

// Among equal reasons the earlier line wins, and then the earlier delimiter.
TableTop find_top(std::span<const Splitting> splittings, const std::optional<std::string>& heading) {
  TableTop best;
  const Cells nothing;
  for (const Splitting& splitting : splittings) {
    const std::vector<Row>& rows = splitting.rows;
    const auto first = static_cast<std::size_t>(std::ranges::find_if_not(rows, is_remark) - rows.begin());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const Cells& below = i + 1 < rows.size() ? rows[i + 1].cells : nothing;
      if (splitting.delimiter != RowReader::one_column && rows[i].cells.size() == 1) continue;
      // Beside a stronger separator, commas belong to the text and the numbers.
      if (splitting.delimiter == ',' && has_any_of(rows[i].cells, ";\t") && has_any_of(below, ";\t")) continue;
      const TopRow reason = judge_row(rows[i].cells, below, i == first, heading);
      if (std::tie(reason, rows[i].line) < std::tie(best.reason, best.line))
        best = {reason, rows[i].line, &splitting, i};
    }
  }
  return best;
}

// A line such as 1,234 is one number or two columns. Columns would give every row as many commas.
bool commas_are_within_numbers(std::span<const Row> split, const Splitting& whole, const StakeFormat& format) {
  const auto line = std::ranges::find(whole.rows, split.front().line, &Row::line);
  if (format.column || line == whole.rows.end() || !is_amount(line->cells.front())) return false;
  const auto differs = [&](const Row& row) { return row.cells.size() != split.front().cells.size(); };
  if (format.decimal || std::ranges::any_of(split, differs)) return true;
  throw InputError("cannot tell whether ", quote(line->cells.front()), " is one number or several columns. For one ",
                   "number give its decimal mark, --stake-decimal point|comma; for columns, --stake-column NUMBER");
}

// A title may end in a number, but a run of such rows is a table whose header was sorted into it.
void check_rows_above_header(std::span<const Row> above, TableLayout& layout) {
  const auto fits = [&](const Row& row) {
    return row.cells.size() == layout.top.cells.size() && is_amount(row.cells[layout.columns.amount]);
  };
  const auto first = std::ranges::find_if(above, fits);
  if (first == above.end()) return;
  const std::string finding =
      text("line ", first->line, " looks like an entry, but stands above the header of line ", layout.top.line);
  if (std::ranges::count_if(above, fits) > 1 && fits(above.back()) && above.back().line + 1 == layout.top.line)
    throw InputError(finding, "; move the header up, or put an empty row between the title and the header");
  layout.warnings.push_back(text(finding, ", and was passed over as a title"));
}

}  // namespace

TableLayout find_layout(std::string_view content, const StakeFormat& format) {
  const std::array splittings{split_first_rows(content, '\t'), split_first_rows(content, ';'),
                              split_first_rows(content, ','), split_first_rows(content, RowReader::one_column)};
  const bool by_number = column_number(format.column).has_value();
  const TableTop top = find_top(splittings, by_number ? std::nullopt : format.column);
  if (top.reason == TopRow::none) {
    Row first;
    if (!RowReader(content, ',').next(first)) throw InputError("it holds no stake");
    throw InputError("line ", first.line, ": expected a number, or a header with a column such as 'amount', but found ",
                     quote(joined(first.cells, ",")), ". Columns are separated by commas, semicolons or tabs");
  }
  const std::span<const Row> rows = top.splitting->rows;
  TableLayout layout{top.splitting->delimiter, rows[top.index], false, {}, {}};
  const Cells& cells = layout.top.cells;
  const std::string place = text("line ", top.line);
  if (top.reason == TopRow::entry || top.reason == TopRow::entry_without_amount) {
    at_place(place, [&] {
      if (layout.delimiter == ',' && commas_are_within_numbers(rows.subspan(top.index), splittings.back(), format)) {
        layout.delimiter = RowReader::one_column;
        layout.top.cells.resize(1);
      } else {
        layout.columns = columns_without_header(rows.subspan(top.index), format.column);
      }
    });
    if (layout.columns.name && names_holders(cells[*layout.columns.name]))
      layout.warnings.push_back(text(place, " was read as an entry; if it is a header, name the amounts 'amount'"));
    return layout;
  }
  layout.has_header = true;
  layout.columns = at_place(place, [&] { return columns_under(cells, rows.subspan(top.index + 1), format.column); });
  if (layout.columns.is_guess) layout.warnings.push_back(text(place, ": ", guessed_column(cells, layout.columns)));
  if (by_number && top.reason == TopRow::unknown_header && std::ranges::none_of(cells, names_holders))
    layout.warnings.push_back(text(place, " was read as the header"));
  check_rows_above_header(rows.first(top.index), layout);
  return layout;
}

}  // namespace touchstone
