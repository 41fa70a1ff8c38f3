#include "spec/instant/instance.hpp"

#include <numeric>

#include "spec/instant/node.hpp"
#include "spec/instant/observer.hpp"
#include "spec/model/encoding.hpp"
#include "spec/model/errors.hpp"
#include "spec/model/sleepy_model.hpp"

namespace touchstone::instant {
namespace {

Assumptions model_of(const Settings& settings) {
  Assumptions model = sleepy_assumptions(settings);
  if (settings.written("budget") == "following") model.corrupt_of_awake = {settings["corrupt"]};
  // The paper gives no procedure for bootstrapping, so the simulator has its effect: a party that was not online in a
  // step cannot be made to speak in it afterwards.
  if (settings.written("bootstrap") == "trusted") model.keys_expire_every = {settings["delta"]};
  return model;
}

bool budget_can_grow(const Assumptions& model) {
  return model.corrupt_of_awake.of(std::accumulate(model.stakes.begin(), model.stakes.end(), Stake{0})) >
         model.corruptible;
}

}  // namespace

// The core is binomial, and n = 3 / epsilon^2 puts n/2 about 3.5 deviations below its mean.
std::int64_t fit_committee(Share corrupt) {
  const std::int64_t epsilon = std::max<std::int64_t>(Share::whole / 2 - corrupt.millionths, Share::whole / 50);
  return 3 * Share::whole * Share::whole / (epsilon * epsilon) + 1;
}

InstantInstance::InstantInstance(Algorithm algorithm, const Settings& settings)
    : assumptions_(model_of(settings)),
      corrupt_{settings["corrupt"]},
      rules_(std::make_shared<const Rules>(
          Rules{.algorithm = algorithm,
                .variant = settings.variant,
                .strawman = settings.defines("selection") && settings.written("selection") == "strawman",
                .stakes = assumptions_.stakes,
                .committee = {settings.count("committee")},
                .iterations = settings.defines("k") ? settings.count("k") : 0,
                .delta = {settings["delta"]},
                .rounds = {settings.defines("rounds") ? settings.count("rounds") : 1},
                .corrupt = corrupt_.as_double(),
                .corruptible = assumptions_.corruptible,
                .least_awake = assumptions_.least_alert + assumptions_.corruptible,
                .budget_can_grow = budget_can_grow(assumptions_),
                .trusted_bootstrap = assumptions_.keys_expire_every > Time{0}})) {
  if (assumptions_.stakes.size() > max_list_length) {
    throw InputError("a message can name at most ", max_list_length, " nodes, and there are ",
                     assumptions_.stakes.size());
  }
  assumptions_.usual_delay = rules_->delta;
  assumptions_.ephemeral_keys = {rules_->rounds, rules_->steps(), rules_->steps()};
  assumptions_.duration = std::int64_t{rules_->rounds.value} * rules_->round_time();
}

Node InstantInstance::make_node(NodeId /*node*/) const { return Node::of(InstantNode(rules_)); }

std::unique_ptr<Observer> InstantInstance::make_observer(Oracle& oracle) const {
  return std::make_unique<InstantObserver>(rules_, oracle);
}

Workload InstantInstance::workload() const {
  const auto nodes = static_cast<double>(rules_->stakes.size());
  const auto n = static_cast<double>(rules_->committee.value);
  const double speeches = nodes * rules_->steps().value * rules_->rounds.value;
  return {.deliveries = speeches * (nodes * (1 + std::min(nodes, n) / 32) + n / 8), .tickets = speeches / 3};
}

std::vector<std::string> InstantInstance::warnings() const {
  std::vector<std::string> all;
  const auto n = static_cast<std::int64_t>(rules_->committee.value);
  if (2 * corrupt_.millionths >= Share::whole) {
    all.emplace_back(
        "'corrupt' breaks the assumption that less than half of the awake stake is corrupt (Instant, Theorem 1)");
  } else if (n < fit_committee(corrupt_)) {
    all.push_back(
        text("'committee' breaks the assumption that the honest core is almost always over half (Instant, Lemma 1); "
             "this corrupt share needs about ",
             fit_committee(corrupt_)));
  }
  if (!rules_->fills_committee()) {
    all.emplace_back(
        "'committee' breaks the assumption that at least n units of stake are awake (Instant, footnote 4)");
  }
  if (rules_->budget_can_grow && !rules_->trusted_bootstrap) {
    all.emplace_back(
        "'bootstrap' breaks the assumption of a trusted bootstrapping procedure, which a growing budget needs "
        "(Instant, 4.1)");
  }
  if (rules_->strawman)
    all.emplace_back("'selection' replaces Algorithm 2 by the strawman that the paper rejects (Instant, 5.1)");
  return all;
}

Message InstantInstance::signed_again(const Message& message, Keys& keys) const {
  const auto* statement = message.as<Statement>();
  if (statement == nullptr) return message;
  Claim claim = *statement->claim;
  claim.content.annex = digest_of(statement->annex);
  auto signature = keys.sign_ephemeral({claim.content.round, claim.content.step}, encode(claim.content));
  if (!signature) return message;
  claim.signature = std::move(*signature);
  return Statement{Shared(std::move(claim)), statement->annex};
}

}  // namespace touchstone::instant
