#pragma once

#include <cstdint>
#include <span>
#include <vector>

// State hashing. A hash only finds candidates, and equality decides, so no state is ever lost to a collision.

namespace touchstone::search {

using Id = std::uint32_t;
inline constexpr Id no_id = ~Id{0};

// Numbers things that are stored elsewhere, in the order in which they are first seen.
class Numbering {
 public:
  // The number of the thing, and whether it is new. `is_same` compares it with an earlier one.
  template <class IsSame>
  std::pair<Id, bool> number(std::uint64_t hash, const IsSame& is_same) {
    if (2 * size_ >= slots_.size()) grow();
    const auto tag = static_cast<std::uint32_t>(hash);
    for (std::size_t place = tag;; ++place) {
      Slot& slot = slots_[place & (slots_.size() - 1)];
      if (slot.id == no_id) {
        slot = {static_cast<Id>(size_++), tag};
        return {slot.id, true};
      }
      if (slot.tag == tag && is_same(slot.id)) return {slot.id, false};
    }
  }
  [[nodiscard]] Id size() const { return static_cast<Id>(size_); }

 private:
  struct Slot {
    Id id = no_id;
    std::uint32_t tag = 0;
  };
  void grow();

  std::vector<Slot> slots_;
  std::size_t size_ = 0;
};

using Row = std::vector<Id>;
using RowView = std::span<const Id>;

// A set of short lists, stored end to end.
class Rows {
 public:
  std::pair<Id, bool> insert(RowView row);
  // Valid until the next insertion.
  [[nodiscard]] RowView operator[](Id id) const {
    return {cells_.data() + starts_[id], cells_.data() + starts_[id + 1]};
  }
  [[nodiscard]] Row copy(Id id) const { return {(*this)[id].begin(), (*this)[id].end()}; }
  [[nodiscard]] Id size() const { return numbering_.size(); }

 private:
  Numbering numbering_;
  std::vector<Id> cells_;
  std::vector<std::size_t> starts_{0};
};

}  // namespace touchstone::search
