#pragma once

#include "impl/crypto/authority.hpp"
#include "impl/registry.hpp"
#include "spec/algorand/chain/instance.hpp"
#include "spec/algorand/chain/round_record.hpp"
#include "spec/model/encoding.hpp"
#include "tests/support.hpp"

namespace touchstone::algorand {

// Round 0 of Algorand'2 among five users who each hold 20 seats in every step, of which a certificate needs 69.
struct ChainFixture {
  Payment payment(std::uint32_t payer, std::uint32_t payee, std::uint64_t amount, std::uint32_t first_round = 0) {
    const PaymentOrder order{{payer}, {payee}, {amount}, {first_round}};
    return {order, authority.keys({payer}).sign(encode(order))};
  }
  Shared<Vote> vote(std::uint32_t voter, std::uint32_t step, const Choice& choice) {
    return Shared(basis->make_vote({voter}, {step}, choice, authority.keys({voter}), authority).value());
  }
  Credential credential(NodeId leader) {
    return basis->make_credential(leader, authority.keys(leader), authority).value();
  }
  Shared<Proposal> proposal(NodeId leader, std::vector<Payment> payset = {}) {
    return Shared(sign_block({credential(leader), std::move(payset)}, authority.keys(leader)).value());
  }

  std::unique_ptr<Instance> instance = plainest_instance(
      testing::scenario_of(find_subject("algorand2"),
                           {"n=5", "stakes=equal", "sortition=copies", "committee=100", "threshold=69", "validity=2"}));
  std::shared_ptr<const Rules> rules = dynamic_cast<const ChainInstance&>(*instance).rules();
  NodeSet corrupt;
  Authority authority{CryptoKind::ideal, 1, instance->assumptions(), corrupt};
  SharedStatus genesis = genesis_status(*rules);
  std::shared_ptr<const RoundBasis> basis = std::make_shared<const RoundBasis>(
      RoundBasis{rules, Header::genesis(), {Round{0}, Header::genesis().seed, genesis}});
  std::uint64_t fortune = genesis->balances[0].value;
};

}  // namespace touchstone::algorand
