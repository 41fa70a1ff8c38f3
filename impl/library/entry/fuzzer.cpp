// The libFuzzer target of a user's protocol.

#include <cstdlib>
#include <iostream>

#include "impl/fuzzing/protocol_target.hpp"
#include "impl/registry.hpp"
#include "impl/report/result.hpp"
#include "spec/model/errors.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace touchstone;
  try {
    fuzz_protocol(subjects().front(), {data, size});
  } catch (const InputError& error) {
    // A wrong definition or scenario is no finding, so it must not look like a crash.
    std::cerr << "error: " << error.what() << '\n';
    std::_Exit(static_cast<int>(ExitStatus::bad_input));
  }
  return 0;
}
