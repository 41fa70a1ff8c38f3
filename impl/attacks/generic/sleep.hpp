#pragma once

#include "impl/sim/strategy.hpp"

// The sleepy model's powers. Under other models these do nothing.

namespace touchstone::attacks {

// Keeps as few honest nodes awake as it may, and changes them every step, now and then, or never. It sets the clocks
// apart, and at times turns a waking node's backlog around. Everyone is awake for the last step. Where the
// budget follows participation, it also lets participation rise, fall, or come and go.
std::unique_ptr<Strategy> any_sleep();

// All honest nodes but the first of `preferred` that make up enough alert stake, and at least `at_least`.
NodeSet all_but_enough(const std::vector<NodeId>& preferred, const Powers& powers, Stake at_least = {});

}  // namespace touchstone::attacks
