#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Walks a long JSON list one item at a time. Unlike parse_json, it keeps each number's digits and each value's line,
// and builds no tree. These throw InputError.

namespace touchstone {

struct JsonRecord {
  enum class Kind : std::uint8_t { number, string, null, other };
  struct Value {
    std::string key;  // "state.algo" one level down; deeper values are left out. Empty if the item is not an object.
    Kind kind;
    std::string written;
    std::size_t line;
  };

  std::size_t line = 0;
  std::size_t item = 0;  // From 1.
  std::vector<Value> values;
};

// The keys of the outermost object whose values are lists.
std::vector<std::string> json_lists(std::string_view source);

// Of the list under `key`, or of the outermost list. It stops when `visit` returns false.
void for_each_json_record(std::string_view source, const std::optional<std::string>& key,
                          const std::function<bool(const JsonRecord&)>& visit);

}  // namespace touchstone
