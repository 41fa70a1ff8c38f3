// Linked only into a user's program and its fuzz target, ahead of the libraries.

#include "impl/files/stored_scenarios.hpp"
#include "impl/library/user_program.hpp"
#include "include/touchstone/protocol.hpp"

namespace touchstone {
namespace {

// So the program can have the very `main` of touchstone.
const struct Adoption {
  Adoption() noexcept { library::adopt(user_protocol); }
} adoption;

}  // namespace

// The stored scenarios are about the built-in protocols. With this defined, the linker leaves them in the library.
std::span<const StoredScenario> stored_scenario_texts() { return {}; }

}  // namespace touchstone
