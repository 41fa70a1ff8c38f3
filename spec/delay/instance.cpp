#include "spec/delay/instance.hpp"

#include "spec/delay/consensus.hpp"
#include "spec/delay/observer/agreement_observer.hpp"
#include "spec/delay/observer/consensus_observer.hpp"
#include "spec/delay/replica.hpp"
#include "spec/delay/thresholds.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::delay {
namespace {

// Fault 9: 1 / (1 - p) copies make one arrive on average, but all are still lost with probability up to 1/e. That
// loss must stay within the committee's slack, since a voter that is then corrupted never repeats its vote.
std::int64_t enough_repeats(Share drop) {
  constexpr std::int64_t tolerated_loss = 1000;  // In millionths.
  std::int64_t repeats = 1;
  for (std::int64_t loss = drop.millionths; loss > tolerated_loss; loss = loss * drop.millionths / Share::whole)
    ++repeats;
  return repeats;
}

std::int64_t inverse(std::int64_t millionths) {
  return millionths == 0 ? 1 : (Share::whole + millionths - 1) / millionths;
}

constexpr double steps_an_epoch = 6;

// The steps of a usual run in which a committee speaks.
double usual_steps(const Rules& rules, const Assumptions& model, std::int64_t rounds) {
  const double until_a_leader = rules.task == Task::clock ? 0 : 1 / rules.leaders.as_double();
  if (rules.task == Task::consensus) return 3 * until_a_leader;
  // Under random drops an agreement does not wait for GST, and a clock runs many epochs before it has settled.
  const bool drops_are_random = model.loss.millionths < Share::whole;
  if (rules.task == Task::agreement && drops_are_random) return 10 * until_a_leader;
  const double early =
      static_cast<double>(model.gst.value) / static_cast<double>((2 * rules.wait() + rules.agreement_time()).value);
  const double wanted = rules.task == Task::clock ? static_cast<double>(rounds) : 3 * until_a_leader;
  // With the early exit of B.1, a few runs pass an epoch in every tick, for as long as the slowest epochs would take.
  const double ticks =
      static_cast<double>(model.gst.value) + 10 * (wanted + 4) * static_cast<double>(rules.wait().value);
  const double hurried = rules.follows_text ? ticks / 200 : 0;
  return (drops_are_random ? 10 : steps_an_epoch) * (wanted + early + hurried + (early > 0 ? 4 : 0));
}

}  // namespace

DelayInstance::DelayInstance(Task task, const Settings& settings)
    : assumptions_{.stakes = std::vector(settings.count("n"), Stake{1}), .corruptible = {settings.count("t")}} {
  Rules rules{.task = task, .variant = settings.variant, .n = settings["n"], .f = settings["t"]};
  if (rules.f >= rules.n)
    throw InputError("t = ", rules.f, " leaves no honest replica among n = ", rules.n, "; t must be below n");
  if (!tolerates(rules.n, rules.f)) {
    warnings_.push_back(text("n = ", rules.n, " and t = ", rules.f, " break the assumption n >= 3f + 1 (Delay, 3)"));
  }
  if (task == Task::clock) {
    epochs_ = settings["rounds"];
  } else {
    rules.leaders = {settings["leaders"]};
  }
  rules.ack_quorum = rules.quorum = linear_quorum(rules.n);
  rules.weak_quorum = linear_weak_quorum(rules.f);
  if (settings.defines("acks")) read_acks(settings, rules);
  if (settings.defines("reading")) read_reading(settings, rules);
  if (settings.defines("halts")) read_halting(settings, rules);
  if (settings.defines("committee")) read_committees(settings, rules);
  if (task == Task::consensus) {
    read_paces(settings, rules);
  } else {
    read_network(settings, rules);
  }
  rules_ = std::make_shared<const Rules>(rules);
}

void DelayInstance::read_acks(const Settings& settings, Rules& rules) {
  rules.ack_quorum = settings["acks"];
  const bool is_sound =
      is_byzantine_majority(rules.ack_quorum, rules.n, rules.f) && rules.ack_quorum <= rules.n - rules.f;
  if (is_sound || rules.as_published() || !tolerates(rules.n, rules.f)) return;
  warnings_.emplace_back("'acks' breaks the assumption (n + f) / 2 < acks <= n - f (Delay, Lemma B.14)");
}

void DelayInstance::read_reading(const Settings& settings, Rules& rules) {
  rules.follows_text = settings.written("reading") == "text";
  if (!rules.follows_text) return;
  rules.quorum = text_quorum(rules.f);
  if (rules.as_published()) return;
  warnings_.emplace_back(
      "'reading' ends the wait early, and the repair of fault 28 needs all of it (Delay, B.1, step 4)");
}

void DelayInstance::read_halting(const Settings& settings, Rules& rules) {
  rules.halts = rules.as_published() || settings.written("halts") == "yes";
  if (!rules.halts || rules.as_published()) return;
  warnings_.emplace_back("'halts' stops replicas whose votes the others may need, against the repair of fault 29");
}

