#pragma once

#include <stdexcept>

#include "spec/model/text.hpp"

namespace touchstone {

// The user's input or usage is wrong.
struct InputError : std::runtime_error {
  template <class... Parts>
  explicit InputError(const Parts&... parts) : std::runtime_error(text(parts...)) {}
};

// An adversary did what the paper's model forbids. This is a fault of the harness, never a violation.
struct Overstep : std::runtime_error {
  template <class... Parts>
  explicit Overstep(const Parts&... parts) : std::runtime_error(text(parts...)) {}
};

// Runs `action`, and puts `place` before any complaint about input.
template <class Action>
auto at_place(std::string_view place, const Action& action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(place, ": ", error.what());
  }
}

}  // namespace touchstone
