#include "impl/explore/rows.hpp"

#include <algorithm>
#include <new>
#include <utility>

#include "impl/crypto/fingerprint.hpp"

namespace touchstone::search {

void Numbering::grow() {
  if (size_ >= no_id / 2) throw std::bad_alloc();
  for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(std::max<std::size_t>(64, 4 * size_)))) {
    if (slot.id == no_id) continue;
    std::size_t place = slot.tag;
    while (slots_[place & (slots_.size() - 1)].id != no_id) ++place;
    slots_[place & (slots_.size() - 1)] = slot;
  }
}

std::pair<Id, bool> Rows::insert(RowView row) {
  std::uint64_t hash = 0;
  for (const Id cell : row) hash = (hash + cell + 1) * golden_gamma;
  const auto found = numbering_.number(scramble(hash), [&](Id id) { return std::ranges::equal((*this)[id], row); });
  if (found.second) {
    cells_.insert(cells_.end(), row.begin(), row.end());
    starts_.push_back(cells_.size());
  }
  return found;
}

}  // namespace touchstone::search
