// Attacks on the clocks of Figures 3 and 5.

#include "impl/attacks/delay/attacks.hpp"
#include "impl/attacks/delay/plotter.hpp"
#include "impl/attacks/generic/groups.hpp"

namespace touchstone::attacks::delay {
namespace {

// Hastens each step to some replicas and completes its quorum for some. It shows certificates early, late and short of
// a quorum, votes for epochs far ahead, and backs both bits.
class TopUpSteps final : public Plotter {
 private:
  void on_ballot(const Ballot& ballot, PostId post) override {
    const Claim& claim = ballot.claim;
    const auto [audience, is_new] = audiences_.try_emplace(claim);
    if (is_new) audience->second = any_audience();
    powers().deliver(post, audience->second, powers().now());
    if (powers().now() < powers().assumptions().gst && choices().chance(1, 2)) {
      const NodeSet some = random_subset(powers().honest(), choices());
      powers().deliver(post, some, powers().now() + choices().between(Time{0}, lateness()));
    }
    if (is_signed(claim.stage) && choices().chance(1, 3)) show_certificate(claim);
    if (!is_new) return;
    if (claim.stage != Stage::announcement) all_speak(claim, audience->second, powers().now());
    if (claim.stage == Stage::ack) {
      const NodeSet to = any_audience();
      all_speak({claim.epoch, claim.stage, Value{1} - claim.value}, to, any_arrival());
    }
    if (claim.stage == Stage::confirm_vote && rules().task == Task::agreement) propose(claim.epoch);
    if (claim.stage == Stage::announcement && choices().chance(1, 4)) {
      const Round ahead = claim.epoch + Round{static_cast<std::uint32_t>(choices().among({0, 1, 1000}))};
      show_certificate({ahead, Stage::preconfirm_vote});
      all_speak({ahead, Stage::confirm_vote}, powers().honest(), powers().now());
    }
  }

  // Under random drops even a message that was lost arrives within the bound, if at all.
  [[nodiscard]] Time lateness() const {
    return powers().assumptions().loss.millionths < Share::whole ? rules().delay : 6 * rules().wait();
  }

  NodeSet any_audience() {
    if (choices().chance(1, 2)) return choices().chance(1, 2) ? powers().honest() : short_of_quorum();
    return random_subset(powers().honest(), choices());
  }
  Time any_arrival() { return powers().now() + choices().among({0, 0, 1, 2, 6}) * rules().delay; }

  void propose(Round epoch) {
    for (const Value bit : {Value{0}, Value{1}}) {
      const NodeSet to = any_audience();
      all_speak({epoch, Stage::bit_proposal, bit}, to, any_arrival());
    }
  }

  void show_certificate(const Claim& claim) {
    const Claim carrier = claim.stage == Stage::ack ? Claim{claim.epoch, Stage::bit_commit, claim.value}
                                                    : Claim{claim.epoch.next(), Stage::announcement};
    const NodeSet to = random_subset(powers().honest(), choices());
    const Time arrival = any_arrival();
    all_speak(carrier, to, arrival, best_certificate(claim));
  }

  std::map<Claim, NodeSet> audiences_;
};

// Fault 28: the others run a tick behind a group that is just short of a quorum. Corrupt votes take that group to a
// certificate at once, and the others are shown it while they still wait. If corrupt votes also confirm each epoch for
// that group, it runs ahead as fast as its clock allows.
class SkipEpochs final : public Plotter {
 public:
  explicit SkipEpochs(bool confirms) : confirms_(confirms) {}

 private:
  void on_start() override {
    fast_ = short_of_quorum();
    const Time lag = std::min(Time{1}, powers().assumptions().processor_delay);
    powers().honest().for_each([&](NodeId node) { powers().set_lag(node, fast_.contains(node) ? Time{0} : lag); });
  }

  void on_turn() override {
    if (!std::exchange(has_begun_, true))
      powers().honest().for_each([&](NodeId node) { powers().set_lag(node, Time{0}); });
  }

  void on_ballot(const Ballot& ballot, PostId post) override {
    const Claim& claim = ballot.claim;
    if (!fast_.contains(ballot.from)) return;
    powers().deliver(post, fast_, powers().now());
    if (claim.stage == Stage::announcement && confirms_ && std::exchange(announced_, claim.epoch) != claim.epoch)
      all_speak(claim, fast_, powers().now());
    if (claim.stage == Stage::announcement || claim <= latest_) return;
    latest_ = claim;
    if (claim.stage != Stage::confirm_vote || confirms_) all_speak(claim, fast_, powers().now());
    if (claim.stage != Stage::confirm_vote) return;
    all_speak({claim.epoch.next(), Stage::announcement}, powers().honest() - fast_, powers().now(),
              best_certificate({claim.epoch, Stage::preconfirm_vote}));
  }

  bool confirms_;
  NodeSet fast_;
  bool has_begun_ = false;
  Claim latest_;
  Round announced_;
};

// Theorem 5.5: corrupts the first committee as it speaks. If the adversary chooses what is lost, nobody has heard it.
class SilenceCommittee final : public Plotter {
 private:
  void on_ballot(const Ballot& ballot, PostId /*post*/) override {
    if (ballot.claim.stage == rules().first_vote() && powers().can_corrupt(ballot.from)) powers().corrupt(ballot.from);
  }
};

}  // namespace

std::unique_ptr<Strategy> top_up_steps() { return std::make_unique<TopUpSteps>(); }
std::unique_ptr<Strategy> skip_epochs() { return std::make_unique<SkipEpochs>(false); }
std::unique_ptr<Strategy> outrun_others() { return std::make_unique<SkipEpochs>(true); }
std::unique_ptr<Strategy> silence_committee() { return std::make_unique<SilenceCommittee>(); }

}  // namespace touchstone::attacks::delay
