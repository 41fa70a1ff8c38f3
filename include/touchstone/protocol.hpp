#pragma once

#include "spec/model/errors.hpp"
#include "spec/model/protocol.hpp"

// All that a protocol of your own needs. Define `user_protocol`, and build it with CMake's `touchstone_add_protocol`.

namespace touchstone {

// Chooses one run's inputs, before it starts.
class Environment {
 public:
  virtual ~Environment() = default;

  // What `Protocol::instantiate` made for this run.
  [[nodiscard]] virtual const Instance& instance() const = 0;
  // From 0 to bound - 1. Take all randomness from here, so that seeds repeat and the fuzzer can steer. Draw one value
  // a statement: compilers evaluate arguments in different orders.
  virtual std::uint64_t below(std::uint64_t bound) = 0;
  // An input for time 0 comes before `Start`. A node that is corrupt or asleep by then gets nothing.
  virtual void give(NodeId node, Message input, Time when) = 0;
};

struct UserProtocol {
  Protocol protocol;
  void (*choose_inputs)(Environment& environment) = nullptr;  // Null if the nodes take none.
};

// Your program defines this. It is called once, after `main` has begun.
UserProtocol user_protocol();

}  // namespace touchstone
