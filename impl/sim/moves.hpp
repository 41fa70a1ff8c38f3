#pragma once

#include <variant>

#include "spec/model/keys.hpp"
#include "spec/model/message.hpp"
#include "spec/model/node_set.hpp"

namespace touchstone {

// Names a message within a run: the serial-th multicast of an honest node, or the serial-th message of the adversary.
struct PostName {
  std::optional<NodeId> honest_sender;
  std::uint32_t serial = 0;
  friend auto operator<=>(const PostName&, const PostName&) = default;
};

// One act of the adversary. Honest nodes are deterministic, so parameters, keys and moves fix a whole run.
struct Move {
  struct Corrupt {
    NodeId node;
  };
  struct TakeOffline {
    NodeId node;
  };
  struct Give {
    NodeId node;
    Message input;
  };
  struct Send {
    NodeId from;
    std::uint32_t serial;
    Message message;
    NodeSet to;
    Time arrival;
  };
  // Without one of these, a message arrives as late as the model allows.
  struct Deliver {
    PostName post;
    NodeSet to;
    Time arrival;
  };
  struct Partition {
    NodeSet side;
    Time until;
  };
  struct Asynchrony {
    Time until;
  };
  // The timers that the node sets from now on go off so much later.
  struct SetLag {
    NodeId node;
    Time lag;
  };
  struct StartVdf {
    NodeId holder;
    Puzzle puzzle;
    std::optional<Digest> made_up_draw{};  // In place of the holder's VRF output.
  };
  // From this time until the next roster, just these honest nodes sleep.
  struct Roster {
    Time from;
    NodeSet asleep;
  };
  struct SetClock {
    NodeId node;
    Time offset;
  };
  struct RegisterKey {
    NodeId node;
    std::uint32_t key;
  };
  using Act = std::variant<Corrupt, TakeOffline, Give, Send, Deliver, Partition, Roster, SetClock, RegisterKey,
                           Asynchrony, SetLag, StartVdf>;

  Time time;
  std::uint32_t wave = 0;  // How many batches of events this tick has seen before the move.
  Act act;
};

// Something that an honest node did, or a move.
struct Happening {
  struct Multicast {
    PostName name;
    Message message;
  };
  struct Output {
    NodeId node;
    Message message;
  };
  struct Sleep {
    NodeId node;
    Time until;
  };

  using What = std::variant<Move, Multicast, Output, Sleep>;

  Time time;
  What what;
};
using Story = std::vector<Happening>;

}  // namespace touchstone
