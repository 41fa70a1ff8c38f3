#pragma once

#include <string>
#include <string_view>

// These throw InputError. Its message leaves the path to the caller.

namespace touchstone {

// The file as UTF-8 with "\n" line ends. It may be in UTF-8, UTF-16 or Windows-1252.
std::string read_text_file(const std::string& path, std::size_t max_bytes);
std::string decode_text(std::string bytes);

// Writes beside the file and then renames, so that the file is never half-written. Makes missing folders.
void write_file(const std::string& path, std::string_view content);

}  // namespace touchstone
