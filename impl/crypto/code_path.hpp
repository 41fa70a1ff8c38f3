#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace touchstone::fast {

// The instruction sets that the fast code is written for. Both give the same results.
enum class CodePath : std::uint8_t { portable, ifma };

inline constexpr const char* code_path_variable = "TOUCHSTONE_CODE_PATH";

std::string_view name_of(CodePath path);
// Those that this processor can run, with the fastest last.
std::vector<CodePath> available_paths();
// "auto" or an empty name is the fastest. Throws InputError for an unknown name, or a path that is not available.
CodePath parse_code_path(std::string_view name);
// What the environment variable says when it is first needed. Throws InputError.
CodePath chosen_path();

}  // namespace touchstone::fast
