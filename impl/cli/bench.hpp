#pragma once

#include "impl/cli/commands.hpp"

namespace touchstone::cli {

// Times the cryptography beside libsodium and GMP, and keeps the best of so many rounds.
ExitStatus bench(bool json, const Console& console, unsigned rounds = 50);

}  // namespace touchstone::cli
