#include "spec/instant/tickets.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

#include "spec/crypto/hash.hpp"

namespace touchstone::instant {
namespace {

class Uniforms {
 public:
  explicit Uniforms(const Digest& key) : key_(key) {}
  std::uint32_t next() {
    constexpr std::size_t chunk = 1024;
    if (used_ == stream_.size()) {
      stream_ = expand(key_, chunks_++, chunk);
      used_ = 0;
    }
    std::uint32_t value = 0;
    for (int i = 0; i < 4; ++i) value = value << 8U | stream_[used_++];
    return value;
  }

 private:
  Digest key_;
  std::uint64_t chunks_ = 0;
  Bytes stream_;
  std::size_t used_ = 0;
};

// Von Neumann's method, in units of 2^-32: accept a fraction if the falling run that it starts has odd length.
double exponential(Uniforms& uniforms) {
  for (std::uint64_t whole = 0;; ++whole) {
    const std::uint32_t fraction = uniforms.next();
    bool odd = true;
    for (std::uint32_t last = fraction, next = uniforms.next(); next < last; next = uniforms.next()) {
      last = next;
      odd = !odd;
    }
    if (odd) return static_cast<double>(whole << 32U | fraction);
  }
}

// Takes every ticket below a bound that leaves at most n, which saves most of the one-by-one work.
View head_start(const std::vector<const Tickets*>& holders, Seats n) {
  double rate = 0;  // Tickets for each unit of value.
  for (const Tickets* tickets : holders) {
    if (tickets != nullptr && !tickets->empty()) rate += static_cast<double>(tickets->size()) / tickets->back();
  }
  const double bound = 0.9 * static_cast<double>(n.value) / rate;
  View view(holders.size());
  for (std::size_t i = 0; i < holders.size(); ++i) {
    if (holders[i] != nullptr)
      view[i].value = static_cast<std::uint64_t>(std::ranges::lower_bound(*holders[i], bound) - holders[i]->begin());
  }
  return size_of(view) <= n ? view : View(holders.size());
}

}  // namespace

Seats size_of(const View& view) { return std::accumulate(view.begin(), view.end(), Seats{0}); }

Bytes ticket_input(Round round, Step step) {
  return concatenate({bytes_of("tickets"), big_endian(round.value), big_endian(step.value)});
}

// Among m exponential values, the gap up to the next least is exponential with rate m.
Tickets draw_tickets(const Digest& draw, Stake stake, Seats count) {
  Uniforms uniforms(draw);
  Tickets tickets(std::min(stake.value, count.value));
  double value = 0;
  for (std::size_t i = 0; i < tickets.size(); ++i)
    tickets[i] = value += exponential(uniforms) / static_cast<double>(stake.value - i);
  return tickets;
}

View least_tickets(const std::vector<const Tickets*>& holders, Seats n) {
  View view = head_start(holders, n);
  using Next = std::pair<double, std::size_t>;
  std::priority_queue<Next, std::vector<Next>, std::greater<>> next;
  const auto offer = [&](std::size_t holder) {
    if (holders[holder] != nullptr && view[holder].value < holders[holder]->size())
      next.emplace((*holders[holder])[view[holder].value], holder);
  };
  for (std::size_t holder = 0; holder < holders.size(); ++holder) offer(holder);
  for (Seats taken = size_of(view); taken < n && !next.empty(); ++taken) {
    const std::size_t holder = next.top().second;
    next.pop();
    ++view[holder];
    offer(holder);
  }
  return view;
}

}  // namespace touchstone::instant
