#include "spec/instant/protocols.hpp"

#include "spec/crypto/sortition.hpp"
#include "spec/instant/instance.hpp"
#include "spec/instant/invariants.hpp"
#include "spec/instant/messages.hpp"
#include "spec/model/lists.hpp"
#include "spec/model/sleepy_model.hpp"

namespace touchstone::instant {
namespace {

using Kind = Setting::Kind;

std::vector<Setting> participation_settings() {
  return {
      {.name = "budget",
       .meaning = "what `corrupt` is a share of: the least stake that is ever awake, or what is awake at each moment",
       .when_open = "fixed or following",
       .fallback = one_of<0, 0, 1>,
       .kind = Kind::word,
       .max = 1,
       .words = {"fixed", "following"},
       .in_older_traces = 0},
      {.name = "bootstrap",
       .meaning = "whether a waking node can tell who was online in the steps that it missed",
       .when_open = "trusted if the budget is following",
       .fallback = [](const Settings& known, Picker& /*pick*/) { return known["budget"]; },
       .kind = Kind::word,
       .max = 1,
       .words = {"none", "trusted"},
       .in_older_traces = 0}};
}

std::vector<Setting> settings_for(Algorithm algorithm) {
  std::vector<Setting> all = sleepy_model_settings();
  append(all, {{"committee", "n: the tickets in a committee", "3 / (0.5 - corrupt)^2, plus 1",
                [](const Settings& known, Picker& /*pick*/) { return fit_committee({known["corrupt"]}); },
                Kind::integer, 1, static_cast<std::int64_t>(max_committee.value)},
               {"delta", "Delta: the ticks that a message may take, and so a step", "1 or 3", one_of<1, 3>,
                Kind::integer, 1, 1'000'000}});
  if (algorithm == Algorithm::committee) {
    append(all, {{"selection",
                  "Algorithm 2, or the strawman of 5.1",
                  "paper",
                  one_of<0>,
                  Kind::word,
                  0,
                  1,
                  {"paper", "strawman"}}});
  }
  if (algorithm == Algorithm::bba || algorithm == Algorithm::blocks) {
    append(all, {{"k", "iterations of binary agreement", "10", one_of<10>, Kind::integer, 1, 500, {}, true}});
  }
  if (algorithm == Algorithm::blocks)
    append(all, {{"rounds", "blocks to agree on", "3", one_of<3>, Kind::integer, 1, 10'000, {}, true}});
  std::ranges::move(participation_settings(), std::back_inserter(all));
  return all;
}

// A protocol is also held to the guarantees of the algorithms within it.
template <Algorithm Which>
Protocol protocol(std::string_view id, std::string_view source) {
  Protocol made{
      .id = id,
      .source = source,
      .settings = settings_for(Which),
      .invariants = {&honest_view, &small_union, &common_core, &core_rate, &large_core, &same_step, &keys_erased},
      .situations = {&different_views, &wide_views, &waking, &most_asleep, &late_corruption, &grown_budget},
      .takes_stake_table = true,
      .message_kinds = blanks<Statement, Forward, Transaction>,
      .input_kinds = Which == Algorithm::blocks ? blanks<Transaction> : blanks<Value>,
      .instantiate = [](const Settings& settings) -> std::unique_ptr<Instance> {
        return std::make_unique<InstantInstance>(Which, settings);
      }};
  if (Which != Algorithm::committee) {
    append(made.invariants, {&core_accepted, &one_message, &accepted_union});
    append(made.situations, {&partly_accepted});
  }
  if (Which == Algorithm::committee || Which == Algorithm::bba || Which == Algorithm::blocks)
    append(made.invariants, {&common_leader, &leader_rate});
  if (Which == Algorithm::bba || Which == Algorithm::blocks)
    append(made.invariants, {&one_majority, &persistence, &iteration_rate, &lucky_iteration, &fair_coins, &lucky_coin});
  if (Which == Algorithm::bba) {
    append(made.invariants, {&agreement, &consistency, &agreement_rate});
    append(made.situations, {&coin_used, &contested_iteration});
  }
  if (Which == Algorithm::gc || Which == Algorithm::blocks) {
    append(made.invariants, {&close_grades, &same_values, &endorsed, &graded_validity});
    append(made.situations, {&grade_zero, &grade_two});
  }
  if (Which == Algorithm::gc) append(made.situations, {&grade_one});
  if (Which == Algorithm::blocks) {
    append(made.invariants, {&one_block, &one_block_rate, &known_block, &valid_block, &leaders_block, &block_rate});
    append(made.situations, {&empty_block, &transaction_confirmed});
  }
  return made;
}

}  // namespace

Protocol committee_protocol() {
  return protocol<Algorithm::committee>("instant-committee", "Instant, Algorithms 1 and 2");
}
Protocol gradecast_protocol() { return protocol<Algorithm::gradecast>("instant-gradecast", "Instant, Algorithm 3"); }
Protocol bba_protocol() { return protocol<Algorithm::bba>("instant-bba", "Instant, Algorithm 4"); }
Protocol gc_protocol() { return protocol<Algorithm::gc>("instant-gc", "Instant, Algorithm 5"); }
Protocol instant_protocol() { return protocol<Algorithm::blocks>("instant", "Instant, Algorithm 6"); }

}  // namespace touchstone::instant
