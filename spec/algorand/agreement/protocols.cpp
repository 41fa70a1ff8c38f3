#include "spec/algorand/protocols.hpp"

#include "spec/algorand/agreement/instance.hpp"
#include "spec/algorand/agreement/invariants.hpp"

namespace touchstone::algorand {
namespace {

using namespace agreement;

constexpr std::int64_t most_players = 2000;

std::vector<Setting> player_settings() {
  return {
      {.name = "n",
       .meaning = "players",
       .when_open = "4 to 13; 3t + 1 to 3t + 3 if t is given",
       .fallback =
           [](const Settings& known, Picker& pick) {
             return known.has("t") ? 3 * known["t"] + pick.among({1, 2, 3}) : pick.among({4, 5, 6, 7, 8, 10, 13});
           },
       .min = 1,
       .max = most_players},
      {.name = "t",
       .meaning = "the most players that may be corrupted",
       .when_open = "the largest t with n >= 3t + 1",
       .fallback = [](const Settings& known, Picker& /*pick*/) { return (known["n"] - 1) / 3; },
       .max = most_players},
  };
}

template <AgreementKind Kind>
std::unique_ptr<Instance> instantiate(const Settings& settings) {
  return std::make_unique<AgreementInstance>(Kind, settings);
}

}  // namespace

Protocol bba_protocol() {
  return {.id = "bba",
          .source = "Algorand, 3.4",
          .settings = player_settings(),
          .invariants = {&bba_agreement, &bba_consistency, &termination, &loop_agreement, &lucky_coin, &fresh_coin},
          .situations = {&same_inputs, &mixed_inputs, &equivocation, &late_corruption, &halt_on_zero, &halt_on_one,
                         &staggered_halt, &coin_flip, &third_loop},
          .message_kinds = blanks<BitVote>,
          .input_kinds = blanks<InitialBit>,
          .instantiate = instantiate<AgreementKind::bba>};
}

Protocol gc_protocol() {
  return {.id = "gc",
          .source = "Algorand, 3.5",
          .settings = player_settings(),
          .invariants = {&close_grades, &same_values, &graded_validity},
          .situations = {&same_inputs, &mixed_inputs, &equivocation, &late_corruption, &grade_zero, &grade_one,
                         &grade_two, &mixed_grades},
          .message_kinds = blanks<ValueVote>,
          .input_kinds = blanks<InitialValue>,
          .instantiate = instantiate<AgreementKind::gc>};
}

Protocol ba_protocol() {
  return {
      .id = "ba",
      .source = "Algorand, 3.6",
      .settings = player_settings(),
      .invariants = {&ba_agreement, &ba_consistency, &termination, &loop_agreement, &lucky_coin, &fresh_coin,
                     &close_grades, &same_values, &graded_validity},
      .situations = {&same_inputs, &mixed_inputs, &equivocation, &late_corruption, &grade_zero, &grade_one, &grade_two,
                     &mixed_grades, &halt_on_zero, &halt_on_one, &staggered_halt, &coin_flip, &third_loop},
      .message_kinds = blanks<ValueVote, BitVote>,
      .input_kinds = blanks<InitialValue>,
      .instantiate = instantiate<AgreementKind::ba>};
}

}  // namespace touchstone::algorand
