// Attacks on Figure 2, where each corrupt message must wait for its VDF.

#include "impl/attacks/delay/attacks.hpp"
#include "impl/attacks/delay/plotter.hpp"
#include "impl/attacks/generic/groups.hpp"

namespace touchstone::attacks::delay {
namespace {

// No honest replica has such an input.
constexpr Value first_corrupt_value{1'000'000};

class Racer : public Plotter {
 protected:
  // One epoch ahead, so that the VDFs are done when it begins.
  virtual void prepare(Round /*epoch*/) {}

  [[nodiscard]] Time start_of(Round epoch) const { return epoch.previous().value * rules().timetable.epoch; }

  [[nodiscard]] bool has_leader(Round epoch) const {
    const auto leads = [&](const Captive& captive) { return has_seat(captive.id, {epoch, Stage::proposal}); };
    return std::ranges::any_of(powers().captives(), leads);
  }

  // Sends the claim once its VDF is done, and not before `earliest`.
  void race(NodeId corrupt, const Claim& claim, const NodeSet& to, Time earliest) {
    if (to.empty()) return;
    const auto made_up = makes_up_tickets_ ? std::optional(best_draw(claim.stage)) : std::nullopt;
    if (!made_up && !has_seat(corrupt, claim)) return;
    const Time ready = std::max(earliest, powers().start_vdf(corrupt, puzzle_of(claim, rules()), made_up));
    queue_.emplace(ready, Ready{corrupt, claim, to});
    powers().set_alarm(ready);
  }
  void all_race(const Claim& claim, const NodeSet& to, Time earliest) {
    for (const Captive& captive : powers().captives()) race(captive.id, claim, to, earliest);
  }

  bool makes_up_tickets_ = false;

 private:
  static Digest best_draw(Stage stage) {
    Digest draw{};
    std::fill_n(draw.begin(), 16, is_proposal(stage) ? 0 : 0xff);
    return draw;
  }

  void speak_with_made_up_ticket(NodeId from, const Claim& claim, const NodeSet& to) {
    const Digest draw = best_draw(claim.stage);
    Ballot ballot{from, claim, {}, Ticket{concatenate({draw})}};
    ballot.vdf = powers().solution(draw, puzzle_of(claim, rules())).value();
    powers().send(from, as_message(std::move(ballot)), to, powers().now());
  }

  struct Ready {
    NodeId from;
    Claim claim;
    NodeSet to;
  };

  void on_turn() final {
    while (start_of(prepared_.next()) <= powers().now() + rules().timetable.epoch) prepare(++prepared_);
    for (; !queue_.empty() && queue_.begin()->first <= powers().now(); queue_.erase(queue_.begin())) {
      const auto& [from, claim, to] = queue_.begin()->second;
      if (makes_up_tickets_) {
        speak_with_made_up_ticket(from, claim, to);
      } else {
        speak(from, claim, to, powers().now());
      }
    }
  }

  Round prepared_;
  std::multimap<Time, Ready> queue_;
};

// E.2: corrupts a replica that has just spoken, and races to a second message for that step. Where it has corrupt
// leaders, they propose at the very start of an epoch (fault 27).
class KeyReuse final : public Racer {
 public:
  explicit KeyReuse(bool leads) : leads_(leads) {}

 private:
  void on_start() override {
    target_ = static_cast<Stage>(leads_ ? 1 + choices().below(3) : choices().below(4));
    if (!leads_) return;
    random_group(powers().honest(), rules().f / 2, choices()).for_each([&](NodeId node) { powers().corrupt(node); });
  }

  void prepare(Round epoch) override {
    if (leads_) all_race({epoch, Stage::proposal, first_corrupt_value}, short_of_quorum(), start_of(epoch).next());
  }

  void on_ballot(const Ballot& ballot, PostId post) override {
    powers().deliver(post, powers().honest(), powers().now());
    const bool is_wanted = ballot.claim.stage == target_ && (!leads_ || ballot.claim.value == first_corrupt_value);
    if (!is_wanted || !powers().can_corrupt(ballot.from)) return;
    powers().corrupt(ballot.from);
    race(ballot.from, {ballot.claim.epoch, target_, first_corrupt_value.next()}, powers().honest(), powers().now());
  }

  bool leads_;
  Stage target_{};
};

// E.2, carried through to a second commit. A corrupt leader gives one victim a rival proposal. From some step on,
// whoever backs the first proposal is corrupted, and races to back the rival too. To reuse only the commit step, it
// must keep the honest seats short of a quorum throughout, since a victim that has committed does not do so again.
class SecondQuorum final : public Racer {
 public:
  explicit SecondQuorum(Stage first_reused) : first_reused_(first_reused) {}

 private:
  static constexpr Value rival = first_corrupt_value.next();

  void on_start() override {
    const auto steps = static_cast<std::int64_t>(index_of(after(Stage::commit)) - index_of(first_reused_));
    const std::int64_t for_speakers = std::min(steps * rules().quorum, 3 * rules().f / 4);
    random_group(powers().honest(), rules().f - for_speakers, choices()).for_each([&](NodeId node) {
      powers().corrupt(node);
    });
    victim_ = random_group(powers().honest(), 1, choices());
  }

