#pragma once

#include <optional>

#include "impl/sim/casting.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {

// Runs `action`, and gives the words of the fault of the harness that ended it, if one did. Bad input, a lack of memory
// and the failure of a program under test are no such faults, and pass.
template <class Action>
std::optional<std::string> fault_in(const Action& action) {
  try {
    action();
    return std::nullopt;
  } catch (const InputError&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const CastFailure&) {
    throw;
  } catch (const std::exception& error) {
    return error.what();
  }
}

}  // namespace touchstone
