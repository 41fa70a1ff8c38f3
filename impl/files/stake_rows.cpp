#include <algorithm>

#include "impl/files/stake_entries.hpp"
#include "impl/files/stake_layout.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

// The number of cells up to the last that is not empty.
std::size_t filled_width(const Cells& cells) {
  std::size_t width = cells.size();
  while (width > 0 && cells[width - 1].empty()) --width;
  return width;
}

// A row may differ from the top by empty cells at its end, unless a comma in an amount could have pushed them there.
void require_width(const Row& row, const TableLayout& layout, std::size_t used) {
  const std::size_t size = row.cells.size();
  const std::size_t width = layout.top.cells.size();
  const bool may_differ = layout.delimiter != ',' || layout.columns.amount + 1 == used;
  if (size == width || (may_differ && size >= used && filled_width(row.cells) <= used)) return;
  throw InputError("line ", row.line, ": it has ", size, " fields, and line ", layout.top.line, " has ", width,
                   size <= layout.columns.amount ? ", so the amount is missing" : "",
                   size > width && layout.delimiter == ',' ? "; a field with a comma needs quotation marks" : "");
}

}  // namespace

void read_table_entries(std::string_view content, const StakeFormat& format, StakeEntries& entries) {
  const TableLayout layout = find_layout(content, format);
  const StakeColumns& columns = layout.columns;
  entries.warnings = layout.warnings;
  const std::size_t used = std::max(filled_width(layout.top.cells), columns.amount + 1);
  bool watches_for_spill = layout.delimiter == ',' && columns.amount + 1 == used && !format.column;
  RowReader reader(content, layout.delimiter);
  for (Row row; reader.next(row);) {
    if (row.line < layout.top.line || (row.line == layout.top.line && layout.has_header)) continue;
    require_width(row, layout, used);
    const Cells& cells = row.cells;
    const auto cell = [&](std::optional<std::size_t> column) {
      return column ? std::string_view(cells[*column]) : std::string_view();
    };
    refuse_if_total(cells.front(), {row.line});
    entries.add({{row.line}, cells[columns.amount]}, cell(columns.name), cell(columns.scope));
    if (watches_for_spill && cells.size() > used && is_amount(text(cells[columns.amount], ",", cells[used]))) {
      entries.warnings.push_back(text("line ", row.line, ": ", quote(cells[used]), " has no heading and was ignored; ",
                                      "if it is part of the amount, put the amount in quotation marks"));
      watches_for_spill = false;
    }
  }
}

}  // namespace touchstone
