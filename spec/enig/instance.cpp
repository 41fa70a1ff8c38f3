#include "spec/enig/instance.hpp"

#include <cmath>

#include "spec/enig/given_tree.hpp"
#include "spec/enig/layer.hpp"
#include "spec/enig/observer/observer.hpp"
#include "spec/enig/participant.hpp"
#include "spec/enig/settings.hpp"
#include "spec/enig/sleepy_tree.hpp"
#include "spec/model/encoding.hpp"
#include "spec/model/errors.hpp"
#include "spec/sleepy/thresholds.hpp"

namespace touchstone::enig {
namespace {

// Some thirty rounds' worth.
constexpr std::size_t remembered_for_each_party = 256;

std::int64_t deviation(std::int64_t mean) {
  return static_cast<std::int64_t>(std::ceil(std::sqrt(static_cast<double>(mean))));
}

Rules read_rules(Part part, const Settings& settings) {
  Rules rules{.part = part,
              .variant = settings.variant,
              .parties = settings["n"],
              .committee = {settings.count("committee")},
              .n = settings["n"],
              .t = settings["t"],
              .buffer = settings.count("buffer")};
  if (rules.t >= rules.n)
    throw InputError("t = ", rules.t, " leaves no honest party among n = ", rules.n, "; t must be below n");
  if (rules.draws_committees()) {
    rules.n = settings["committee"] + settings["margin"] * deviation(settings["committee"]);
    rules.t = tolerated_seats(rules.n);
  }
  rules.knows_delay = rules.is_layer() ? part == Part::sps : settings.written("network") == "sps";
  rules.delay = {settings[rules.knows_delay ? "delta" : "guess"]};
  if (rules.is_layer()) {
    rules.rounds = {settings.count("rounds")};
  } else {
    rules.values = settings.count("values");
  }
  return rules;
}

sleepy::Rules read_chain_rules(const Settings& settings, const std::vector<Stake>& stakes) {
  const Share rate{settings["rate"]};
  return {.election = sleepy::Election::open,
          .variant = Variant::repaired,
          .difficulty = sleepy::difficulties(rate, stakes),
          .delta = {settings["delta"]},
          .offset = {},
          .depth = 1,
          .steps = never,
          .rate = rate.as_double(),
          .corrupt = static_cast<double>(settings["t"]) / static_cast<double>(settings["n"]),
          .awake = 1,
          .slack = 0.2};
}

}  // namespace

EnigInstance::EnigInstance(Part part, const Settings& settings)
    : truth_{std::make_shared<const Rules>(read_rules(part, settings)), Time{settings["delta"]}, settings["t"], {}, {}},
      grower_(rules().is_layer() ? static_cast<Grower>(settings["tree"]) : Grower::attack_alone) {
  if (settings.defines("asynchrony")) truth_.stable_from = {settings["asynchrony"]};
  if (!rules().knows_delay && truth_.stable_from > Time{0}) {
    throw InputError("'asynchrony' needs network=sps: a hidden bound holds at all times");
  }
  assumptions_ = {.stakes = std::vector(settings.count("n"), Stake{1}),
                  .corruptible = {settings.count("t")},
                  .usual_delay = truth_.delta,
                  .stable_from = truth_.stable_from,
                  .remembered_messages = remembered_for_each_party * settings.count("n"),
                  .secure_erasure = settings.written("erasure") == "yes",
                  .ephemeral_keys = key_plan(rules())};
  if (grower_ != Grower::sleepy) return;
  assumptions_.corruption = Timing::before_the_start;
  truth_.sleepy = std::make_shared<const sleepy::Rules>(read_chain_rules(settings, assumptions_.stakes));
}

// Definitions 1 and 2: what one honest party has received reaches all. Of blocks, this goes for the valid ones.
Propagation EnigInstance::propagation(const Message& message) const {
  const Time delta = truth_.delta;
  if (message.as<Link>() != nullptr || message.as<sleepy::Block>() != nullptr) {
    return {.bound = delta, .gossip = Gossip::when_relayed, .relay_bound = delta, .may_be_premature = true};
  }
  return {.bound = delta, .gossip = Gossip::always, .relay_bound = delta, .may_be_declined = true};
}

Node EnigInstance::node_with(const std::shared_ptr<const Rules>& rules) const {
  if (!rules->is_layer()) return Node::of(Participant(rules));
  if (truth_.sleepy) return Node::of(Finalizer<SleepyTree>{SleepyTree(truth_.sleepy), Layer(rules)});
  return Node::of(Finalizer<GivenTree>{{}, Layer(rules)});
}

std::unique_ptr<Observer> EnigInstance::make_observer(Oracle& oracle) const {
  return std::make_unique<EnigObserver>(truth_, oracle);
}

// A ballot costs several times what a bare vote does, since it is justified and relayed.
Workload EnigInstance::workload() const {
  const auto parties = static_cast<double>(rules().parties);
  const double steps = (rules().is_layer() ? 10.0 : 5.0) * rules().rounds.value;
  if (!rules().draws_committees()) return {.deliveries = 10 * steps * parties * parties, .tickets = steps * parties};
  const auto seats = static_cast<double>(rules().committee.value);
  const double speakers = std::min(parties, seats);
  return {.deliveries = steps * (10 * parties * speakers + 4 * seats),
          .tickets = steps * speakers,
          .draws = steps * parties};
}

std::vector<std::string> EnigInstance::warnings() const {
  std::vector<std::string> all;
  const Rules& own = rules();
  if (!tolerates(own.parties, truth_.corruptible)) {
    all.push_back(
        text("n = ", own.parties, " and t = ", truth_.corruptible, " break the assumption t < n/3 (Enig, 2.1)"));
  } else if (own.draws_committees()) {
    const auto mean = static_cast<std::int64_t>(own.committee.value);
    const std::int64_t honest = mean * quorum(own.parties, truth_.corruptible) / own.parties;
    if (!own.is_quorum(honest - 3 * deviation(honest))) {
      all.emplace_back("'committee' is too small for this t: many steps will lack h honest seats (Enig, Appendix B)");
    }
  }
  if (own.draws_committees() && !assumptions_.secure_erasure) {
    all.emplace_back(
        "'erasure' breaks the assumption that a role is corrupted apart from its party (Enig, Appendix B)");
  }
  if (own.as_published() && own.buffer < largest_buffer) {
    all.emplace_back("'buffer' breaks the assumption that every message is kept until it is justified (Enig, 2.5)");
  }
  const auto* chain = truth_.sleepy.get();
  if (chain != nullptr && !sleepy::is_compliant(chain->corrupt, chain->rate, static_cast<double>(chain->delta.value))) {
    all.emplace_back("'rate' and 'delta' break the compliance rule (Sleepy, 4.3), so growth and quality are not tried");
  }
  return all;
}

Message EnigInstance::signed_again(const Message& message, Keys& keys) const {
  if (const auto* block = message.as<sleepy::Block>())
    return sleepy::Block{block->body, keys.sign(encode(block->body))};
  return with_new_signature(message, rules(), keys);
}

std::optional<Digest> EnigInstance::finalized(const Message& output) const {
  const auto* final = output.as<Final>();
  return final != nullptr ? std::optional(address_of(final->block)) : std::nullopt;
}

std::optional<Digest> EnigInstance::address(const Message& message) const {
  if (const auto* link = message.as<Link>(); link != nullptr && !truth_.sleepy) return address_of(link->block);
  const auto block = Shared<sleepy::Block>::from(message);
  return block ? std::optional(sleepy::hash_of(*block)) : std::nullopt;
}

}  // namespace touchstone::enig
