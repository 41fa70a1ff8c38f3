#include "spec/model/text.hpp"

#include <algorithm>
#include <numeric>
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
  const auto distance = [&](std::string_view word) { return edit_distance(name.substr(0, longest_quotation), word); };
  const auto nearest = std::ranges::min_element(known, {}, distance);
  const bool close = nearest != known.end() && distance(*nearest) <= 2 && distance(*nearest) < name.size();
  return text("unknown ", what, " ", quote(name), close ? text("; did you mean '", *nearest, "'?") : ".",
              " Choose from: ", joined(known));
}

}  // namespace touchstone
