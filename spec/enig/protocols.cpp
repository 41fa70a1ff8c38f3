#include "spec/enig/protocols.hpp"

#include "spec/enig/instance.hpp"
#include "spec/enig/invariants.hpp"
#include "spec/enig/settings.hpp"
#include "spec/model/lists.hpp"
#include "spec/sleepy/messages.hpp"

namespace touchstone::enig {
namespace {

template <Stage... Stages>
constexpr auto ballots = blanks<Signed<Stages>...>;

template <Stage... Votes>
constexpr auto layer_kinds = blanks<Signed<Stage::prevote>, Signed<Votes>..., Signed<Stage::proposal>,
                                    Signed<Stage::filtered>, Signed<Stage::freeze_vote>, Signed<Stage::bit_proposal>,
                                    Signed<Stage::double_proposal>, Link, sleepy::Block>;

// Each protocol is also held to the guarantees of those within it.
void add_guarantees(Part part, Protocol& protocol) {
  auto& invariants = protocol.invariants;
  auto& situations = protocol.situations;
  if (part == Part::hbd) append(invariants, {&hbd_validity, &hbd_stem, &hbd_leader, &hbd_time});
  if (part == Part::sps)
    append(invariants, {&sps_validity, &votes_chain, &sps_stem, &wba_begins, &sps_leader, &sps_time});
  if (part == Part::hbd || part == Part::sps) {
    append(invariants, {&same_final, &finals_chain, &obeys_finality, &honest_prevotes, &witnessed, &in_step,
                        &leader_rate, &leaders_lead, &growth_rate, &quality_rate});
    append(situations,
           {&block_final, &contested_round, &validity_at_bound, &sleepy_block_final, &fork_undone, &longer_chain_left});
  }
  if (part != Part::yabba && part != Part::freeze) {
    append(invariants, {&wba_consistency, &wba_validity, &wba_support, &wba_fast, &wba_time, &wba_mean_time});
    append(situations, {&no_decision});
  }
  if (part != Part::yabba) {
    append(invariants, {&freeze_consistency, &freeze_validity, &freeze_support, &freeze_time, &only_decision});
    append(situations, {&split_freeze});
  }
  if (part != Part::freeze) {
    append(invariants, {&one_double, &yabba_consistency, &yabba_validity, &two_phases, &phases_in_step, &lucky_phase,
                        &agreement_rate, &yabba_time, &yabba_mean_time});
    append(situations, {&contested_phase});
  }
  if (part == Part::yabba) append(situations, {&lucky, &third_phase});
  if (part != Part::hbd) append(situations, {&asynchrony});
  append(invariants, {&termination, &justified, &speaks_once, &fresh_tickets, &keys_erased, &few_malicious,
                      &enough_honest, &intersecting});
  append(situations, {&same_inputs, &mixed_inputs, &equivocation, &late_corruption, &unjustified, &buffer_full,
                      &sound_committees, &seatless});
}

template <Part Which>
Protocol protocol_for(std::string_view id, std::string_view source, std::vector<Message> (*message_kinds)()) {
  Protocol protocol{.id = id,
                    .source = source,
                    .settings = settings_for(Which),
                    .invariants = {},
                    .situations = {},
                    .message_kinds = message_kinds,
                    .input_kinds = Which == Part::hbd || Which == Part::sps ? blanks<MoveTo> : blanks<Initial>,
                    .instantiate = [](const Settings& settings) -> std::unique_ptr<Instance> {
                      return std::make_unique<EnigInstance>(Which, settings);
                    },
                    .revision = Which == Part::freeze ? 0U : 1U};
  add_guarantees(Which, protocol);
  return protocol;
}

}  // namespace

Protocol yabba_protocol() {
  return protocol_for<Part::yabba>("yabba", "Enig, 6", ballots<Stage::bit_proposal, Stage::double_proposal>);
}

Protocol freeze_protocol() {
  return protocol_for<Part::freeze>("freeze", "Enig, 7.1",
                                    ballots<Stage::proposal, Stage::filtered, Stage::freeze_vote>);
}

Protocol wba_protocol() {
  return protocol_for<Part::wba>(
      "wba", "Enig, 7.2",
      ballots<Stage::proposal, Stage::filtered, Stage::freeze_vote, Stage::bit_proposal, Stage::double_proposal>);
}

Protocol hbd_protocol() { return protocol_for<Part::hbd>("enig-hbd", "Enig, 5.1", layer_kinds<Stage::vote>); }

Protocol sps_protocol() {
  return protocol_for<Part::sps>("enig-sps", "Enig, 5.2", layer_kinds<Stage::vote, Stage::qualified_vote>);
}

}  // namespace touchstone::enig
