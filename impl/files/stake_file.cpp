#include "impl/files/stake_file.hpp"

#include <algorithm>

#include "impl/files/disk.hpp"
#include "impl/files/stake_columns.hpp"
#include "impl/files/stake_entries.hpp"
#include "spec/model/errors.hpp"
#include "spec/model/numerals.hpp"

namespace touchstone {
namespace {

std::string amount_at(const StakeEntry& entry) { return text(entry.place.to_string(), ": ", quote(entry.amount)); }

// What a file's amounts tell of its decimal mark: the first entry of each kind.
struct MarkEvidence {
  explicit MarkEvidence(const StakeEntries& entries) {
    for (const StakeEntry& entry : entries.all()) {
      if (!entry.is_json_number) add(entry);
    }
  }

  void add(const StakeEntry& entry) {
    const auto by_point = plain_number(entry.amount, DecimalMark::point);
    const auto by_comma = plain_number(entry.amount, DecimalMark::comma);
    if (by_point == by_comma) {
      if (by_point == entry.amount) longest_ungrouped = std::max(longest_ungrouped, entry.amount.size());
      return;
    }
    const StakeEntry*& first = !by_comma                                          ? needs_point
                               : !by_point                                        ? needs_comma
                               : entry.amount.find(',') == std::string_view::npos ? open_point
                                                                                  : open_comma;
    if (first == nullptr) first = &entry;
    if (&first == &open_point) shortest_open = std::min(shortest_open, by_comma->size());
  }

