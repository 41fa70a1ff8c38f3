#include "spec/crypto/ephemeral_keys.hpp"

#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;

namespace {

struct Stashes {
  [[nodiscard]] bool accepts(KeySlot slot, const EphemeralSignature& signature) const {
    return EphemeralKeys::verify(keys.root(), plan, slot, content, signature);
  }

  KeyPlan plan{Round{3}, Step{3}, Step{10}};
  EphemeralKeys keys{Digest{7}, plan};
  Bytes content{1, 2, 3};
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(ephemeral_keys, Stashes)

BOOST_AUTO_TEST_CASE(a_signature_holds_for_its_own_round_and_step_only) {
  for (Step step{1}; step <= plan.last_step; ++step) {
    const auto signature = keys.sign({Round{1}, step}, content).value();
    for (Round round; round <= plan.rounds; ++round) {
      for (Step other; other <= plan.last_step.next(); ++other) {
        BOOST_TEST(accepts({round, other}, signature) == (round == Round{1} && other == step));
      }
    }
    BOOST_TEST(!EphemeralKeys::verify(keys.root(), plan, {Round{1}, step}, {}, signature));
  }
}

BOOST_AUTO_TEST_CASE(section_6_2_the_cascade_goes_on_after_each_key_is_erased) {
  for (Step step{1}; step <= plan.last_step; ++step) {
    BOOST_TEST(accepts({Round{0}, step}, keys.sign({Round{0}, step}, content).value()));
    keys.erase({Round{0}, step});
    for (Step used{1}; used <= step; ++used) BOOST_CHECK(!keys.sign({Round{0}, used}, content));
  }
  BOOST_CHECK(!keys.sign({Round{0}, plan.last_step.next()}, content));
}

BOOST_AUTO_TEST_CASE(erasing_past_rounds_takes_their_cascades_too) {
  BOOST_CHECK(keys.sign({Round{1}, Step{8}}, content));
  keys.erase_before(Round{2});
  for (Step step{1}; step <= plan.last_step; ++step) {
    BOOST_CHECK(!keys.sign({Round{1}, step}, content));
    BOOST_CHECK(keys.sign({Round{2}, step}, content));
  }
}

BOOST_AUTO_TEST_CASE(every_byte_of_a_cascaded_signature_counts) {
  const KeySlot slot{Round{2}, Step{5}};
  const auto signature = keys.sign(slot, content).value();
  for (std::size_t i = 0; i < signature.bytes.size(); ++i) {
    EphemeralSignature changed = signature;
    changed.bytes[i] ^= 1U;
    BOOST_TEST(!accepts(slot, changed));
    changed.bytes = signature.bytes;
    changed.bytes.resize(i);
    BOOST_TEST(!accepts(slot, changed));
  }
  BOOST_TEST(!accepts(slot, {concatenate({signature.bytes, Bytes{0}})}));
}

BOOST_AUTO_TEST_SUITE_END()
