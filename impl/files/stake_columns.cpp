#include "impl/files/stake_columns.hpp"

#include <algorithm>
#include <cctype>

#include "impl/files/amounts.hpp"
#include "spec/model/errors.hpp"
#include "spec/model/numerals.hpp"

namespace touchstone {
namespace {

using Positions = std::vector<std::size_t>;

constexpr std::size_t largest_column_number = 1000;  // So that a column can be named by a year.
constexpr std::size_t most_columns_listed = 12;

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

// "activeStake (ADA)" has the words active, stake and ada.
std::vector<std::string> words_of(std::string_view heading) {
  std::vector<std::string> words;
  unsigned char before = ' ';
  for (const char byte : heading) {
    const auto letter = static_cast<unsigned char>(byte);
    if (std::isalnum(letter) != 0) {
      if (std::isalnum(before) == 0 || (std::islower(before) != 0 && std::isupper(letter) != 0)) words.emplace_back();
      words.back() += static_cast<char>(std::tolower(letter));
    }
    before = letter;
  }
  return words;
}

bool names_keys(std::string_view heading) {
  return is_among(joined(words_of(heading), ""),
                  {"address", "addr", "account", "id", "pubkey", "publickey", "accountid", "nodeid", "poolid",
                   "validatorid", "operatoraddress", "stakeaddress", "validatoraddress", "votepubkey"});
}

bool names_a_counter(std::string_view heading) {
  return is_among(lower_case(heading), {"#", "rank", "no", "no.", "nr", "nr.", "row", "index", "position"});
}

template <class Test>
Positions columns_where(std::size_t width, const Test& test) {
  Positions found;
  for (std::size_t column = 0; column < width; ++column) {
    if (test(column)) found.push_back(column);
  }
  return found;
}

bool holds_a_number(std::span<const Row> sample, std::size_t column) {
  return std::ranges::any_of(sample,
                             [&](const Row& row) { return column < row.cells.size() && is_amount(row.cells[column]); });
}

[[noreturn]] void refuse_to_choose(const Cells& cells, const Positions& candidates) {
  std::vector<std::string> listed;
  for (const std::size_t column : candidates) {
    if (listed.size() < most_columns_listed) listed.push_back(text(column + 1, " (", quote(cells[column]), ")"));
  }
  if (listed.empty()) throw InputError("no column holds plain numbers such as 1500 or 0.25");
  throw InputError("cannot tell which column holds the amounts: ", joined(listed, " or "),
                   listed.size() < candidates.size() ? " or a later one" : "",
                   ". Choose exactly one column with --stake-column NAME|NUMBER");
}

std::size_t numbered_column(std::size_t number, std::size_t width) {
  if (number > width) throw InputError("--stake-column is ", number, ", but the last column is ", width);
  return number - 1;
}

std::size_t chosen_column(const Cells& header, const std::string& chosen) {
  if (const auto number = column_number(chosen)) return numbered_column(*number, header.size());
  Positions found = columns_where(header.size(), [&](std::size_t i) { return header[i] == chosen; });
  if (found.empty())
    found = columns_where(header.size(), [&](std::size_t i) { return lower_case(header[i]) == lower_case(chosen); });
  if (found.size() > 1) refuse_to_choose(header, found);
  if (found.empty())
    throw InputError("--stake-column: ", unknown_name("column", chosen, {header.begin(), header.end()}));
  return found.front();
}

std::size_t likeliest_column(const Cells& header, std::span<const Row> sample) {
  const Positions numeric = columns_where(header.size(), [&](std::size_t i) {
    return !names_keys(header[i]) && !names_a_counter(header[i]) && holds_a_number(sample, i);
  });
  Positions hinted = numeric;
  std::erase_if(hinted, [&](std::size_t i) { return !hints_at_amounts(header[i]); });
  if (hinted.size() == 1) return hinted.front();
  if (numeric.size() != 1) refuse_to_choose(header, hinted.empty() ? numeric : hinted);
  const std::size_t only = numeric.front();
  if (std::ranges::any_of(header, names_holders) && !names_holders(header[only])) return only;
  // With no known word in it, the row may as well be an entry whose amount is broken.
  throw InputError(quote(header[only]), " is neither a number nor a usual heading such as 'amount' or 'stake'; if it ",
                   "heads the amounts, give --stake-column ", only + 1);
}

// Keys are unique by nature, so they are preferred to labels.
void find_names(const Cells& header, StakeColumns& columns) {
  for (const auto fits : {names_keys, names_holders}) {
    for (std::size_t i = 0; i < header.size() && !columns.name; ++i) {
      if (i != columns.amount && fits(header[i])) columns.name = i;
    }
  }
  if (columns.amount == 0 || columns.name == 0U) return;
  if (!columns.name) {
    if (!names_a_counter(header[0])) columns.name = 0;
  } else if (!names_a_counter(header[0]) && !is_among(lower_case(header[0]), {"", "name", "moniker"})) {
    columns.scope = 0;
  }
}

bool is_text(const std::string& cell) { return cell.find_first_not_of("0123456789.,-+ ") != std::string::npos; }

}  // namespace

std::string lower_case(std::string_view words) {
  std::string lower(words);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

std::optional<std::size_t> column_number(const std::optional<std::string>& chosen) {
  if (!chosen || chosen->find_first_not_of("0123456789") != std::string::npos) return std::nullopt;
  if (chosen->find_first_not_of('0') == std::string::npos)
    throw InputError("--stake-column takes a heading, or a number that counts from 1");
  if (chosen->size() > 4 || parse_integer(*chosen) > largest_column_number) return std::nullopt;
  return parse_integer(*chosen);
}

bool names_amounts(std::string_view heading) {
  return is_among(lower_case(heading), {"amount", "stake", "balance", "weight"});
}

bool hints_at_amounts(std::string_view heading) {
  if (heading.find_first_of("0123456789") == 0) return false;  // "5 tokens" is a broken amount.
  return std::ranges::any_of(words_of(heading), [](const std::string& word) {
    return names_amounts(word) ||
           is_among(word, {"amounts", "stakes", "balances", "weights", "staked", "bonded", "tokens", "coins", "power"});
  });
}

bool names_holders(std::string_view heading) {
  return names_keys(heading) || is_among(joined(words_of(heading), ""), {"validator", "pool", "node", "holder", "name",
                                                                         "moniker", "validatorname", "poolname"});
}

StakeColumns columns_under(const Cells& header, std::span<const Row> sample, const std::optional<std::string>& chosen) {
  const Positions named = columns_where(header.size(), [&](std::size_t i) { return names_amounts(header[i]); });
  StakeColumns columns;
  if (chosen) {
    columns.amount = chosen_column(header, *chosen);
  } else if (named.empty()) {
    columns = {.amount = likeliest_column(header, sample), .is_guess = true};
  } else {
    if (named.size() > 1) refuse_to_choose(header, named);
    columns.amount = named.front();
  }
  find_names(header, columns);
  return columns;
}

StakeColumns columns_without_header(std::span<const Row> sample, const std::optional<std::string>& chosen) {
  const Cells& first = sample.front().cells;
  StakeColumns columns;
  if (const auto number = column_number(chosen)) {
    columns.amount = numbered_column(*number, first.size());
  } else if (chosen) {
    throw InputError("no header has a column ", quote(*chosen), "; --stake-column also takes a column's number");
  } else if (first.size() == 2 && is_text(first[0]) && is_amount(first[1])) {
    columns.amount = 1;  // Later names may look like numbers.
  } else {
    const Positions numeric = columns_where(first.size(), [&](std::size_t i) { return holds_a_number(sample, i); });
    if (numeric.size() != 1) refuse_to_choose(first, numeric);
    columns.amount = numeric.front();
  }
  const Positions texts =
      columns_where(first.size(), [&](std::size_t i) { return i != columns.amount && is_text(first[i]); });
  if (!texts.empty()) columns.name = texts.front();
  if (first.size() == 2 && columns.amount == 1) columns.name = 0;
  return columns;
}

std::string guessed_column(const Cells& header, const StakeColumns& columns) {
  return text("the amounts were taken from the column ", quote(header[columns.amount]),
              "; --stake-column confirms it or chooses another");
}

}  // namespace touchstone
