#pragma once

#include <vector>

#include "spec/model/keys.hpp"

namespace touchstone {

// Whether a message that one honest node has received reaches the others.
enum class Gossip : std::uint8_t { none, always, when_relayed };

// How one kind of message travels. Messages due at a tick arrive before that tick's timeouts.
struct Propagation {
  Time bound;  // From an honest multicast until all have it.
  Gossip gossip = Gossip::none;
  Time relay_bound{};             // From an honest node's passing on a corrupt node's message until all have it.
  bool may_be_premature = false;  // If so, a relay brings it again to those who had it before.
  bool may_be_declined = false;   // If so, a relay brings it again to those who had no room for it.
};

// When the adversary may decide who sleeps, or who is corrupt.
enum class Timing : std::uint8_t { not_at_all, before_the_start, at_any_time };

// The limits on the adversary, all enforced by the simulator. It may do anything else.
struct Assumptions {
  std::vector<Stake> stakes;  // One for each node; all 1 where a protocol counts heads.
  Stake corruptible{};
  Stake may_be_offline{};
  Time least_delay{};
  Time usual_delay{1};  // The bound for a small message; adversaries scale their plans by it.
  Time longest_partition{};
  Time stable_from{};  // Until then the adversary may suspend the delay bounds, as often as it likes.
  // The network, and so the adversary, forgets all but this many of the messages that have arrived and have no
  // address. 0 for no limit, as any model with sleep needs.
  std::size_t remembered_messages = 0;
  bool secure_erasure = true;
  KeyPlan ephemeral_keys{};

  // The sleepy model. Corrupt nodes are always awake, so `corruptible` and `least_alert` together bound the corrupt
  // share of what is awake, at every moment.
  Timing corruption = Timing::at_any_time;
  Timing sleep = Timing::not_at_all;
  Stake least_alert{};  // Honest and awake.
  Time largest_clock_offset{};
  bool keys_chosen_last = false;  // Corrupt nodes may register their keys after seeing the common string.
  Time duration{};                // Of a run, where it is fixed.

  // What is sent before GST is lost at each recipient with this probability, unless the adversary delivers it.
  Time gst{};
  Share loss{Share::whole};
  Time processor_delay{};  // Phi: how late the adversary may make a node's timers.

  // The ticks that one unit of a VDF's difficulty takes. The adversary runs any number of evaluations side by side.
  std::vector<Time> vdf_paces{};  // One for each node; empty if there is no VDF.
  Time adversary_vdf_pace{};

  // If not 0, the budget follows participation: the adversary may go beyond `corruptible`, as long as it never holds
  // more than this share of the stake that is awake.
  Share corrupt_of_awake{};
  // If not 0, a step of `ephemeral_keys` takes so long, and a node that is corrupted has no key for a step that began
  // at an earlier tick, even if it slept through that step.
  Time keys_expire_every{};
};

// Stake that an input may move to a node, and so into the adversary's reach.
struct Transfer {
  NodeId to;
  Stake amount;
};

}  // namespace touchstone
