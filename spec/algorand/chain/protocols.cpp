#include "spec/algorand/protocols.hpp"

#include "spec/algorand/chain/instance.hpp"
#include "spec/algorand/observer/invariants.hpp"

namespace touchstone::algorand {
namespace {

using namespace chain;

template <Embodiment Which>
Protocol chain_protocol(std::string_view id, std::string_view source) {
  return {.id = id,
          .source = source,
          .settings = chain_settings(Which),
          .invariants = {&one_block,     &leaders_block,      &maximal_payments,   &honest_time,  &malicious_time,
                         &within_lambda, &honest_leader_rate, &coin_agreement,     &backed_votes, &valid_payset,
                         &balances,      &certificates,       &seed_and_look_back, &keys_erased,  &secret_verifiers,
                         &lazy_honesty,  &fork_choice,        &old_forks,          &few_loops,    &lucky_coin},
          .situations = {&honest_leader, &malicious_leader, &empty_block, &grade_one, &coin_flip, &equivocation,
                         &late_corruption, &payment_made, &payment_left_out, &newcomer_votes, &lazy_rest},
          .takes_stake_table = true,
          .message_kinds = blanks<Vote, Credential, Proposal, Payment>,
          .input_kinds = blanks<PaymentOrder>,
          .instantiate = [](const Settings& settings) -> std::unique_ptr<Instance> {
            return std::make_unique<ChainInstance>(Which, settings);
          },
          .revision = 1};
}

}  // namespace

Protocol algorand1_protocol() {
  Protocol protocol = chain_protocol<Embodiment::first>("algorand1", "Algorand, 5");
  protocol.invariants.insert(protocol.invariants.end(), {&first_committees, &honest_quorum});
  protocol.situations.push_back(&last_step);
  return protocol;
}

Protocol algorand2_protocol() {
  Protocol protocol = chain_protocol<Embodiment::second>("algorand2", "Algorand, 6");
  protocol.invariants.insert(protocol.invariants.end(), {&block_arrives, &one_non_empty, &one_branch, &recovery,
                                                         &second_committees, &coin_after_healing, &branch_seats});
  protocol.situations.insert(protocol.situations.end(), {&key_cascade, &certificate_first, &partition_survived,
                                                         &chain::fork, &growth_after_fork, &late_change_of_branch});
  return protocol;
}

}  // namespace touchstone::algorand
