#include "impl/files/stake_file.hpp"

#include <unordered_map>

#include <boost/algorithm/string/case_conv.hpp>
#include <boost/algorithm/string/classification.hpp>
#include <boost/algorithm/string/trim.hpp>

#include "impl/files/disk.hpp"
#include "impl/files/json.hpp"
#include "spec/model/errors.hpp"
#include "spec/model/numerals.hpp"

namespace touchstone {
namespace {

struct Entry {
  std::string place;
  std::string name;  // Empty if the file has no names.
  std::string amount;
};
using Row = std::vector<std::string>;

std::vector<Entry> genesis_entries(const Json& genesis) {
  std::vector<Entry> entries;
  std::size_t number = 0;
  for (const Json& account : array_field(genesis, "alloc")) {
    const std::string place = text("account ", ++number, " of 'alloc'");
    at_place(place, [&] {
      const Json& state = field(account, "state");
      if (!state.contains("onl") || integer_field(state, "onl") != 1) return;
      entries.push_back({place, string_field(account, "addr"), text(integer_field(state, "algo"))});
    });
  }
  if (entries.empty()) throw InputError("no account is online (\"onl\": 1)");
  return entries;
}

Row split_row(std::string_view line, char delimiter) {
  Row cells(1);
  bool in_quotes = false;
  for (const char letter : line) {
    if (letter == '"') {
      in_quotes = !in_quotes;
    } else if (letter == delimiter && !in_quotes) {
      cells.emplace_back();
    } else {
      cells.back() += letter;
    }
  }
  if (in_quotes) throw InputError("a quotation mark is not closed");
  for (std::string& cell : cells) boost::trim(cell);
  return cells;
}

bool starts_like_a_number(const std::string& cell) { return cell.find_first_of("0123456789.-+") == 0; }

// Which cells of a row hold what, judging by the first row.
struct Layout {
  explicit Layout(std::string_view line) {
    if (const std::size_t found = line.find_first_of("\t;"); found != std::string_view::npos) delimiter = line[found];
    const Row cells = split_row(line, delimiter);
    width = cells.size();
    has_header = std::ranges::none_of(cells, starts_like_a_number);
    if (has_header) {
      amount = amount_column(cells);
    } else if (width == 1 || (width == 2 && cells[0].find_first_not_of("0123456789.-+ ") != std::string::npos)) {
      amount = width - 1;
    } else {
      throw InputError("cannot tell which part of ", quote(line),
                       " is the amount. Write numbers without grouping and "
                       "with a decimal point, and put a header with a column 'amount' above a table");
    }
  }

  static std::size_t amount_column(const Row& header) {
    const std::vector<std::string_view> names{"amount", "stake", "balance", "weight"};
    std::vector<std::size_t> matches;
    for (std::size_t i = 0; i < header.size(); ++i) {
      if (std::ranges::find(names, boost::to_lower_copy(header[i])) != names.end()) matches.push_back(i);
    }
    if (matches.size() == 1) return matches.front();
    throw InputError("expected a number, or a header with exactly one column named ", joined(names, " or "),
                     ", but found ", quote(joined(header)));
  }

  char delimiter = ',';
  std::size_t width = 0;
  std::size_t amount = 0;
  bool has_header = false;
};

std::vector<Entry> table_entries(std::string_view content) {
  std::vector<Entry> entries;
  std::optional<Layout> layout;
  for (std::size_t number = 1; !content.empty(); ++number) {
    const std::string_view line = content.substr(0, content.find('\n'));
    content.remove_prefix(std::min(content.size(), line.size() + 1));
    if (line.find_first_not_of(" \t,;") == std::string_view::npos) continue;
    const std::string place = text("line ", number);
    at_place(place, [&] {
      if (!layout && layout.emplace(line).has_header) return;
      Row cells = split_row(line, layout->delimiter);
      if (cells.size() != layout->width)
        throw InputError("it has ", cells.size(), " fields, and the first row has ", layout->width);
      if (cells[layout->amount].empty()) throw InputError("the amount is missing");
      entries.push_back({place, layout->amount == 0 ? "" : cells[0], std::move(cells[layout->amount])});
    });
  }
  return entries;
}

// A spreadsheet's sum would pass for a node that holds half of the stake.
void refuse_if_total(const Entry& entry) {
  const std::string name = boost::to_lower_copy(boost::trim_right_copy_if(entry.name, boost::is_any_of(": ")));
  const std::array<std::string_view, 5> labels{"total", "totals", "subtotal", "grand total", "sum"};
  if (std::ranges::find(labels, name) != labels.end())
    throw InputError(quote(entry.name), " looks like a sum and not a node; delete the row or rename it");
}

// Where a point groups thousands, 1.234 and 900 are two whole numbers.
bool points_may_group_thousands(const std::vector<Entry>& entries) {
  const auto has_point = [](const Entry& entry) { return entry.amount.find('.') != std::string::npos; };
  return std::ranges::any_of(entries, has_point) && std::ranges::all_of(entries, [&](const Entry& entry) {
           const std::string& amount = entry.amount;
           if (!has_point(entry)) return amount.size() <= 3;
           return amount.size() <= 7 && amount.find('.') + 4 == amount.size() && !amount.starts_with('0');
         });
}

StakeTable tabulate(const std::vector<Entry>& entries) {
  StakeTable table;
  for (const Entry& entry : entries) {
    table.decimals = std::max(table.decimals, std::min(decimal_places(entry.amount), max_stake_decimals));
  }
  std::unordered_map<std::string_view, std::string_view> seen;
  Stake total;
  for (const Entry& entry : entries) {
    at_place(entry.place, [&] {
      refuse_if_total(entry);
      const Stake stake{parse_decimal(entry.amount, table.decimals)};
      if (total + stake < total) throw InputError("the total passes 2^64 - 1 of the smallest unit");
      total += stake;
      if (stake > Stake{0}) table.stakes.push_back(stake);
      if (entry.name.empty()) return;
      const auto [first, fresh] = seen.emplace(entry.name, entry.place);
      if (!fresh) throw InputError(quote(entry.name), " is repeated from ", first->second);
    });
  }
  if (table.stakes.empty()) throw InputError("it holds no stake");
  if (table.stakes.size() > 2 && total - table.stakes.back() == table.stakes.back())
    table.warnings.emplace_back("the last amount is the sum of the others; if it is a total, delete it");
  if (points_may_group_thousands(entries))
    table.warnings.emplace_back("a point was read as a decimal point; if it groups thousands, delete it");
  const std::size_t zeros = entries.size() - table.stakes.size();
  if (zeros > 0) table.warnings.push_back(text("entries with no stake were dropped: ", zeros));
  return table;
}

}  // namespace

StakeTable parse_stakes(std::string_view content) {
  const std::size_t start = content.find_first_not_of(" \t\n");
  if (start != std::string_view::npos && (content[start] == '{' || content[start] == '[')) {
    return tabulate(genesis_entries(parse_json(content)));
  }
  StakeTable table = tabulate(table_entries(content));
  if (!content.ends_with('\n'))
    table.warnings.emplace_back("the last line has no line end, so the file may be cut off");
  return table;
}

StakeTable read_stake_file(const std::string& path) {
  const std::string place = text("stake file ", printable(path));
  StakeTable table = at_place(place, [&] { return parse_stakes(read_text_file(path, max_stake_file_bytes)); });
  for (std::string& warning : table.warnings) warning = text(place, ": ", warning);
  return table;
}

}  // namespace touchstone
