#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace touchstone {

template <class Part>
void append_text(std::string& out, const Part& part) {
  if constexpr (std::is_convertible_v<const Part&, std::string_view>) {
    out += part;
  } else if constexpr (std::is_integral_v<Part>) {
    out += std::to_string(part);
  } else {
    out += std::to_string(part.value);
  }
}

// Strings, integers and units, one after another.
template <class... Parts>
std::string text(const Parts&... parts) {
  std::string out;
  (append_text(out, parts), ...);
  return out;
}

template <class Words>
std::string joined(const Words& words, std::string_view separator = ", ") {
  std::string out;
  for (const auto& word : words) out += text(out.empty() ? "" : separator, word);
  return out;
}

// Users' text with every byte outside printable ASCII escaped, so that it cannot drive a terminal.
std::string printable(std::string_view words);
// Printable, cut to a readable length and put in quotes.
std::string quote(std::string_view words);
// "unknown setting 'round'; did you mean 'rounds'? Choose from: n, rounds".
std::string unknown_name(std::string_view what, std::string_view name, const std::vector<std::string_view>& known);

}  // namespace touchstone
