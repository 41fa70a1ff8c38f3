#include "spec/enig/rules.hpp"

namespace touchstone::enig {

bool Rules::has(const Slot& slot) const {
  if (slot.round < Round{1} || slot.round > rounds) return false;
  if ((slot.stage >= Stage::bit_proposal) != (slot.phase > Step{0})) return false;
  if (!is_layer()) {
    const Stage first = part == Part::yabba ? Stage::bit_proposal : Stage::proposal;
    const Stage final = part == Part::freeze ? Stage::freeze_vote : Stage::double_proposal;
    return slot.attempt == Step{1} && slot.stage >= first && slot.stage <= final;
  }
  if (slot.stage == Stage::qualified_vote && part == Part::hbd) return false;
  return (slot.stage >= leader_stage()) == (slot.attempt > Step{0});
}

}  // namespace touchstone::enig
