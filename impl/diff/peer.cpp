#include "impl/diff/peer.hpp"

#include <atomic>
#include <csignal>
#include <cstring>

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "impl/adapter/eager_wait.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::diff {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::size_t kept_log_bytes = 2000;
constexpr std::size_t shown_bytes = 2000;
constexpr std::array<int, 3> ending_signals{SIGINT, SIGTERM, SIGHUP};

// The group does not get the terminal's signals, so they are passed on.
std::atomic<pid_t> running_group = 0;

void end_group_and_self(int signal) {
  if (running_group > 0) kill(-running_group, SIGKILL);
  (void)std::signal(signal, SIG_DFL);
  (void)std::raise(signal);
}

// Both ends of a pipe. The input is a socket, since writing to one need not raise SIGPIPE.
struct Channel {
  explicit Channel(bool is_socket) {
    const int failed =
        is_socket ? socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) : pipe2(ends.data(), O_CLOEXEC);
    if (failed != 0) throw std::runtime_error(text("no pipe could be made: ", std::strerror(errno)));
  }
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  ~Channel() {
    close_end(0);
    close_end(1);
  }
  void close_end(std::size_t end) {
    if (ends.at(end) >= 0) close(std::exchange(ends.at(end), -1));
  }

  std::array<int, 2> ends{-1, -1};  // To read from, and to write to.
};

std::string shortened(const std::string& words) {
  return words.size() <= shown_bytes ? printable(words) : text(printable(words.substr(0, shown_bytes)), "...");
}

class Process final : public Peer {
 public:
  Process(std::vector<std::string> command, std::chrono::milliseconds patience) : patience_(patience) {
    std::vector<char*> words;
    for (std::string& word : command) words.push_back(word.data());
    words.push_back(nullptr);
    Channel trouble(false);
    pid_ = fork();
    if (pid_ == 0) become(words, trouble.ends[1]);
    int error = pid_ < 0 ? errno : 0;
    trouble.close_end(1);
    if (pid_ < 0 || read(trouble.ends[0], &error, sizeof error) > 0) {
      stop();
      throw InputError("cannot run ", quote(command.front()), ": ", std::strerror(error),
                       "; it is run without a shell");
    }
    running_group = pid_;
    for (std::size_t i = 0; i < ending_signals.size(); ++i) {
      handlers_.at(i) = std::signal(ending_signals.at(i), end_group_and_self);
      if (handlers_.at(i) == SIG_IGN) (void)std::signal(ending_signals.at(i), SIG_IGN);
    }
    input_.close_end(0);
    output_.close_end(1);
    log_.close_end(1);
  }
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  // A program that ends with its input gets a moment to do so.
  ~Process() override {
    input_.close_end(1);
    pollfd closing{output_.ends[0], POLLIN, 0};
    if (pid_ > 0) poll(&closing, 1, 200);
    stop();
    for (std::size_t i = 0; i < ending_signals.size(); ++i) (void)std::signal(ending_signals.at(i), handlers_.at(i));
  }

  Json ask(Json request) override {
    // Adding a field to the object would copy it.
    request.erase("id");
    request_ = print_json(request).replace(0, 1, "{\"id\":" + std::to_string(++id_) + ",") + "\n";
    const std::string line = exchange();
    Json reply;
    try {
      reply = parse_json(line);
    } catch (const InputError& error) {
      fail(text("printed a line that is ", error.what(), "\n  line: ", shortened(line)));
    }
    if (!reply.is_object() || !reply.contains("id") || reply["id"] != id_) {
      fail(text("printed a line that is not an object with the request's id\n  line: ", shortened(line)));
    }
    reply.erase("id");
    return reply;
  }

  [[noreturn]] void fail(const std::string& why) override {
    const std::string ending = stop();
    for (int reads = 0; reads < 64 && is_ready(log_); ++reads) read_log();
    std::string log;
    for (std::size_t start = 0; start < log_tail_.size();) {
      const std::size_t end = std::min(log_tail_.find('\n', start), log_tail_.size());
      log += text("\n    ", printable(log_tail_.substr(start, end - start)));
      start = end + 1;
    }
    throw PeerFailure(text("the other program ", why, ending,
                           "\n  request: ", shortened(request_.substr(0, request_.size() - 1)),
                           "\n  its standard error", log.empty() ? " is empty" : " ends:", log));
  }

