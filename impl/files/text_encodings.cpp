#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include <boost/locale/utf.hpp>
#include <iconv.h>

#include "impl/files/disk.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

struct Conversion {
  std::string utf8;
  bool is_whole;  // If not, `utf8` ends where the input breaks.
};

Conversion convert_to_utf8(std::string bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (std::bit_cast<std::intptr_t>(converter) == -1)
    throw InputError("this system's iconv cannot read ", encoding, "; save the file as UTF-8");
  std::string utf8(bytes.size() * 3 / 2 + 2, '\0');  // Enough for UTF-16, and for one byte of a code page.
  char* in = bytes.data();
  char* out = utf8.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = utf8.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  utf8.resize(utf8.size() - out_left);
  return {std::move(utf8), in_left == 0};
}

// Without a mark, UTF-16 shows by the zero halves of its first two letters.
const char* utf16_order(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
  if (bytes.size() < 4) return nullptr;
  if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) return "UTF-16LE";
  if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) return "UTF-16BE";
  return nullptr;
}

// The five bytes that the code page leaves out stand for themselves, as they do in Windows.
std::string windows_letter(char byte) {
  const Conversion letter = convert_to_utf8({byte}, "WINDOWS-1252");
  return letter.is_whole ? letter.utf8 : std::string{'\xc2', byte};
}

// Byte by byte, so that one pasted letter does not garble the rest of a UTF-8 file.
std::string with_strays_as_windows_1252(std::string bytes) {
  namespace utf = boost::locale::utf;
  std::array<std::string, 256> letters;
  std::string mended;
  auto copied = bytes.begin();
  for (auto at = bytes.begin(); at != bytes.end();) {
    const auto start = at;
    const utf::code_point point = utf::utf_traits<char>::decode(at, bytes.end());
    if (point != utf::illegal && point != utf::incomplete) continue;
    std::string& letter = letters[static_cast<unsigned char>(*start)];
    if (letter.empty()) letter = windows_letter(*start);
    mended.append(copied, start).append(letter);
    copied = at = start + 1;
  }
  if (mended.empty()) return bytes;
  mended.append(copied, bytes.end());
  return mended;
}

void unify_line_ends(std::string& words) {
  std::size_t kept = std::min(words.find('\r'), words.size());
  for (std::size_t i = kept; i < words.size(); ++i) {
    if (words[i] != '\r' || words[i + 1] != '\n') words[kept++] = words[i] == '\r' ? '\n' : words[i];
  }
  words.resize(kept);
}

std::ptrdiff_t last_line_of(std::string_view words) { return std::ranges::count(words, '\n') + 1; }

}  // namespace

std::string decode_text(std::string bytes) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xd0\xcf\x11\xe0"))
    throw InputError("this is a workbook or an archive, not text; save a table as CSV");
  if (bytes.starts_with("\x1f\x8b")) throw InputError("this is compressed with gzip; unpack it first");
  const char* const order = utf16_order(bytes);
  auto [words, is_whole] = order != nullptr ? convert_to_utf8(std::move(bytes), order)
                                            : Conversion{with_strays_as_windows_1252(std::move(bytes)), true};
  if (words.starts_with("\xef\xbb\xbf")) words.erase(0, 3);
  unify_line_ends(words);
  if (!is_whole) throw InputError("line ", last_line_of(words), ": the UTF-16 text is broken or cut off");
  if (const std::size_t zero = words.find('\0'); zero != std::string::npos) {
    throw InputError("line ", last_line_of(std::string_view(words).substr(0, zero)),
                     ": a byte is zero, so this is not text; save it as UTF-8");
  }
  return std::move(words);
}

}  // namespace touchstone
