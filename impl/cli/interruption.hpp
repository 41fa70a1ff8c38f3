#pragma once

#include <array>
#include <atomic>
#include <csignal>

namespace touchstone::cli {

// While one lives, Ctrl-C and SIGTERM only raise its flag, and a Ctrl-C after that ends the program at once.
class Interruption {
 public:
  Interruption();
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;
  ~Interruption();

  [[nodiscard]] const std::atomic<bool>& flag() const;

 private:
  std::array<struct sigaction, 2> before_{};
};

}  // namespace touchstone::cli
