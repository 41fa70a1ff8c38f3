#include "impl/files/disk.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include <sys/stat.h>

#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

struct Close {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using File = std::unique_ptr<std::FILE, Close>;

std::string last_error() { return std::generic_category().message(errno); }

}  // namespace

std::string read_text_file(const std::string& path, std::size_t max_bytes) {
  const File file(std::fopen(path.c_str(), "rb"));
  if (!file) throw InputError("cannot open it: ", last_error());
  const auto require_room = [&](std::size_t size) {
    if (size > max_bytes) throw InputError("it is larger than the limit of ", max_bytes, " bytes");
  };
  std::string bytes;
  struct stat status{};
  if (fstat(fileno(file.get()), &status) == 0 && S_ISREG(status.st_mode)) {  // A pipe's size shows only by reading.
    require_room(static_cast<std::size_t>(status.st_size));
    bytes.reserve(static_cast<std::size_t>(status.st_size));
  }
  std::array<char, 65536> chunk{};
  while (std::feof(file.get()) == 0) {
    bytes.append(chunk.data(), std::fread(chunk.data(), 1, chunk.size(), file.get()));
    if (std::ferror(file.get()) != 0) throw InputError("cannot read it: ", last_error());
    require_room(bytes.size());
  }
  return decode_text(std::move(bytes));
}

}  // namespace touchstone