void DelayInstance::read_committees(const Settings& settings, Rules& rules) {
  rules.replicas = {settings.count("replicas")};
  rules.ack_quorum = rules.quorum = committee_quorum(settings["committee"]);
  const std::int64_t all = rules.n * settings["replicas"];
  const std::int64_t size = std::min(all, rules.quorum * Share::whole / (Share::whole - settings["epsilon"]));
  rules.committee = {static_cast<std::uint64_t>(size)};
  const bool counts_faults = rules.as_published() && rules.task == Task::agreement;
  rules.weak_quorum =
      counts_faults ? linear_weak_quorum(rules.f * settings["replicas"]) : committee_weak_quorum(rules.quorum);
  if (size * (rules.n - rules.f) <= rules.quorum * rules.n) {
    warnings_.emplace_back(
        "the expected honest seats miss the quorum: Lemma 6.6 assumes t < epsilon n, and a committee smaller than all "
        "replicas (Delay, 6.3)");
  }
}

void DelayInstance::read_paces(const Settings& settings, Rules& rules) {
  const Paces real{{settings["fastest"]}, {settings["slowest"]}, {settings["adversary_pace"]}};
  if (real.slowest < real.fastest) throw InputError("'slowest' takes fewer ticks than 'fastest'");
  rules.pads = settings.written("padding") == "yes";
  rules.needs_honest_input = settings.written("validity") == "honest-input";
  if (rules.needs_honest_input)
    warnings_.emplace_back("'validity' asks for more than Figure 2 or its repair gives (fault 32)");
  std::optional<Stage> broken;
  if (settings["broken"] > 0) {
    broken = static_cast<Stage>(settings["broken"] - 1);
    warnings_.push_back(text("'broken' breaks inequality (", settings["broken"], ") of Lemma 6.2 (Delay, 6.3)"));
  }
  const Time delta{settings["delta"]};
  rules.timetable =
      Timetable::solve({rules.pads ? real.slowest : real.fastest, real.slowest, real.adversary}, delta, broken);
  assumptions_.usual_delay = delta;
  assumptions_.adversary_vdf_pace = real.adversary;
  for (std::int64_t node = 0; node < rules.n; ++node)
    assumptions_.vdf_paces.push_back(node % 2 == 0 ? real.fastest : real.slowest);
}

void DelayInstance::read_network(const Settings& settings, Rules& rules) {
  assumptions_.processor_delay = {settings["phi"]};
  assumptions_.usual_delay = rules.delay = Time{settings["delta"]} + assumptions_.processor_delay;
  assumptions_.gst = {settings["gst"]};
  if (rules.task == Task::agreement) rules.commit_after = settings["commit_after"];
  if (!rules.draws_committees()) return;
  const Share drop{settings["drop"]};
  if (settings.written("drops") == "random") {
    assumptions_.loss = rules.drop = drop;
  } else {
    warnings_.emplace_back(
        "'drops' breaks the assumption that the adversary cannot choose what is lost (Delay, Definition 7.1)");
  }
  rules.repeats = rules.as_published() ? inverse(Share::whole - drop.millionths) : enough_repeats(drop);
  rules.outer_repeats = rules.as_published() ? inverse(drop.millionths) : rules.repeats;
  if (settings["repeats"] == 0) return;
  rules.outer_repeats = rules.repeats = settings["repeats"];
  if (rules.repeats < enough_repeats(drop))
    warnings_.emplace_back("'repeats' loses over one vote in 1,000, against the repair of fault 9");
}

// A processor that is delayed takes its messages late too.
Propagation DelayInstance::propagation(const Message& message) const {
  if (rules_->task != Task::consensus) return {rules_->delay};
  return {rules_->timetable.transit(ballot_in(message)->claim.stage)};
}

Node DelayInstance::node_with(const std::shared_ptr<const Rules>& rules) {
  return rules->task == Task::consensus ? Node::of(Consensus(rules)) : Node::of(Replica(rules));
}

std::unique_ptr<Observer> DelayInstance::make_observer(Oracle& oracle) const {
  if (rules_->task == Task::clock) return std::make_unique<ClockObserver>(rules_, oracle, assumptions_, epochs_);
  if (rules_->task == Task::agreement) return std::make_unique<AgreementObserver>(rules_, oracle, assumptions_);
  const auto& paces = assumptions_.vdf_paces;
  return std::make_unique<ConsensusObserver>(rules_, oracle, paces.size() > 1 && paces[0] != paces[1]);
}

Workload DelayInstance::workload() const {
  const Rules& own = rules();
  const auto nodes = static_cast<double>(own.n);
  const double speakers = own.draws_committees() ? std::min(nodes, static_cast<double>(own.committee.value)) : nodes;
  const double steps = usual_steps(own, assumptions_, epochs_);
  const double tickets = own.draws_committees() ? 2 * steps * speakers : steps * speakers / 4;
  return {.deliveries = steps * speakers * nodes * static_cast<double>(own.repeats) +
                        steps * static_cast<double>(own.committee.value) / 8,
          .tickets = tickets,
          .draws = (own.draws_committees() ? steps : steps / steps_an_epoch) * nodes};
}

Message DelayInstance::signed_again(const Message& message, Keys& keys) const {
  Ballot ballot = *ballot_in(message);
  if (is_signed(ballot.claim.stage)) ballot.signature = sign(ballot.claim, keys);
  if (ballot.ticket) ballot.ticket = keys.prove(lottery_of(ballot.claim));
  return as_message(std::move(ballot));
}

std::optional<Digest> DelayInstance::address(const Message& message) const {
  const Ballot& ballot = *ballot_in(message);
  return is_signed(ballot.claim.stage) ? std::optional(address_of(ballot.claim, ballot.from)) : std::nullopt;
}

bool DelayInstance::deserves_address(const Message& message, Verifier& verifier) const {
  return examine(message, rules(), verifier, Examiner::outsider).seats > 0;
}

}  // namespace touchstone::delay
