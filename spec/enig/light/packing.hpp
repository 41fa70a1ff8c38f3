#pragma once

#include <cstdint>
#include <vector>

namespace touchstone::enig {

// Definitions 8 and 15 ask for a large set of messages in which no candidate has too many. An equivocator may count for
// any one of its candidates, so the largest such set is a maximum flow.
class Packing {
 public:
  explicit Packing(std::int64_t capacity) : capacity_(capacity) {}

  // Puts as many of the seats as it can into these bins, and returns how many. Seats placed earlier may move, but stay.
  std::int64_t place(std::int64_t seats, const std::vector<std::size_t>& bins);

 private:
  struct Share {
    std::size_t bin;
    std::int64_t seats;
  };
  std::int64_t make_room(std::size_t bin, std::int64_t wanted, std::vector<bool>& tried);

  std::int64_t capacity_;
  std::vector<std::int64_t> loads_;
  std::vector<std::vector<Share>> movable_;
};

}  // namespace touchstone::enig
