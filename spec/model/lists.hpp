#pragma once

#include <type_traits>
#include <vector>

namespace touchstone {

template <class Item>
void append(std::vector<Item>& items, std::initializer_list<std::type_identity_t<Item>> more) {
  items.insert(items.end(), more);
}

}  // namespace touchstone