  void prepare(Round epoch) override {
    if (!has_leader(epoch)) return;
    const NodeSet camp = (first_reused_ == Stage::commit ? short_of_quorum() : powers().honest()) - victim_;
    for (Stage stage = Stage::proposal; has_vdf(stage); stage = after(stage)) {
      all_race({epoch, stage, first_corrupt_value}, camp, start_of(epoch).next());
      all_race({epoch, stage, rival}, victim_, start_of(epoch).next());
    }
  }

  void on_ballot(const Ballot& ballot, PostId /*post*/) override {
    if (ballot.claim.stage < first_reused_ || ballot.claim.value != first_corrupt_value) return;
    std::int64_t& reused = reused_[ballot.claim];
    if (reused >= rules().quorum || victim_.contains(ballot.from) || !powers().can_corrupt(ballot.from)) return;
    powers().corrupt(ballot.from);
    reused += own_seats(ballot.claim, rules(), powers().keys(ballot.from), powers().verifier());
    race(ballot.from, {ballot.claim.epoch, ballot.claim.stage, rival}, victim_, powers().now());
  }

  Stage first_reused_;
  NodeSet victim_;
  std::map<Claim, std::int64_t> reused_;  // Seats.
};

// Shows a value to just too few honest replicas, and completes their quorums, step by step, down to one replica or
// none. That leaves commits, locks and preferences behind with some replicas only (fault 7).
class TopUpEpochs final : public Racer {
 public:
  explicit TopUpEpochs(bool makes_up_tickets) { makes_up_tickets_ = makes_up_tickets; }

 private:
  void prepare(Round epoch) override {
    const Value value = first_corrupt_value + Value{choices().below(3)};
    const NodeSet camp = any_audience();
    if (has_leader(epoch)) back({epoch, Stage::proposal, value}, camp);
    // Without a proposal its votes count only in a committee that it holds alone (Theorem 5.4).
    if (choices().chance(1, 3)) back({epoch, Stage::proposal, value.next()}, powers().honest() - camp);
    if (choices().chance(1, 8)) all_speak(closing, any_audience(), powers().now());
  }

  void on_ballot(const Ballot& ballot, PostId post) override {
    if (choices().chance(1, 4)) powers().deliver(post, random_subset(powers().honest(), choices()), powers().now());
    if (ballot.claim.stage == Stage::proposal) back(ballot.claim, any_audience());
    // Its closing votes make a few replicas commit or halt before the others.
    if (ballot.claim == closing && choices().chance(3, 4)) {
      const std::int64_t more = choices().among({0, 1});
      const NodeSet others = random_group(powers().honest(), more, choices());
      all_speak(closing, others | NodeSet{ballot.from}, powers().now());
    }
  }

  NodeSet any_audience() {
    return choices().chance(3, 4) ? short_of_quorum() : random_subset(powers().honest(), choices());
  }

  void back(Claim claim, NodeSet audience) {
    const Time start = start_of(claim.epoch);
    const Stage narrowed = static_cast<Stage>(choices().among({3, 3, 2, 1}));
    for (; has_vdf(claim.stage); claim.stage = after(claim.stage)) {
      if (claim.stage == narrowed)
        audience = random_group(audience, choices().among({1, 1, 2, rules().n / 2}), choices());
      if (claim.stage > narrowed) audience = random_subset(powers().honest(), choices());
      const bool is_late = claim.stage == Stage::commit && choices().chance(1, 4);
      all_race(claim, audience, is_late ? start + rules().timetable.epoch : start.next());
    }
  }
};

// Against the locks of fault 7. In the first epoch that it leads, it locks a few replicas on one value. In the later
// ones, it makes all prefer another. An honest leader then needs the votes of those few, so their locks must give way.
class StaleLocks final : public Racer {
 private:
  void prepare(Round epoch) override {
    if (!has_leader(epoch)) return;
    const bool is_first = camp_.empty();
    if (is_first) camp_ = short_of_quorum();
    const Value value = is_first ? first_corrupt_value : first_corrupt_value.next();
    const Time start = start_of(epoch).next();
    all_race({epoch, Stage::proposal, value}, camp_, start);
    all_race({epoch, Stage::vote, value}, camp_, start);
    if (!is_first) return;
    all_race({epoch, Stage::precommit, value}, random_group(camp_, std::ssize(camp_) / 2, choices()), start);
    all_race({epoch, Stage::commit, value}, powers().honest() - camp_, start);
  }

  NodeSet camp_;
};

}  // namespace

std::unique_ptr<Strategy> reuse_keys() { return std::make_unique<KeyReuse>(false); }
std::unique_ptr<Strategy> lead_and_reuse_keys() { return std::make_unique<KeyReuse>(true); }
std::unique_ptr<Strategy> reuse_all_votes() { return std::make_unique<SecondQuorum>(Stage::vote); }
std::unique_ptr<Strategy> reuse_commits() { return std::make_unique<SecondQuorum>(Stage::commit); }
std::unique_ptr<Strategy> top_up_epochs() { return std::make_unique<TopUpEpochs>(false); }
std::unique_ptr<Strategy> leave_stale_locks() { return std::make_unique<StaleLocks>(); }
std::unique_ptr<Strategy> make_up_tickets() { return std::make_unique<TopUpEpochs>(true); }

}  // namespace touchstone::attacks::delay
