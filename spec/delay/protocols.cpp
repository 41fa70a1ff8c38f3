#include "spec/delay/protocols.hpp"

#include "spec/delay/instance.hpp"
#include "spec/delay/invariants.hpp"
#include "spec/delay/settings.hpp"

namespace touchstone::delay {
namespace {

template <Task Which>
std::unique_ptr<Instance> instance_for(const Settings& settings) {
  return std::make_unique<DelayInstance>(Which, settings);
}

template <Stage... More>
constexpr auto clock_kinds = blanks<Sent<Stage::announcement>, Sent<Stage::initial_vote>, Sent<Stage::tentative_vote>,
                                    Sent<Stage::preconfirm_vote>, Sent<Stage::confirm_vote>, Sent<More>...>;

Protocol clock_for(std::string_view id, std::string_view source, bool draws_committees) {
  Protocol protocol{.id = id,
                    .source = source,
                    .settings = settings_for(Task::clock, draws_committees),
                    .invariants = {&backed_epoch, &no_rewinding, &one_epoch, &linear_multicasts, &clock_advances,
                                   &no_fast_forward, &in_step, &entitled, &real_quorum},
                    .situations = {&message_lost, &epoch_before_gst, &late_corruption},
                    .message_kinds = clock_kinds<>,
                    .input_kinds = blanks<>,
                    .instantiate = instance_for<Task::clock>};
  if (draws_committees) {
    protocol.invariants.insert(protocol.invariants.begin(), {&quorum_heard, &no_smaller_epoch});
    protocol.invariants.insert(protocol.invariants.end(),
                               {&live_step, &guarded_step, &few_losses, &announced, &no_minority_quorum});
    protocol.situations.push_back(&hidden_committee);
    protocol.revision = 1;
  } else {
    protocol.situations.push_back(&epoch_skipped);
  }
  return protocol;
}

Protocol agreement_for(std::string_view id, std::string_view source, bool draws_committees) {
  Protocol protocol = clock_for(id, source, draws_committees);
  protocol.settings = settings_for(Task::agreement, draws_committees);
  protocol.invariants.insert(protocol.invariants.begin(),
                             {&consistency, &validity, &termination, &agreement_rate, &one_certificate});
  protocol.situations.insert(protocol.situations.end(), {&same_inputs, &mixed_inputs, &staggered_commit});
  if (draws_committees) protocol.invariants.push_back(&few_dissenters);
  if (!draws_committees) protocol.situations.push_back(&both_bits_certified);
  protocol.message_kinds = clock_kinds<Stage::bit_proposal, Stage::ack, Stage::bit_commit>;
  protocol.input_kinds = blanks<Initial>;
  protocol.instantiate = instance_for<Task::agreement>;
  return protocol;
}

}  // namespace

Protocol consensus_protocol() {
  return {.id = "vdf-consensus",
          .source = "Delay, 6",
          .settings = settings_for(Task::consensus, true),
          .invariants = {&epoch_safety, &safety, &no_second_vote, &good_epoch, &commit_rate, &liveness, &few_multicasts,
                         &entitled, &real_quorum, &valid_value, &honest_quorum, &few_byzantine, &one_quorum},
          .situations = {&corrupt_value, &staggered_commit, &contradiction, &key_reused, &unequal_speeds,
                         &late_corruption, &hidden_committee},
          .message_kinds = blanks<Sent<Stage::proposal>, Sent<Stage::vote>, Sent<Stage::precommit>, Sent<Stage::commit>,
                                  Sent<Stage::done>>,
          .input_kinds = blanks<Initial>,
          .instantiate = instance_for<Task::consensus>,
          .revision = 1};
}

Protocol clock_protocol() { return clock_for("clock-sync", "Delay, B.1", false); }
Protocol agreement_protocol() { return agreement_for("psync-bba", "Delay, B.2", false); }
Protocol sublinear_clock_protocol() { return clock_for("clock-sync-sublinear", "Delay, 7.1", true); }
Protocol sublinear_agreement_protocol() { return agreement_for("psync-bba-sublinear", "Delay, 7.2", true); }

}  // namespace touchstone::delay
