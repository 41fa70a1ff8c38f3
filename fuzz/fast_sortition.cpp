// Both fast paths of sortition against the reference.

#include "impl/crypto/fast_sortition.hpp"

#include "impl/crypto/precise_sortition.hpp"
#include "properties/crypto_tape.hpp"
#include "spec/model/errors.hpp"

using namespace touchstone;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  properties::Tape tape({data, size});
  const Stake total{tape.number(1 + tape.below(64)).get_ui()};
  const Stake stake{tape.one_in(2) ? total.value >> tape.below(8) : tape.number(1 + tape.below(64)).get_ui()};
  const Seats committee{tape.one_in(64) ? max_committee.value + 1 : tape.below(300)};
  Digest digest{};
  std::ranges::copy(reference::write_big_endian(tape.number(256), digest.size()), digest.begin());
  try {
    require_sortition_domain(stake, total, committee);
  } catch (const InputError&) {
    return 0;
  }
  const Seats seats = reference::sortition(stake, total, committee, digest);
  properties::expect(fast::sortition(stake, total, committee, digest) == seats, "sortition");
  properties::expect(fast::precise_sortition(stake, total, committee, digest) == seats, "precise sortition");
  return 0;
}
