#include "spec/algorand/chain/instance.hpp"

#include <cmath>

#include "spec/algorand/chain/user.hpp"
#include "spec/algorand/observer/chain_observer.hpp"
#include "spec/model/encoding.hpp"
#include "spec/model/errors.hpp"
#include "spec/model/population.hpp"

namespace touchstone::algorand {
namespace {

// Algorand'1 makes all of its keys in advance. Beyond the paper's m = 180 they come by the cascade of 6.2.
constexpr Step papers_last_step{183};
// A failure that is likelier than this gets a warning.
constexpr double negligible = 1e-6;

Rules read_rules(Embodiment embodiment, const Settings& settings) {
  const bool first = embodiment == Embodiment::first;
  const Step last_step{first ? settings.count("m") + 3 : settings.count("steps")};
  Rules rules{.embodiment = embodiment,
              .variant = settings.variant,
              .weighting = static_cast<Weighting>(settings["sortition"]),
              .committee = {settings.count("committee")},
              .leaders = {settings.count("leaders")},
              .threshold = {settings.count("threshold")},
              .lambda = {settings["lambda"]},
              .block_lambda = {settings["block_lambda"]},
              .look_back = {settings.count("k")},
              .notice = {settings.count("lazy")},
              .validity = {settings.count("validity")},
              .rounds = {settings.count("rounds")},
              .fork_depth = {settings.count("fork_depth")},
              .stash = first ? std::min(last_step, papers_last_step) : Step{settings.count("stash")},
              .last_step = last_step,
              .genesis = initial_stakes(settings)};
  rules.genesis.resize(rules.genesis.size() + settings.count("newcomers"));
  return rules;
}

void require_possible(const Rules& rules, Stake total, Time block_relay) {
  const Seats most = std::max(rules.committee, rules.leaders);
  if (most.value > total.value) {
    throw InputError("a total stake of ", total, " cannot fill ", most,
                     " seats; lower 'committee' and 'leaders', or give the stakes in a smaller unit");
  }
  if (rules.embodiment == Embodiment::first && rules.last_step.value % 3 != 0) {
    throw InputError("m = ", rules.last_step.value - 3, " must be a multiple of 3");
  }
  if (rules.block_lambda < rules.lambda) {
    throw InputError("block_lambda = ", rules.block_lambda, " must be at least lambda = ", rules.lambda);
  }
  if (block_relay > rules.block_lambda) {
    throw InputError("block_relay = ", block_relay, " must be at most block_lambda = ", rules.block_lambda);
  }
}

// Whether each condition on a committee holds by five standard deviations.
bool committee_is_ample(const Rules& rules, double h) {
  const auto n = static_cast<double>(rules.committee.value);
  const auto threshold = static_cast<double>(rules.threshold.value);
  // Under the copies rule, each user's seats vary by at most one.
  const double spread =
      rules.weighting == Weighting::copies ? std::min(n, static_cast<double>(rules.genesis.size())) : n;
  const auto stays_below = [&](double good_weight, double bad_weight, double limit) {
    const double mean = n * (good_weight * h + bad_weight * (1 - h));
    const double variance = spread * (good_weight * good_weight * h + bad_weight * bad_weight * (1 - h));
    return mean + 5 * std::sqrt(variance) < limit;
  };
  if (!stays_below(-1, 0, -threshold)) return false;
  if (rules.embodiment == Embodiment::second) return stays_below(1, 2, 2 * threshold);
  return stays_below(-1, 2, 0) && stays_below(1, 4, 2 * n);
}

}  // namespace

ChainInstance::ChainInstance(Embodiment embodiment, const Settings& settings)
    : rules_(std::make_shared<const Rules>(read_rules(embodiment, settings))),
      genesis_(genesis_status(*rules_)),
      corrupt_{settings["corrupt"]},
      offline_{settings["offline"]},
      block_relay_{settings["block_relay"]},
      assumptions_{.stakes = rules_->genesis,
                   .corruptible = corrupt_.of(genesis_->total),
                   .may_be_offline = offline_.of(genesis_->total),
                   .usual_delay = rules_->lambda,
                   .longest_partition = {embodiment == Embodiment::second ? settings["partition"] : 0},
                   .secure_erasure = settings.written("erasure") == "on",
                   .ephemeral_keys = {rules_->rounds, rules_->stash, rules_->last_step}} {
  require_possible(*rules_, genesis_->total, block_relay_);
  if (corrupt_.millionths + offline_.millionths >= Share::whole) {
    throw InputError("'corrupt' and 'offline' add up to 1 or more, which leaves no honest user");
  }
}

Propagation ChainInstance::propagation(const Message& message) const {
  if (message.as<Proposal>() != nullptr) return {rules_->block_lambda, Gossip::when_relayed, block_relay_};
  return {rules_->lambda, message.as<Credential>() != nullptr ? Gossip::when_relayed : Gossip::always, rules_->lambda};
}

Node ChainInstance::make_node(NodeId /*node*/) const { return Node::of(User(rules_, genesis_)); }

// Section 1.2: a user who is offline counts as malicious.
double ChainInstance::honest_share() const { return 1 - corrupt_.as_double() - offline_.as_double(); }

std::unique_ptr<Observer> ChainInstance::make_observer(Oracle& oracle) const {
  return std::make_unique<chain::ChainObserver>(rules_, honest_share(), assumptions_.corruptible, oracle);
}

Workload ChainInstance::workload() const {
  const auto users = static_cast<double>(rules_->genesis.size());
  const double speakers = std::min(users, static_cast<double>(rules_->committee.value));
  const double steps = 6.0 * rules_->rounds.value;
  return {.deliveries = steps * speakers * users, .tickets = steps * users};
}

std::vector<std::string> ChainInstance::warnings() const {
  const Rules& rules = *rules_;
  const bool first = rules.embodiment == Embodiment::first;
  const double h = 1 - corrupt_.as_double();
  const double coin = coin_agreement_probability(rules.variant, h, rules.quorum_share());
  std::vector<std::string> all;
  const auto warn_if = [&](bool broken, std::string_view words) {
    if (broken) all.emplace_back(words);
  };
  warn_if(3 * corrupt_.millionths >= Share::whole,
          "'corrupt' breaks the assumption that more than 2/3 of the money is honest (Algorand, 2.6)");
  warn_if(!committee_is_ample(rules, h),
          text("this committee, threshold and corrupt share break the assumption that every committee is sound with "
               "overwhelming probability (Algorand, ",
               first ? "5.1" : "6.1", "); expect excused runs"));
  warn_if(first && 3 * rules.threshold.value <= 2 * rules.committee.value,
          "'threshold' breaks the assumption t_H > 2n/3 (Algorand, 5.1)");
  warn_if(
      first && std::pow(1 - coin, rules.last_step.value / 3 - 2) > negligible,
      "'m' breaks the assumption that a round ends before step m + 3 with overwhelming probability (Algorand, 5.1)");
  warn_if(rules.leaders < Seats{14},
          "'leaders' breaks the assumption that every round has a potential leader with overwhelming probability "
          "(Algorand, 4.2)");
  warn_if(seed_is_foreseen(h, rules.look_back.value) > negligible,
          "'k' breaks the assumption that the adversary cannot predict the seed when it moves its money "
          "(Algorand, Lemma 5.6)");
  warn_if(offline_.millionths > 0, "'offline' breaks the assumption of continual participation (Algorand, 7)");
  warn_if(!assumptions_.secure_erasure, "'erasure' breaks the assumption that used keys are destroyed (Algorand, 4.1)");
  warn_if(first && block_relay_ > 4 * rules.lambda,
          "'block_relay' breaks the assumption that a relayed block arrives within 4 lambda (Algorand, footnote 20)");
  warn_if(!first && 2 * std::int64_t{(rules.look_back + rules.notice).value} * rules.lambda < rules.block_lambda,
          "'k' breaks the assumption that the blocks before round r - k have arrived by round r: 2 k lambda >= Lambda");
  return all;
}

Message ChainInstance::signed_again(const Message& message, Keys& keys) const {
  if (const auto* payment = message.as<Payment>()) return Payment{payment->order, keys.sign(encode(payment->order))};
  if (const auto* vote = message.as<Vote>()) {
    if (auto signature = sign_ballot(vote->ballot, keys)) return Vote{vote->ballot, vote->ticket, *signature};
  } else if (const auto* proposal = message.as<Proposal>()) {
    if (auto again = sign_block(proposal->block, keys)) return std::move(*again);
  }
  return message;
}

std::optional<Transfer> ChainInstance::transfer(NodeId node, const Message& input) const {
  const auto* order = input.as<PaymentOrder>();
  if (order == nullptr || order->payee == node || order->payee.value >= rules_->genesis.size()) return std::nullopt;
  return Transfer{order->payee, order->amount};
}

}  // namespace touchstone::algorand
