#include <algorithm>
#include <map>

#include "impl/files/json_checks.hpp"
#include "impl/files/json_records.hpp"
#include "impl/files/stake_columns.hpp"
#include "impl/files/stake_entries.hpp"
#include "spec/model/errors.hpp"
#include "spec/model/numerals.hpp"

namespace touchstone {
namespace {

// `key` is in lower case. Of two values the library would keep the last in silence.
const JsonRecord::Value* value_under(const JsonRecord& record, std::string_view key) {
  const JsonRecord::Value* found = nullptr;
  for (const JsonRecord::Value& value : record.values) {
    if (value.key.size() != key.size() || lower_case(value.key) != key) continue;
    if (found != nullptr) throw InputError("line ", value.line, ": the field ", quote(value.key), " is given twice");
    found = &value;
  }
  return found;
}

void read_account(const JsonRecord& account, StakeEntries& entries) {
  const auto place = [&](std::size_t line, std::string_view name) {
    return text("line ", line, ": account ", account.item, " of 'alloc': the field '", name, "'");
  };
  const auto required = [&](std::string_view key, std::string_view name) {
    const JsonRecord::Value* value = value_under(account, key);
    if (value == nullptr || value->kind == JsonRecord::Kind::null)
      throw InputError(place(account.line, name), " is missing");
    return value;
  };
  const auto whole = [&](const JsonRecord::Value& value, std::string_view name) {
    return at_place(place(value.line, name), [&] {
      if (value.kind != JsonRecord::Kind::number) return parse_integer(value.written);
      return parse_decimal(plain_number(value.written, DecimalMark::point).value_or(value.written), 0);
    });
  };
  required("state", "state");
  const JsonRecord::Value* status = value_under(account, "state.onl");
  if (status == nullptr || whole(*status, "onl") != 1) return;
  const JsonRecord::Value* amount = required("state.algo", "algo");
  whole(*amount, "algo");
  entries.add({{amount->line, account.item}, amount->written, true}, required("addr", "addr")->written);
}

void read_genesis(std::string_view content, const std::string& list, const StakeFormat& format, StakeEntries& entries) {
  if (format.column && lower_case(*format.column) != "algo" && lower_case(*format.column) != "state.algo")
    throw InputError("--stake-column: the amounts of a genesis are always 'algo'");
  for_each_json_record(content, list, [&](const JsonRecord& account) {
    read_account(account, entries);
    return true;
  });
  if (entries.all().empty()) throw InputError("no account is online (\"onl\": 1)");
}

// The first items as a table, with every key that any of them has.
struct KeyedSample {
  Cells keys;
  std::vector<Row> rows;
};

KeyedSample sample_records(std::string_view content, const std::optional<std::string>& list) {
  KeyedSample sample;
  std::map<std::string, std::size_t> positions;
  for_each_json_record(content, list, [&](const JsonRecord& record) {
    Cells cells;
    for (const JsonRecord::Value& value : record.values) {
      const auto [entry, fresh] = positions.emplace(lower_case(value.key), positions.size());
      if (fresh) sample.keys.push_back(value.key);
      if (positions.size() > max_columns)
        throw InputError("line ", value.line, ": the items have more than the limit of ", max_columns, " keys");
      cells.resize(positions.size());
      cells[entry->second] = trimmed(value.written);
    }
    sample.rows.push_back({record.line, std::move(cells)});
    return sample.rows.size() < sampled_rows;
  });
  return sample;
}

void read_list(std::string_view content, const std::optional<std::string>& list, const StakeFormat& format,
               StakeEntries& entries) {
  const KeyedSample sample = sample_records(content, list);
  if (sample.rows.empty()) return;
  const std::string place = text("line ", sample.rows.front().line);
  Cells header = sample.keys;
  if (header == Cells{""}) header = {list.value_or("amount")};  // A list of bare amounts.
  const StakeColumns columns = at_place(place, [&] { return columns_under(header, sample.rows, format.column); });
  if (columns.is_guess) entries.warnings.push_back(text(place, ": ", guessed_column(header, columns)));

  // Keys have no order, so the first one is not taken for the name as a first column is.
  const bool has_names = columns.name && names_holders(header[*columns.name]);
  const std::string name_key = has_names ? lower_case(header[*columns.name]) : "";
  const std::string amount_key = lower_case(sample.keys[columns.amount]);
  for_each_json_record(content, list, [&](const JsonRecord& record) {
    const JsonRecord::Value* amount = value_under(record, amount_key);
    const JsonRecord::Value* name = has_names ? value_under(record, name_key) : nullptr;
    StakeEntry entry{{record.line, record.item}, {}};
    if (amount != nullptr)
      entry = {{amount->line, record.item}, trimmed(amount->written), amount->kind == JsonRecord::Kind::number};
    entries.add(entry, name == nullptr || name->kind == JsonRecord::Kind::other ? "" : trimmed(name->written));
    return true;
  });
}

}  // namespace

void read_json_entries(std::string_view content, const StakeFormat& format, StakeEntries& entries) {
  require_json_limits(content);
  if (trimmed(content).starts_with('[')) return read_list(content, std::nullopt, format, entries);
  const std::vector<std::string> lists = json_lists(content);
  const auto alloc = std::ranges::find(lists, "alloc", lower_case);
  if (alloc != lists.end()) return read_genesis(content, *alloc, format, entries);
  if (lists.size() == 1) return read_list(content, lists.front(), format, entries);
  throw InputError("expected a list of objects, an object with one such list, or Algorand's genesis, but this object ",
                   lists.empty() ? "has no list" : text("has the lists ", quote(joined(lists))));
}

}  // namespace touchstone
