#pragma once

#include <map>

#include "spec/model/node.hpp"
#include "spec/model/node_set.hpp"

namespace touchstone {

using PostId = std::size_t;

// What is due at each tick, in the order in which it was scheduled.
class Agenda {
 public:
  struct Delivery {
    PostId post;
    NodeSet to;
  };
  struct Timer {
    NodeId node;
    TimerId id;
  };
  struct Tick {
    std::vector<NodeId> wakings;
    std::vector<Delivery> deliveries;
    std::size_t rushed = 0;     // So many of them, at the front, were scheduled by the adversary during this very tick.
    std::vector<NodeId> woken;  // Those that have had their backlog, and are to be told that they are awake.
    std::vector<Timer> timers;

    [[nodiscard]] bool empty() const {
      return wakings.empty() && deliveries.empty() && woken.empty() && timers.empty();
    }
  };

  // Makes the tick happen, even if nothing is put into it.
  Tick& at(Time time) {
    const auto found = ticks_.lower_bound(time);
    if (found != ticks_.end() && found->first == time) return found->second;
    if (spare_.empty()) return ticks_.try_emplace(found, time)->second;
    spare_.key() = time;
    return ticks_.insert(found, std::move(spare_))->second;
  }

  [[nodiscard]] Time next() const { return ticks_.empty() ? never : ticks_.begin()->first; }
  // The first tick must be empty. Its storage serves a later one.
  void finish_tick() { spare_ = ticks_.extract(ticks_.begin()); }

  [[nodiscard]] std::vector<std::pair<Time, TimerId>> timers_of(NodeId node) const {
    std::vector<std::pair<Time, TimerId>> pending;
    for (const auto& [time, tick] : ticks_) {
      for (const Timer& timer : tick.timers) {
        if (timer.node == node) pending.emplace_back(time, timer.id);
      }
    }
    return pending;
  }

 private:
  std::map<Time, Tick> ticks_;
  std::map<Time, Tick>::node_type spare_;
};

}  // namespace touchstone
