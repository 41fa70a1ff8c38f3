#include "spec/sleepy/instance.hpp"

#include <numeric>

#include "spec/model/encoding.hpp"
#include "spec/model/sleepy_model.hpp"
#include "spec/model/text.hpp"
#include "spec/sleepy/node.hpp"
#include "spec/sleepy/observer.hpp"
#include "spec/sleepy/thresholds.hpp"

namespace touchstone::sleepy {
namespace {

Rules read_rules(Election election, const Settings& settings, const Assumptions& model) {
  const Share rate{settings["rate"]};
  const auto total = static_cast<double>(std::accumulate(model.stakes.begin(), model.stakes.end(), Stake{0}).value);
  return {.election = election,
          .variant = settings.variant,
          .difficulty = difficulties(rate, model.stakes),
          .delta = {settings["delta"]},
          .offset = {settings["offset"]},
          .depth = settings.count("depth"),
          .steps = {settings["steps"]},
          .rate = rate.as_double(),
          .corrupt = Share{settings["corrupt"]}.as_double(),
          .awake = Share{settings["awake"]}.as_double(),
          .slack = Share{settings["slack"]}.as_double(),
          .risk = Share{settings["risk"]}.as_double(),
          .corruptible = static_cast<double>(model.corruptible.value) / total,
          .least_alert = static_cast<double>(model.least_alert.value) / total,
          .most_corrupt = most_corrupt_nodes(model),
          .keys = election == Election::secret ? static_cast<std::uint64_t>(settings["keys"]) : 1,
          .sleep_is_blind = election == Election::secret || settings.written("sleep") == "static"};
}

}  // namespace

std::vector<std::uint64_t> difficulties(Share rate, const std::vector<Stake>& stakes) {
  const Stake total = std::accumulate(stakes.begin(), stakes.end(), Stake{0});
  std::vector<std::uint64_t> difficulty;
  for (const Stake stake : stakes) {
    difficulty.push_back(
        static_cast<std::uint64_t>(Wide{rate.of({~std::uint64_t{0}}).value} * stake.value / total.value));
  }
  return difficulty;
}

std::uint64_t most_corrupt_nodes(const Assumptions& model) {
  std::vector<Stake> stakes = model.stakes;
  std::erase(stakes, Stake{0});
  std::ranges::sort(stakes);
  std::partial_sum(stakes.begin(), stakes.end(), stakes.begin());
  return static_cast<std::uint64_t>(std::ranges::upper_bound(stakes, model.corruptible) - stakes.begin());
}

// Fitted to fork_bound.hpp. Since steps can be reused, the depth grows with the inverse cube of the honest drift.
std::int64_t fit_depth(Share corrupt) {
  const std::int64_t drift = std::max<std::int64_t>(Share::whole - 2 * corrupt.millionths, Share::whole / 10);
  return 5 * Share::whole * Share::whole * Share::whole / (drift * drift * drift) + 12;
}

SleepyInstance::SleepyInstance(Election election, const Settings& settings)
    : assumptions_(sleepy_assumptions(settings)),
      corrupt_{settings["corrupt"]},
      rules_(std::make_shared<const Rules>(read_rules(election, settings, assumptions_))) {
  assumptions_.usual_delay = {settings["delay"]};
  assumptions_.sleep = settings.written("sleep") == "static" ? Timing::before_the_start : Timing::at_any_time;
  assumptions_.corruption = election == Election::open ? Timing::before_the_start : Timing::at_any_time;
  assumptions_.keys_chosen_last = election == Election::secret;
  assumptions_.largest_clock_offset = rules_->offset;
  assumptions_.duration = rules_->steps;
}

Propagation SleepyInstance::propagation(const Message& message) const {
  const Time delay = assumptions_.usual_delay;
  return message.as<Block>() != nullptr ? Propagation{delay, Gossip::when_relayed, delay, true} : Propagation{delay};
}

Node SleepyInstance::make_node(NodeId /*node*/) const { return Node::of(SleepyNode(rules_)); }

std::unique_ptr<Observer> SleepyInstance::make_observer(Oracle& oracle) const {
  return std::make_unique<SleepyObserver>(rules_, oracle);
}

Workload SleepyInstance::workload() const {
  const auto steps = static_cast<double>(rules_->steps.value);
  const double node_steps = static_cast<double>(assumptions_.stakes.size()) * steps;
  if (rules_->election == Election::open) return {.deliveries = node_steps};
  return {.deliveries = node_steps, .tickets = rules_->rate * steps, .draws = node_steps};
}

std::vector<std::string> SleepyInstance::warnings() const {
  const Rules& rules = *rules_;
  std::vector<std::string> all;
  if (!is_compliant(rules.corrupt, rules.rate, static_cast<double>(rules.local_delta().value))) {
    all.emplace_back(
        "'corrupt', 'rate' and 'delta' break the compliance rule alert / corrupt > 1 / (1 - 2 pN Delta) (Sleepy, 4.3)");
  } else if (rules.risk < 1 && static_cast<std::int64_t>(rules.depth) < fit_depth(corrupt_)) {
    all.push_back(
        text("'depth' breaks the assumption that T is large (Sleepy, Theorem 3); this corrupt share needs about ",
             fit_depth(corrupt_)));
  }
  if (assumptions_.usual_delay > rules.delta)
    all.emplace_back("'delay' breaks the assumption that Delta bounds the network's delay (Sleepy, 2.1)");
  if (rules.election == Election::open && assumptions_.sleep == Timing::at_any_time) {
    all.emplace_back("'sleep' breaks the assumption of static sleepiness (Sleepy, 4.3)");
  }
  return all;
}

Message SleepyInstance::signed_again(const Message& message, Keys& keys) const {
  const auto* block = message.as<Block>();
  return block == nullptr ? message : Block{block->body, keys.sign(encode(block->body))};
}

std::optional<Digest> SleepyInstance::address(const Message& message) const {
  const auto block = Shared<Block>::from(message);
  return block ? std::optional(hash_of(*block)) : std::nullopt;
}

}  // namespace touchstone::sleepy
