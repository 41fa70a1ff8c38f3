#pragma once

#include "spec/model/findings.hpp"
#include "spec/model/keys.hpp"
#include "spec/model/message.hpp"
#include "spec/model/node_set.hpp"

namespace touchstone {

// Watches one run from above and judges it. Unless a method says otherwise, its node is honest at the time.
class Observer {
 public:
  virtual ~Observer() = default;

  virtual void on_input(Time /*now*/, NodeId /*node*/, const Message& /*input*/) {}
  virtual void on_multicast(Time /*now*/, NodeId /*node*/, const Message& /*message*/) {}
  virtual void on_delivery(Time /*now*/, NodeId /*node*/, const Message& /*message*/) {}
  // After on_multicast, for a message that the network need not deliver to these nodes.
  virtual void on_loss(const Message& /*message*/, const NodeSet& /*nodes*/) {}
  virtual void on_decline(NodeId /*node*/) {}
  virtual void on_output(Time /*now*/, NodeId /*node*/, const Message& /*output*/) {}
  virtual void on_erasure(NodeId /*node*/, KeySlot /*slot*/) {}
  // By its own choice; or with `until` as `never`, taken offline by the adversary.
  virtual void on_sleep(Time /*now*/, NodeId /*node*/, Time /*until*/) {}
  // In the sleepy model: from this tick on, just these honest nodes are asleep.
  virtual void on_roster(Time /*now*/, const NodeSet& /*asleep*/) {}
  virtual void on_clock(NodeId /*node*/, Time /*offset*/) {}
  virtual void on_corruption(Time /*now*/, NodeId /*node*/) {}
  // The node is corrupt.
  virtual void on_injection(Time /*now*/, NodeId /*node*/, const Message& /*message*/) {}
  virtual void on_partition(Time /*now*/, Time /*until*/) {}
  // What is sent from now on need not arrive before `until`.
  virtual void on_asynchrony(Time /*now*/, Time /*until*/) {}

  // The last tick worth simulating, as things stand. A time in the past ends the run at once.
  [[nodiscard]] virtual Time horizon() const = 0;
  virtual Findings judge() = 0;
};

}  // namespace touchstone
