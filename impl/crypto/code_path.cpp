#include "impl/crypto/code_path.hpp"

#include <cstdlib>

#include "spec/model/errors.hpp"

namespace touchstone::fast {

std::string_view name_of(CodePath path) { return path == CodePath::ifma ? "ifma" : "portable"; }

std::vector<CodePath> available_paths() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512ifma") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("bmi2"))
    return {CodePath::portable, CodePath::ifma};
#endif
  return {CodePath::portable};
}

CodePath parse_code_path(std::string_view name) {
  if (name.empty() || name == "auto") return available_paths().back();
  for (const CodePath path : available_paths()) {
    if (name == name_of(path)) return path;
  }
  if (name == name_of(CodePath::ifma)) throw InputError("this processor has no AVX-512 IFMA; use 'portable' or 'auto'");
  throw InputError(unknown_name("code path", name, {"auto", "portable", "ifma"}));
}

CodePath chosen_path() {
  static const CodePath path = at_place(code_path_variable, [] {
    const char* name = std::getenv(code_path_variable);
    return parse_code_path(name == nullptr ? "" : name);
  });
  return path;
}

}  // namespace touchstone::fast
