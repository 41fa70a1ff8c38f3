#include "spec/enig/light/packing.hpp"

#include <algorithm>

namespace touchstone::enig {

std::int64_t Packing::place(std::int64_t seats, const std::vector<std::size_t>& bins) {
  std::vector<Share> shares;
  std::int64_t left = seats;
  for (const std::size_t bin : bins) {
    if (loads_.size() <= bin) loads_.resize(bin + 1);
    Share& share = shares.emplace_back(Share{bin, 0});
    while (left > 0) {
      std::vector<bool> tried(loads_.size());
      const std::int64_t room = make_room(bin, left, tried);
      if (room == 0) break;
      loads_[bin] += room;
      share.seats += room;
      left -= room;
    }
  }
  if (shares.size() > 1) movable_.push_back(std::move(shares));
  return seats - left;
}

// One augmenting path. It passes each bin once, and every bin on it is full, so it is short.
std::int64_t Packing::make_room(std::size_t bin, std::int64_t wanted, std::vector<bool>& tried) {
  if (loads_[bin] < capacity_) return std::min(wanted, capacity_ - loads_[bin]);
  tried[bin] = true;
  for (std::vector<Share>& shares : movable_) {
    const auto here = std::ranges::find(shares, bin, &Share::bin);
    if (here == shares.end() || here->seats == 0) continue;
    for (Share& there : shares) {
      const std::int64_t moved = tried[there.bin] ? 0 : make_room(there.bin, std::min(wanted, here->seats), tried);
      if (moved == 0) continue;
      here->seats -= moved;
      loads_[bin] -= moved;
      there.seats += moved;
      loads_[there.bin] += moved;
      return moved;
    }
  }
  return 0;
}

}  // namespace touchstone::enig
