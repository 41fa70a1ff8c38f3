#pragma once

#include "spec/sleepy/messages.hpp"
#include "spec/sleepy/rules.hpp"

namespace touchstone::sleepy {

// eligible^t(P) of Figures 1 and 4.
class Lottery {
 public:
  Lottery(const Rules& rules, const Digest& common_string) : rules_(&rules), common_string_(common_string) {}

  // A node's choice of VRF key is modelled as a number in the VRF's input.
  static Bytes vrf_input(std::uint32_t key, Time step);
  // `draw` is the node's VRF output for the step; an open election has none.
  [[nodiscard]] bool elects(NodeId node, Time step, const Digest& draw = {}) const;

  // `draw_for(input)` gives the node's VRF output, and is asked only in a secret election.
  template <class Draw>
  [[nodiscard]] bool elects_by(NodeId node, Time step, Verifier& verifier, const Draw& draw_for) const {
    if (rules_->election == Election::open) return elects(node, step);
    return elects(node, step, draw_for(vrf_input(verifier.registered_key(node), step)));
  }
  [[nodiscard]] bool elects(NodeId node, Time step, Keys& keys, Verifier& verifier) const {
    return elects_by(node, step, verifier, [&](ByteView input) { return keys.draw(input); });
  }

  // Whether the block's leader was elected for its time, by the evidence in it.
  [[nodiscard]] bool admits(const Body& body, Verifier& verifier) const;

 private:
  const Rules* rules_;
  Digest common_string_;
};

// Adds the ticket, where there is one, and the signature.
Block make_block(Body body, const Rules& rules, Keys& keys, Verifier& verifier);

}  // namespace touchstone::sleepy
