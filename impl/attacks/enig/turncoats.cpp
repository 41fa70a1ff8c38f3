#include "impl/attacks/enig/attacks.hpp"
#include "impl/attacks/enig/schemer.hpp"

namespace touchstone::attacks::enig {
namespace {

// Appendix B: waits for one step, corrupts the speakers with the most seats, and has them speak again before their
// first ballots arrive. Under a finality layer they back a block that no honest party holds.
class Turncoats final : public Schemer {
 private:
  void on_start() override { turns_to_wait_ = choices().chance(2, 3) ? 0 : choices().below(8); }

  void on_turn(const std::vector<Heard>& fresh) override {
    if (fresh.empty()) return;
    if (turns_to_wait_-- == 0) turn(fresh);
    const Slot& slot = fresh.back().ballot.claim.slot;
    if (stranger_ && slot.stage == rules().leader_stage() && std::exchange(backed_, slot) != slot) {
      all_speak({slot, stranger_}, powers().honest(), powers().now());
    }
  }

  void turn(std::vector<Heard> speakers) {
    std::ranges::sort(speakers, {},
                      [](const Heard& heard) { return std::pair(-heard.ballot.office.seats, heard.ballot.from); });
    for (const Heard& heard : speakers) {
      if (powers().can_corrupt(heard.ballot.from)) powers().corrupt(heard.ballot.from);
    }
    if (powers().captives().empty()) return;
    if (rules().is_layer() && grower() != Grower::sleepy) {
      stranger_ = unused_name(last_final());
      powers().send(powers().captives().front().id, Link{*stranger_, last_final()}, powers().honest(), powers().now());
    }
    const auto& [slot, value] = speakers.front().ballot.claim;
    const Value opposite{value == Value{0} ? 1U : 0U};
    all_speak({slot, slot.phase == Step{0} ? stranger_.value_or(opposite) : opposite}, powers().honest(),
              powers().now());
  }

  std::uint64_t turns_to_wait_ = 0;
  Choice stranger_;
  Slot backed_;
};

}  // namespace

std::unique_ptr<Strategy> turn_speakers() { return std::make_unique<Turncoats>(); }

}  // namespace touchstone::attacks::enig
