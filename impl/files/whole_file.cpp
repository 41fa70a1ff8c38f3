#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>

#include <unistd.h>

#include "impl/files/disk.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

namespace fs = std::filesystem;

struct CloseWritten {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};

std::string write_error() { return std::generic_category().message(errno); }

bool write_whole(const std::string& path, std::string_view content, bool sync) {
  const std::unique_ptr<std::FILE, CloseWritten> file(std::fopen(path.c_str(), "wb"));
  return file && std::fwrite(content.data(), 1, content.size(), file.get()) == content.size() &&
         std::fflush(file.get()) == 0 && (!sync || fsync(fileno(file.get())) == 0);
}

}  // namespace

void write_file(const std::string& path, std::string_view content) {
  std::error_code ignored;
  const fs::file_status status = fs::symlink_status(path, ignored);
  if (fs::exists(status) && !fs::is_regular_file(status)) {  // A rename would replace the link, pipe or device.
    if (!write_whole(path, content, false)) throw InputError("cannot write it: ", write_error());
    return;
  }
  fs::create_directories(fs::path(path).parent_path(), ignored);
  const std::string partial = text(path, ".", getpid(), ".partial");
  if (write_whole(partial, content, true) && std::rename(partial.c_str(), path.c_str()) == 0) return;
  const std::string cause = write_error();
  fs::remove(partial, ignored);
  throw InputError("cannot write it: ", cause);
}

}  // namespace touchstone
