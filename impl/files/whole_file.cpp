#include "impl/files/whole_file.hpp"

#include <cerrno>
#include <chrono>
#include <filesystem>
#include <optional>

#include <fcntl.h>
#include <linux/magic.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "impl/files/disk.hpp"

namespace touchstone {
namespace {

namespace fs = std::filesystem;

constexpr int most_links = 40;
constexpr int most_write_attempts = 16;
constexpr std::size_t longest_draft_stem = 180;
constexpr std::string_view draft_suffix = ".partial";

// Passes on the result of a system call, unless it failed.
template <class Status>
Status succeeded(Status status) {
  if (status < 0) throw std::system_error(errno, std::generic_category());
  return status;
}

class OpenFile {
 public:
  explicit OpenFile(int descriptor) : descriptor_(descriptor) {}
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() {
    if (descriptor_ >= 0) close(descriptor_);
  }

  [[nodiscard]] int descriptor() const { return descriptor_; }

  void write_all(std::string_view content) const {
    while (!content.empty()) {
      const ssize_t written = write(descriptor_, content.data(), content.size());
      if (written >= 0 || errno != EINTR) content.remove_prefix(static_cast<std::size_t>(succeeded(written)));
    }
  }

  // Takes the permissions of the file that it is to replace, as far as the file system has any.
  void fill(std::string_view content, const fs::path& target) const {
    if (struct stat old{}; stat(target.c_str(), &old) == 0) (void)fchmod(descriptor_, old.st_mode & 0777U);
    write_all(content);
    succeeded(fsync(descriptor_));
  }

 private:
  int descriptor_;
};

fs::path folder_of(const fs::path& path) { return path.has_parent_path() ? path.parent_path() : "."; }

std::string draft_prefix(const fs::path& target) {
  return text(".", target.filename().string().substr(0, longest_draft_stem), ".touchstone-");
}

// This may take the draft of a live writer, on this machine or another. That one then tries again.
void remove_drafts(const fs::path& target) {
  const std::string prefix = draft_prefix(target);
  std::error_code error;
  for (fs::directory_iterator entry(folder_of(target), error); entry != fs::directory_iterator();
       entry.increment(error)) {
    const std::string name = entry->path().filename();
    if (name.starts_with(prefix) && name.ends_with(draft_suffix)) unlink(entry->path().c_str());
  }
}

// The file to replace, at the end of any links. There is none for a pipe, a device or an open descriptor such as
// /dev/stdout, since a rename would not reach its reader.
std::optional<fs::path> replaceable_file(fs::path path) {
  struct stat status{};
  if (stat(path.c_str(), &status) != 0 && errno != ENOENT) succeeded(-1);
  if (status.st_mode != 0 && !S_ISREG(status.st_mode)) return std::nullopt;
  for (int links = 0; links < most_links && fs::is_symlink(path); ++links) {
    struct statfs system{};
    if (statfs(folder_of(path).c_str(), &system) == 0 && system.f_type == PROC_SUPER_MAGIC) return std::nullopt;
    path = folder_of(path) / fs::read_symlink(path);
  }
  if (!path.has_filename()) throw InputError("cannot write it: the path does not end in a file's name");
  return path;
}

// Where the file system allows, the draft gets a name only once it is whole, so that a kill leaves nothing behind.
void write_draft(const fs::path& draft, std::string_view content, const fs::path& target) {
  if (const OpenFile unnamed(open(folder_of(draft).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666));
      unnamed.descriptor() >= 0) {
    unnamed.fill(content, target);
    const std::string handle = text("/proc/self/fd/", unnamed.descriptor());
    if (linkat(AT_FDCWD, handle.c_str(), AT_FDCWD, draft.c_str(), AT_SYMLINK_FOLLOW) == 0) return;
  }
  OpenFile(succeeded(open(draft.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666))).fill(content, target);
}

void replace_file(const fs::path& target, std::string_view content) {
  const fs::path folder = folder_of(target);
  for (int attempt = 1;; ++attempt) {
    const auto now = std::chrono::system_clock::now().time_since_epoch().count();
    const fs::path draft = folder / text(draft_prefix(target), getpid(), "-", now, draft_suffix);
    try {
      fs::create_directories(folder);
      write_draft(draft, content, target);
      fs::rename(draft, target);
      break;
    } catch (const std::system_error& error) {
      unlink(draft.c_str());
      // Another process may have tidied away the draft, or the empty folder.
      if (error.code() != std::errc::no_such_file_or_directory || attempt == most_write_attempts) throw;
    }
  }
  remove_drafts(target);
}

}  // namespace

void write_file(const std::string& path, std::string_view content) {
  try {
    if (const auto target = replaceable_file(path)) {
      replace_file(*target, content);
    } else {
      OpenFile(succeeded(open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC))).write_all(content);
    }
  } catch (const std::system_error& error) {
    const int cause = error.code().value();
    if (cause == ENOSPC || cause == EDQUOT || cause == EFBIG) throw NoRoom("cannot write it: ", error.code().message());
    throw InputError("cannot write it: ", error.code().message());
  }
}

void remove_file(const std::string& path) {
  unlink(path.c_str());
  remove_drafts(path);
}

}  // namespace touchstone
