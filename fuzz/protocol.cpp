// The input chooses the parameters, the keys, the adversary and all its moves.

#include "fuzz/target.hpp"
#include "impl/fuzzing/protocol_target.hpp"
#include "impl/registry.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const touchstone::Subject& subject = touchstone::find_subject(fuzz_target());
  touchstone::fuzz_protocol(subject, {data, size});
  return 0;
}
