#pragma once

#include <map>

#include "impl/sim/trace.hpp"

// Everything that happened in one run, in order. It is taken at the nodes' interface, so it serves any protocol.

namespace touchstone::viewer {

inline constexpr std::size_t max_moments = 4'000'000;

using MomentId = std::size_t;
using LetterId = std::size_t;

// One call of an honest node's step function, or one move of the adversary. An input is both.
struct Moment {
  enum class Kind : std::uint8_t { start, receive, timeout, input, wake, move };

  Time time;
  Kind kind;
  std::optional<NodeId> node;  // Nothing for a move that concerns the network or many nodes.
  std::uint64_t subject = 0;   // The letter received, the timer, or the index of the move.
  // What brought a letter, unless its sending did: the adversary's delivery, or the step that passed it on.
  std::optional<MomentId> via{};

  [[nodiscard]] bool is_move() const { return kind == Kind::move || kind == Kind::input; }
};

// A message on the network.
struct Letter {
  MomentId sent;
  NodeId from;
  Message message;
};

// What a node did through its context.
struct Deed {
  struct Multicast {
    LetterId letter;
  };
  struct Relay {
    Message message;
  };
  struct Decline {};
  struct SetTimer {
    TimerId timer;
    Time due;
    bool is_vdf;
  };
  struct Erase {
    KeySlot slot;
  };
  struct EraseBefore {
    Round round;
  };
  struct Sleep {
    Time until;
  };
  struct Output {
    Message message;
  };
  using What = std::variant<Multicast, Relay, Decline, SetTimer, Erase, EraseBefore, Sleep, Output>;

  MomentId moment;
  What what;
};

struct Recording {
  Trace trace;  // With the moves that were made, and the verdict and digest of this replay.
  std::unique_ptr<Instance> instance;
  Findings findings{};
  std::vector<Moment> moments{};
  std::vector<Deed> deeds{};
  std::vector<Letter> letters{};
  std::map<PostName, LetterId> letter_named{};

  [[nodiscard]] const Move& move_at(const Moment& moment) const { return trace.moves.at(moment.subject); }
  [[nodiscard]] std::size_t nodes() const { return instance->assumptions().stakes.size(); }
};

// Replays the trace. Throws Overstep as `replay` does, and InputError beyond `max_moments`.
Recording record(const Trace& trace);

}  // namespace touchstone::viewer
