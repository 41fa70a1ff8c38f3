#pragma once

#include "properties/suites.hpp"
#include "spec/model/bytes.hpp"

namespace touchstone::properties {

inline std::size_t draw_size(std::size_t least, std::size_t most) {
  return static_cast<std::size_t>(draw(static_cast<std::int64_t>(least), static_cast<std::int64_t>(most)));
}

// Even bytes from one drawn seed, which costs far less than drawing each.
Bytes draw_bytes(std::size_t size);

void add_delay_proof_suites(Suites& suites);

}  // namespace touchstone::properties
