#pragma once

#include <chrono>
#include <stdexcept>

#include "impl/files/json.hpp"
#include "impl/sim/casting.hpp"

namespace touchstone::diff {

inline constexpr std::size_t max_reply_bytes = 16U << 20U;

// The other program hung, died or broke the line protocol. It says so with the request in hand and the end of that
// program's standard error. This gives no verdict.
struct PeerFailure : CastFailure {
  using CastFailure::CastFailure;
};

// An implementation under test.
class Peer {
 public:
  virtual ~Peer() = default;
  // Adds an id, and returns the reply without it. A reply with `error` is returned too. Throws PeerFailure.
  virtual Json ask(Json request) = 0;
  // Ends the comparison over a reply that makes no sense.
  [[noreturn]] virtual void fail(const std::string& why) = 0;
};

// Runs the command without a shell, in a process group that ends with the peer. Throws InputError if it cannot start.
std::unique_ptr<Peer> start_peer(const std::vector<std::string>& command, std::chrono::milliseconds patience);

}  // namespace touchstone::diff
