#pragma once

#include "impl/files/json.hpp"

namespace touchstone {

// An empty object with room to spare. An ordered object copies all of its values whenever it grows.
inline Json roomy_object() {
  Json object = Json::object();
  object.get_ref<Json::object_t&>().reserve(8);
  return object;
}

}  // namespace touchstone
