#pragma once

#include <set>
#include <utility>

#include "spec/model/keys.hpp"

namespace touchstone {

// Finds an ephemeral key that outlives the tick in which it signed, whether a node erases before sending or after.
class ErasureWatch {
 public:
  using Key = std::pair<NodeId, KeySlot>;

  void note_use(Time now, const Key& key) {
    if (std::exchange(tick_, now) != now && !kept_) kept_ = kept();
    if (unused_.erase(key) == 0 && !kept_) unerased_.insert(key);
  }
  void note_erasure(const Key& key) {
    if (unerased_.erase(key) == 0) unused_.insert(key);
  }
  // Between ticks: the first such key.
  [[nodiscard]] std::optional<Key> kept() const { return kept_ || unerased_.empty() ? kept_ : *unerased_.begin(); }

 private:
  Time tick_;
  std::set<Key> unerased_;
  std::set<Key> unused_;
  std::optional<Key> kept_;
};

}  // namespace touchstone
