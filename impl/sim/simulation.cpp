#include "impl/sim/simulation.hpp"

#include <cmath>

#include "impl/sim/world.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

constexpr std::uint32_t max_waves = 1'000'000;

// Broken nodes can answer one another for ever. A lawful run stays far below this.
std::uint64_t most_events(const Instance& instance) {
  const Assumptions& model = instance.assumptions();
  const auto waiting =
      static_cast<double>((model.stable_from + model.duration).value) * static_cast<double>(model.stakes.size());
  return static_cast<std::uint64_t>(std::min(1e18, 2e6 + 1e3 * instance.workload().deliveries + 10 * waiting));
}

void run_tick(World& world, Powers& powers, const Team& adversary, Choices& choices, std::uint64_t event_limit) {
  for (std::uint32_t wave = 0; wave < max_waves; ++wave) {
    if (world.events() > event_limit)
      throw Overstep("the run had not ended after ", event_limit, " events, a thousand times its `workload`");
    powers.begin_turn(wave);
    for (const auto& part : adversary) part->act(powers, choices);
    if (wave == 0) world.apply_roster();
    if (!world.started) {
      world.start_nodes();
    } else if (!world.run_wave() && world.network.fresh.empty()) {
      return;
    }
  }
  throw Overstep("the adversary kept time from passing at tick ", world.time);
}

void require_counted_excuses(const Findings& findings) {
  for (const PremiseDraws& draws : findings.premises) {
    if (std::isnan(draws.expected) || draws.expected < 0)
      throw std::logic_error(text("the chance of ", draws.premise->name, " is no probability"));
  }
  for (const Breach& breach : findings.breaches) {
    if (breach.premise == nullptr) continue;
    const auto draws = std::ranges::find(findings.premises, breach.premise, &PremiseDraws::premise);
    if (draws != findings.premises.end() && draws->failures > 0) continue;
    throw std::logic_error(
        text(breach.invariant->name, " was excused by ", breach.premise->name, ", of which no draw failed"));
  }
}

}  // namespace

Outcome simulate(const Instance& instance, CryptoKind crypto, std::uint64_t key_seed, const Team& adversary,
                 Choices& choices, Story* story, Casting* casting, Forgeries forgeries) {
  World world(instance, crypto, key_seed, story, casting);
  world.authority.treat_forgeries(forgeries);
  Powers powers(world);
  world.agenda.at(Time{0});
  const std::uint64_t event_limit = most_events(instance);
  while (world.agenda.next() <= std::min(world.observer->horizon(), never.previous())) {
    world.time = world.agenda.next();
    world.authority.set_time(world.time);
    run_tick(world, powers, adversary, choices, event_limit);
    world.agenda.finish_tick();
    world.forget_old_messages();
  }
  const auto& stakes = instance.assumptions().stakes;
  Findings findings = world.observer->judge();
  require_counted_excuses(findings);
  if (casting != nullptr) casting->review(findings);
  return {.findings = std::move(findings),
          .events = world.events(),
          .multicasts = world.network.multicasts(),
          .digest = scramble(world.digest()),
          .nodes = stakes.size() - static_cast<std::size_t>(std::ranges::count(stakes, Stake{0})),
          .total_stake = powers.stake_of(world.network.everyone()),
          .corrupt_stake = powers.stake_of(world.corrupt)};
}

double cost_of_run(const Instance& instance, CryptoKind crypto) {
  constexpr double setting_up = 100;
  const double per_ticket = crypto == CryptoKind::ideal ? 30 : 10'000;
  const Workload workload = instance.workload();
  const double per_draw = crypto == CryptoKind::ideal ? 4 : 4000;
  return setting_up + workload.deliveries + per_ticket * workload.tickets + per_draw * workload.draws;
}

}  // namespace touchstone
