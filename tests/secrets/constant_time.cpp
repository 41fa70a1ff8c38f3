// Run under valgrind. With the seed marked undefined, it reports any branch or address that depends on the secret.
// Given an argument, this proves with the reference, whose time does depend on it.

#include <iostream>

#include <valgrind/memcheck.h>

#include "impl/crypto/fast_vrf.hpp"
#include "spec/crypto/ecvrf.hpp"

using namespace touchstone;

namespace {

// Shows that the mark has come all the way through, so that the silence means something.
bool is_marked(ByteView bytes) {
  Bytes undefined(bytes.size());
  return VALGRIND_GET_VBITS(bytes.data(), undefined.data(), bytes.size()) == 1 && undefined != Bytes(bytes.size());
}

}  // namespace

int main(int argc, char** /*argv*/) {
  constexpr fast::CodePath path = fast::CodePath::portable;
  const Bytes alpha{1, 2, 3};
  Digest seed{4, 5, 6};
  VALGRIND_MAKE_MEM_UNDEFINED(seed.data(), seed.size());
  if (argc > 1) reference::vrf_output(VrfSuite::ell2, seed, alpha);

  const fast::VrfKey key(seed, path);
  bool marked = is_marked(key.public_key());
  VALGRIND_MAKE_MEM_DEFINED(key.public_key().data(), key.public_key().size());
  for (const VrfSuite suite : {VrfSuite::ell2, VrfSuite::tai, VrfSuite::draft03}) {
    const fast::VrfProof proof = fast::vrf_prove(suite, key, alpha, path);
    const auto outputs = fast::vrf_outputs(suite, std::vector<fast::VrfDraw>(3, {&key, alpha}), path);
    marked = marked && is_marked(ByteView(proof.pi).last(32)) && is_marked(proof.beta) && is_marked(outputs.back());
  }
  if (!marked) std::cerr << "error: the results do not carry the seed's mark; is this running under valgrind?\n";
  return marked ? 0 : 1;
}
