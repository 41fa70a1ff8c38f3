#include "spec/sleepy/election.hpp"

#include "spec/crypto/hash.hpp"
#include "spec/model/encoding.hpp"

namespace touchstone::sleepy {

Bytes Lottery::vrf_input(std::uint32_t key, Time step) {
  Bytes input(16);
  std::ranges::copy(big_endian(key), input.begin());
  std::ranges::copy(big_endian(static_cast<std::uint64_t>(step.value)), input.begin() + 8);
  return input;
}

bool Lottery::elects(NodeId node, Time step, const Digest& draw) const {
  const std::uint64_t mask = prf(common_string_, node.value, static_cast<std::uint64_t>(step.value));
  return (mask ^ from_big_endian(ByteView(draw).first(8))) < rules_->difficulty[node.value];
}

bool Lottery::admits(const Body& body, Verifier& verifier) const {
  if (body.leader.value >= rules_->difficulty.size()) return false;
  if (rules_->election == Election::open) return !body.ticket && elects(body.leader, body.time);
  if (!body.ticket) return false;
  const auto draw =
      verifier.verify(body.leader, vrf_input(verifier.registered_key(body.leader), body.time), *body.ticket);
  return draw && elects(body.leader, body.time, *draw);
}

Block make_block(Body body, const Rules& rules, Keys& keys, Verifier& verifier) {
  Bytes eta;
  if (rules.election == Election::secret) {
    const Bytes input = Lottery::vrf_input(verifier.registered_key(body.leader), body.time);
    body.ticket = keys.prove(input);
    // Fault 11: Figure 4 also signs eta, which 6.4 does not verify. The ticket fixes eta, so the repair loses nothing.
    if (rules.as_published()) eta = concatenate({keys.draw(input)});
  }
  Signature signature = keys.sign(concatenate({encode(body), eta}));
  return {std::move(body), std::move(signature)};
}

}  // namespace touchstone::sleepy
