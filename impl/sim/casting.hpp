#pragma once

#include <stdexcept>

#include "spec/model/protocol.hpp"

namespace touchstone {

// What stands in a node's place has failed, so the run means nothing.
struct CastFailure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Puts other nodes in the place of a protocol's own, for one run at a time.
class Casting {
 public:
  virtual ~Casting() = default;

  virtual void begin(const Instance& instance, const Settings& settings) = 0;
  virtual Node cast(NodeId node) = 0;
  // May change what the observer has found.
  virtual void review(Findings& findings) = 0;
};

}  // namespace touchstone
