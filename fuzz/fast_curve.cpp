// The first byte chooses a layer of the fast code, and the rest drives its comparison with the reference.

#include "properties/crypto_curve_layers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  touchstone::properties::Tape tape({data, size});
  tape.among(touchstone::properties::curve::layers).compare(tape);
  return 0;
}
