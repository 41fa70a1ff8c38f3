#include <iostream>

#include <unistd.h>

#include "impl/cli/commands.hpp"

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  const touchstone::cli::Console console{std::cin, std::cout, std::cerr, argv[0], isatty(STDERR_FILENO) != 0};
  const auto status = touchstone::cli::main({argv + 1, argv + argc}, console);
  if (std::cout.flush()) return static_cast<int>(status);
  std::cerr << "error: cannot write to standard output\n";
  return static_cast<int>(touchstone::ExitStatus::no_verdict);
}
