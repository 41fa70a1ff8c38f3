#pragma once

#include "spec/model/findings.hpp"

namespace touchstone {

// For a guarantee that rests on several draws: the first of their excuses, if any failed.
inline std::optional<Excuse> first_of(std::initializer_list<std::optional<Excuse>> excuses) {
  const auto* const found = std::ranges::find_if(excuses, [](const auto& excuse) { return excuse.has_value(); });
  return found != excuses.end() ? *found : std::nullopt;
}

}  // namespace touchstone
