#include "spec/model/text.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "spec/model/bytes.hpp"

namespace touchstone {
namespace {

constexpr std::size_t longest_quotation = 60;

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 0; j < b.size(); ++j) {
      const std::size_t best = std::min({row[j] + 1, row[j + 1] + 1, diagonal + (letter == b[j] ? 0 : 1)});
      diagonal = std::exchange(row[j + 1], best);
    }
  }
  return row.back();
}

std::string folded(std::string_view name) {
  std::string lower(name.substr(0, longest_quotation));
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

// A few slips away in any letter case, or else the same but for its end, as 'stake_file' is to 'stake'.
std::optional<std::string_view> nearest_name(std::string_view name, const std::vector<std::string_view>& known) {
  const std::string typed = folded(name);
  const auto distance = [&](std::string_view word) { return edit_distance(typed, folded(word)); };
  const auto nearest = std::ranges::min_element(known, {}, distance);
  if (nearest == known.end()) return std::nullopt;
  if (distance(*nearest) <= std::max<std::size_t>(2, typed.size() / 3) && distance(*nearest) < typed.size())
    return *nearest;
  std::optional<std::string_view> best;
  for (const std::string_view word : known) {
    const std::size_t shared = std::min(typed.size(), word.size());
    if (shared < 4 || folded(word.substr(0, shared)) != typed.substr(0, shared)) continue;
    if (!best || distance(word) < distance(*best)) best = word;
  }
  return best;
}

}  // namespace

std::string printable(std::string_view words) {
  std::string out;
  for (const char letter : words) {
    if (letter >= ' ' && letter <= '~') {
      out += letter;
    } else {
      out += "\\x" + to_hex(bytes_of({&letter, 1}));
    }
  }
  return out;
}

std::string quote(std::string_view words) {
  return text("'", printable(words.substr(0, longest_quotation)), words.size() > longest_quotation ? "...'" : "'");
}

std::string unknown_name(std::string_view what, std::string_view name, const std::vector<std::string_view>& known) {
  const std::optional<std::string_view> nearest = nearest_name(name, known);
  // The known names can be a user's too, as the headings of a table are.
  std::vector<std::string> listed;
  for (const std::string_view word : known) listed.push_back(printable(word.substr(0, longest_quotation)));
  return text("unknown ", what, " ", quote(name), nearest ? text("; did you mean ", quote(*nearest), "?") : ".",
              listed.empty() ? " There is none to choose from." : " Choose from: ", joined(listed));
}

}  // namespace touchstone
