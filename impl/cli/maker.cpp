#include "impl/cli/maker.hpp"

#include <cstring>
#include <fstream>
#include <sstream>

#include <link.h>

#include "impl/cli/commands.hpp"
#include "impl/crypto/fingerprint.hpp"

namespace touchstone::cli {
namespace {

std::string build_id_among(ByteView notes, std::size_t alignment) {
  const auto padded = [&](std::size_t size) { return (size + alignment - 1) / alignment * alignment; };
  for (std::size_t at = 0; at + sizeof(ElfW(Nhdr)) <= notes.size();) {
    ElfW(Nhdr) note{};
    std::memcpy(&note, &notes[at], sizeof note);
    const std::size_t content = padded(at + sizeof note + note.n_namesz);
    if (note.n_type == NT_GNU_BUILD_ID && content + note.n_descsz <= notes.size())
      return to_hex(notes.subspan(content, note.n_descsz));
    at = padded(content + note.n_descsz);
  }
  return "";
}

// The linker's digest of the program, which survives stripping. Empty if it wrote none.
std::string linkers_build_id() {
  std::string id;
  const auto look = [](dl_phdr_info* object, std::size_t /*size*/, void* found) {
    auto& out = *static_cast<std::string*>(found);
    for (const auto& segment : std::span(object->dlpi_phdr, object->dlpi_phnum)) {
      if (segment.p_type != PT_NOTE || !out.empty()) continue;
      // NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives addresses as integers.
      const auto* start = reinterpret_cast<const std::uint8_t*>(object->dlpi_addr + segment.p_vaddr);
      out = build_id_among({start, segment.p_memsz}, std::max<std::size_t>(segment.p_align, 4));
    }
    return 1;  // The first object is the program.
  };
  dl_iterate_phdr(look, &id);
  return id;
}

std::string identify_build() {
  if (std::string id = linkers_build_id(); !id.empty()) return id;
  std::ostringstream program;
  program << std::ifstream("/proc/self/exe", std::ios::binary).rdbuf();
  return program ? to_hex(big_endian(fingerprint(bytes_of(program.view())))) : "unknown";
}

}  // namespace

const Maker& this_maker() {
  static const Maker maker{std::string(program_version()), identify_build()};
  return maker;
}

}  // namespace touchstone::cli
