#include "impl/files/stake_entries.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "impl/files/stake_columns.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

constexpr std::size_t shortest_bare_hex = 16;  // Shorter names may be words.
constexpr std::size_t longest_total_label = 20;

// One address has several spellings in hex. Other names keep their case, which matters in base 58 and base 64.
std::string one_spelling(std::string_view name) {
  const bool marked = name.size() > 2 && (name.starts_with("0x") || name.starts_with("0X"));
  const std::string_view digits = name.substr(marked ? 2 : 0);
  const bool is_hex = (marked || digits.size() >= shortest_bare_hex) &&
                      std::ranges::all_of(digits, [](unsigned char letter) { return std::isxdigit(letter) != 0; });
  return is_hex ? "0x" + lower_case(digits) : std::string(name);
}

}  // namespace

std::string EntryPlace::to_string() const { return text("line ", line, item == 0 ? "" : text(": item ", item)); }

void refuse_if_total(std::string_view label, const EntryPlace& place) {
  const std::string_view bare = label.substr(0, label.find_last_not_of(": ") + 1);
  constexpr std::array<std::string_view, 6> labels{"total", "totals", "subtotal", "grand total", "total stake", "sum"};
  if (bare.size() > longest_total_label || std::ranges::find(labels, lower_case(bare)) == labels.end()) return;
  throw InputError(place.to_string(), ": ", quote(label),
                   " looks like a sum and not a node; delete the row or rename it");
}

void StakeEntries::add(StakeEntry entry, std::string_view name, std::string_view scope) {
  if (entries_.size() == max_stake_entries)
    throw InputError(entry.place.to_string(), ": the file has more than the limit of ", max_stake_entries, " entries");
  if (entry.amount.empty()) throw InputError(entry.place.to_string(), ": the amount is missing");
  if (!name.empty()) {
    refuse_if_total(name, entry.place);
    std::string key = one_spelling(name);
    if (!scope.empty()) key += text("\n", one_spelling(scope));
    if (const auto [first, fresh] = names_.emplace(keep(key), entries_.size()); !fresh) {
      throw InputError(entry.place.to_string(), ": ", quote(name), " is repeated from ",
                       entries_[first->second].place.to_string());
    }
  }
  entry.amount = keep(entry.amount);
  entries_.push_back(entry);
}

std::string_view StakeEntries::keep(std::string_view words) {
  char* const copy = static_cast<char*>(memory_.allocate(words.size(), 1));
  std::ranges::copy(words, copy);
  return {copy, words.size()};
}

}  // namespace touchstone
