#include <cerrno>
#include <csignal>
#include <iostream>

#include <unistd.h>

#include "impl/cli/commands.hpp"

namespace {

// A network file system may report a full disk only when the file is closed.
bool finish_output() { return std::cout.flush() && (close(STDOUT_FILENO) == 0 || errno == EBADF); }

}  // namespace

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  // A write past `ulimit -f` then fails as on a full disk. Unlike SIG_IGN, a handler does not pass to other programs.
  (void)std::signal(SIGXFSZ, [](int /*signal*/) {});
  const touchstone::cli::Console console{std::cin, std::cout, std::cerr, argv[0], isatty(STDERR_FILENO) != 0};
  const auto status = touchstone::cli::main({argv + 1, argv + argc}, console);
  if (finish_output()) return static_cast<int>(status);
  std::cerr << "error: cannot write to standard output\n";
  return static_cast<int>(touchstone::ExitStatus::no_verdict);
}
