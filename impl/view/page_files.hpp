#pragma once

#include <span>
#include <string_view>

namespace touchstone::viewer {

struct PageFile {
  std::string_view folder;
  std::string_view extension;
  std::string_view content;
};

// The files of page/, which embed.cmake compiles in, in the order in which a page needs them.
std::span<const PageFile> page_files();

}  // namespace touchstone::viewer
