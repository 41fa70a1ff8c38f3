#include "impl/cli/interruption.hpp"

#include <cstdint>
#include <ctime>

namespace touchstone::cli {
namespace {

constexpr std::array<int, 2> interrupting_signals{SIGINT, SIGTERM};
// `timeout` signals its child and then the child's group, which is one request. No finger is this quick.
constexpr std::int64_t echo_nanoseconds = 50'000'000;

std::atomic<bool> is_interrupted = false;
std::atomic<std::int64_t> interrupted_at = 0;
// As for a script's background job. It still heeds a signal that a program sends to it.
std::atomic<bool> ignores_keyboard = false;

void on_interrupt(int signal, siginfo_t* source, void* /*context*/) {
  const bool is_from_keyboard = source->si_code == SI_KERNEL;
  if (is_from_keyboard && ignores_keyboard) return;
  timespec time{};
  (void)clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t now = std::int64_t{time.tv_sec} * 1'000'000'000 + time.tv_nsec;
  if (std::int64_t first = 0; interrupted_at.compare_exchange_strong(first, now)) {
    (void)std::signal(SIGPIPE, SIG_IGN);  // Ctrl-C also ends the reader of a pipe, and the files are still to write.
    is_interrupted = true;
  } else if (signal == SIGINT && (is_from_keyboard || now - first > echo_nanoseconds)) {
    (void)std::signal(SIGINT, SIG_DFL);
    (void)std::raise(SIGINT);
  }
}

}  // namespace

Interruption::Interruption() {
  is_interrupted = false;
  interrupted_at = 0;
  struct sigaction action{};
  action.sa_sigaction = on_interrupt;
  action.sa_flags = SA_SIGINFO | SA_RESTART;
  for (std::size_t i = 0; i < before_.size(); ++i) sigaction(interrupting_signals.at(i), &action, &before_.at(i));
  ignores_keyboard = before_.front().sa_handler == SIG_IGN;
}

Interruption::~Interruption() {
  for (std::size_t i = 0; i < before_.size(); ++i) sigaction(interrupting_signals.at(i), &before_.at(i), nullptr);
}

const std::atomic<bool>& Interruption::flag() const { return is_interrupted; }

}  // namespace touchstone::cli