 private:
  [[noreturn]] void become(const std::vector<char*>& words, int trouble) const {
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    dup2(input_.ends[0], STDIN_FILENO);
    dup2(output_.ends[1], STDOUT_FILENO);
    dup2(log_.ends[1], STDERR_FILENO);
    execvp(words[0], words.data());
    const int error = errno;
    _exit(write(trouble, &error, sizeof error) < 0 ? 126 : 127);
  }

  // Says how the program ended, if it did so by itself.
  std::string stop() {
    if (pid_ <= 0) return "";
    kill(-pid_, SIGKILL);
    kill(pid_, SIGKILL);
    int status = 0;
    waitpid(std::exchange(pid_, 0), &status, 0);
    running_group = 0;
    if (WIFEXITED(status)) return text(" (exit status ", WEXITSTATUS(status), ")");
    return WTERMSIG(status) == SIGKILL ? "" : text(" (", strsignal(WTERMSIG(status)), ")");
  }

  static bool is_ready(const Channel& channel) {
    pollfd waiting{channel.ends[0], POLLIN, 0};
    return poll(&waiting, 1, 0) > 0;
  }

  void read_log() {
    const ssize_t count = read(log_.ends[0], buffer_.data(), buffer_.size());
    if (count <= 0) return log_.close_end(0);
    log_tail_.append(buffer_.data(), static_cast<std::size_t>(count));
    log_tail_.erase(0, log_tail_.size() - std::min(log_tail_.size(), kept_log_bytes));
  }

  std::string exchange() {
    const Clock::time_point deadline = Clock::now() + patience_;
    std::string_view unsent = request_;
    std::size_t end = unread_.find('\n');
    while (end == std::string::npos) {
      const ssize_t sent =
          unsent.empty() ? 0 : send(input_.ends[1], unsent.data(), unsent.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
      unsent.remove_prefix(sent >= 0 ? static_cast<std::size_t>(sent) : errno == EAGAIN ? 0 : unsent.size());
      const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now()).count();
      if (left <= 0)
        fail(text("did not answer within ", patience_.count(),
                  " ms; it must flush each line, and --timeout gives it longer"));
      std::array<pollfd, 3> waiting{{{output_.ends[0], POLLIN, 0},
                                     {log_.ends[0], POLLIN, 0},
                                     {unsent.empty() ? -1 : input_.ends[1], POLLOUT, 0}}};
      if (!wait_.until([&] { return poll(waiting.data(), waiting.size(), 0) > 0; })) {
        poll(waiting.data(), waiting.size(), static_cast<int>(std::min<std::int64_t>(left, 60'000)));
      }
      if (waiting[1].revents != 0) read_log();
      if (waiting[0].revents == 0) continue;
      const ssize_t count = read(output_.ends[0], buffer_.data(), buffer_.size());
      if (count <= 0) fail_after_closing();
      const std::size_t searched = unread_.size();
      end = unread_.append(buffer_.data(), static_cast<std::size_t>(count)).find('\n', searched);
      if (std::min(end, unread_.size()) > max_reply_bytes)
        fail(text("printed a line of over ", max_reply_bytes, " bytes"));
    }
    std::string line = unread_.substr(0, end);
    unread_.erase(0, end + 1);
    return line;
  }

  // Its last words and its exit status come just after.
  [[noreturn]] void fail_after_closing() {
    siginfo_t ended{};
    for (int waits = 0; waits < 100 && ended.si_pid == 0; ++waits) {
      if (is_ready(log_)) read_log();
      waitid(P_PID, static_cast<id_t>(pid_), &ended, WEXITED | WNOHANG | WNOWAIT);
      if (ended.si_pid == 0) poll(nullptr, 0, 5);
    }
    fail("closed its output without an answer");
  }

  std::chrono::milliseconds patience_;
  Channel input_{true};
  Channel output_{false};
  Channel log_{false};
  EagerWait wait_;
  pid_t pid_ = 0;
  std::array<void (*)(int), ending_signals.size()> handlers_{};
  std::uint64_t id_ = 0;
  std::string request_;
  std::string unread_;
  std::string log_tail_;
  std::array<char, 65536> buffer_{};
};

}  // namespace

std::unique_ptr<Peer> start_peer(const std::vector<std::string>& command, std::chrono::milliseconds patience) {
  return std::make_unique<Process>(command, patience);
}

}  // namespace touchstone::diff
