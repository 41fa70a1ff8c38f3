#pragma once

#include <compare>
#include <cstdint>
#include <string_view>

namespace touchstone {

// For protocols that order transactions without looking into them. A node that is given one multicasts it.
struct Transaction {
  static constexpr std::string_view kind = "transaction";
  std::uint64_t id = 0;

  friend auto operator<=>(const Transaction&, const Transaction&) = default;
  static void fields(auto& self, auto&& field) { field("id", self.id); }
};

}  // namespace touchstone