  const StakeEntry* needs_point = nullptr;  // 1.5 or 1,234,567
  const StakeEntry* needs_comma = nullptr;  // 1,5 or 1.234.567
  const StakeEntry* open_point = nullptr;   // 1.234
  const StakeEntry* open_comma = nullptr;   // 1,234
  std::size_t longest_ungrouped = 0;        // In digits.
  std::size_t shortest_open = std::string::npos;
};

std::string both_readings(const StakeEntry& entry) {
  return text(amount_at(entry), " is ", *plain_number(entry.amount, DecimalMark::point),
              " with --stake-decimal point, and ", *plain_number(entry.amount, DecimalMark::comma),
              " with --stake-decimal comma");
}

DecimalMark infer_decimal_mark(const StakeEntries& entries, std::vector<std::string>& warnings) {
  const MarkEvidence seen(entries);
  if (seen.needs_point != nullptr && seen.needs_comma != nullptr) {
    const auto [earlier, later] = std::minmax(seen.needs_point, seen.needs_comma, [](const auto* a, const auto* b) {
      return std::pair(a->place.line, a->place.item) < std::pair(b->place.line, b->place.item);
    });
    throw InputError(amount_at(*later), " and ", amount_at(*earlier), " need different decimal marks. Write all ",
                     "amounts alike; --stake-decimal point|comma says which is meant");
  }
  if (seen.needs_comma != nullptr) return DecimalMark::comma;
  if (seen.needs_point != nullptr) return DecimalMark::point;
  if (seen.open_comma != nullptr)
    throw InputError(both_readings(*seen.open_comma), "; no other amount settles this ambiguity, so give the flag");
  // A file that writes 9000 does not write 1234 as 1.234.
  if (seen.open_point != nullptr && seen.longest_ungrouped < seen.shortest_open) {
    warnings.push_back(text(amount_at(*seen.open_point), " is ambiguous, and was read with a decimal point; if it ",
                            "groups thousands, give --stake-decimal comma, and otherwise --stake-decimal point"));
  }
  return DecimalMark::point;
}

std::string plain_amount(const StakeEntry& entry, DecimalMark mark) {
  auto plain = plain_number(entry.amount, entry.is_json_number ? DecimalMark::point : mark);
  if (plain && plain->starts_with('-')) throw InputError(amount_at(entry), " is negative");
  if (plain) return std::move(*plain);
  if (!is_amount(entry.amount)) throw InputError(amount_at(entry), " is not a plain number such as 1500 or 0.25");
  throw InputError(amount_at(entry), " is not a number with --stake-decimal ",
                   mark == DecimalMark::point ? "point" : "comma");
}

// A spreadsheet saves a long number as it shows it, such as 5.96772E+13.
bool may_be_rounded(const StakeEntry& entry, const std::string& plain) {
  const std::size_t exponent = entry.amount.find("E+");
  return !entry.is_json_number && exponent != std::string_view::npos && plain.size() >= exponent &&
         plain.find('.') == std::string::npos;
}

// Leaves the stakes empty.
StakeTable survey_amounts(const StakeEntries& entries, DecimalMark mark, std::vector<std::string> warnings) {
  StakeTable table{.stakes = {}, .decimals = 0, .warnings = std::move(warnings)};
  bool has_warned = false;
  for (const StakeEntry& entry : entries.all()) {
    const std::string plain = plain_amount(entry, mark);
    table.decimals = std::max(table.decimals, decimal_places(plain));
    if (table.decimals > max_stake_decimals)
      throw InputError(amount_at(entry), " has more than ", max_stake_decimals, " decimal places");
    if (has_warned || !may_be_rounded(entry, plain)) continue;
    table.warnings.push_back(text(amount_at(entry), " was read as written, but a spreadsheet may have rounded it"));
    has_warned = true;
  }
  return table;
}

StakeTable tabulate(const StakeEntries& entries, const StakeFormat& format) {
  std::vector<std::string> warnings = entries.warnings;
  const DecimalMark mark = format.decimal ? *format.decimal : infer_decimal_mark(entries, warnings);
  StakeTable table = survey_amounts(entries, mark, std::move(warnings));
  Stake total;
  for (const StakeEntry& entry : entries.all()) {
    try {
      const Stake stake{parse_decimal(plain_amount(entry, mark), table.decimals)};
      if (total + stake < total) throw InputError("the total passes 2^64 - 1 of the smallest unit");
      total += stake;
      if (stake > Stake{0}) table.stakes.push_back(stake);
    } catch (const InputError& error) {
      throw InputError(entry.place.to_string(), ": ", error.what(), ", which in this file is ",
                       format_decimal(1, table.decimals));
    }
  }
  if (table.stakes.empty()) throw InputError("it holds no stake");
  if (table.stakes.size() > 2 && total - table.stakes.back() == table.stakes.back())
    table.warnings.emplace_back("the last amount is the sum of the others; if it is a total, delete it");
  const std::size_t zeros = entries.all().size() - table.stakes.size();
  if (zeros > 0) table.warnings.push_back(text("entries with no stake were dropped: ", zeros));
  return table;
}

// A title may begin with a bracket too, as "[Draft] stakes" does.
bool looks_like_json(std::string_view content) {
  content = trimmed(content);
  if (!content.starts_with('[')) return content.starts_with('{');
  content = trimmed(content.substr(1));
  return content.empty() || content.starts_with("null") || content.substr(0, 1).find_first_of("{[]\"-0123456789") == 0;
}

}  // namespace

StakeFormat stake_format(const std::optional<std::string>& path, const std::optional<std::string>& column,
                         const std::optional<std::string>& decimal) {
  if (!path && (column || decimal))
    throw InputError(column ? "--stake-column" : "--stake-decimal", " describes a stake file; give one with --stake");
  column_number(column);
  StakeFormat format{.column = column};
  if (decimal) format.decimal = at_place("--stake-decimal", [&] { return parse_decimal_mark(*decimal); });
  return format;
}

StakeTable parse_stakes(std::string_view content, const StakeFormat& format) {
  const bool is_json = looks_like_json(content);
  StakeEntries entries;
  (is_json ? read_json_entries : read_table_entries)(content, format, entries);
  StakeTable table = tabulate(entries, format);
  if (!is_json && !content.ends_with('\n'))
    table.warnings.emplace_back("the last line has no line end, so the file may be cut off");
  return table;
}

StakeTable read_stake_file(const std::string& path, const StakeFormat& format) {
  const std::string place = text("stake file ", printable(path));
  StakeTable table = at_place(place, [&] { return parse_stakes(read_text_file(path, max_stake_file_bytes), format); });
  for (std::string& warning : table.warnings) warning = text(place, ": ", warning);
  return table;
}

}  // namespace touchstone
