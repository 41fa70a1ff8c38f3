#include "impl/sim/scenario.hpp"

#include "impl/crypto/authority.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

struct PlainestPicker final : Picker {
  std::int64_t among(std::initializer_list<std::int64_t> values) override { return *values.begin(); }
};

const Adversary& pick_adversary(const Subject& subject, Choices& choices) {
  std::uint64_t total = 0;
  for (const Adversary& adversary : subject.adversaries) total += adversary.weight;
  std::uint64_t ticket = choices.below(total);
  auto chosen = subject.adversaries.begin();
  for (; ticket >= chosen->weight; ++chosen) ticket -= chosen->weight;
  return *chosen;
}

}  // namespace

const Adversary& Subject::adversary(std::string_view name) const {
  std::vector<std::string_view> known;
  for (const Adversary& adversary : adversaries) {
    if (adversary.name == name) return adversary;
    known.push_back(adversary.name);
  }
  throw InputError(protocol.id, ": ", unknown_name("adversary", name, known));
}

Run run_scenario(const Scenario& scenario, std::uint64_t key_seed, Choices& choices, Story* story) {
  Run run{scenario, key_seed, {}};
  const Subject& subject = *scenario.subject;
  if (scenario.adversary == nullptr) run.scenario.adversary = &pick_adversary(subject, choices);
  run.scenario.settings.complete(choices);
  const auto instance = subject.protocol.instantiate(run.scenario.settings);
  Team adversary = run.scenario.adversary->assemble(*instance, choices);
  for (const Adversary* last = run.scenario.adversary; last->joins_another;) {
    last = &pick_adversary(subject, choices);
    if (!last->joins_another) std::ranges::move(last->assemble(*instance, choices), std::back_inserter(adversary));
  }
  adversary.insert(adversary.begin(), subject.environment(*instance));
  if (scenario.casting != nullptr) scenario.casting->begin(*instance, run.scenario.settings);
  run.outcome = simulate(*instance, scenario.crypto, key_seed, adversary, choices, story, scenario.casting);
  return run;
}

Run run_seeded(const Scenario& scenario, std::uint64_t seed, std::uint64_t index, Story* story) {
  const std::uint64_t run_seed = absorb(absorb(0, seed), index);
  SeededChoices choices(scramble(absorb(run_seed, 1)));
  return run_scenario(scenario, scramble(absorb(run_seed, 2)), choices, story);
}

Run run_from_bytes(const Scenario& scenario, ByteView bytes, Story* story) {
  const std::size_t key_bytes = std::min<std::size_t>(8, bytes.size());
  const std::uint64_t key_seed = from_big_endian(bytes.first(key_bytes));
  ByteChoices choices(bytes.subspan(key_bytes), scramble(key_seed));
  return run_scenario(scenario, key_seed, choices, story);
}

std::unique_ptr<Instance> plainest_instance(const Scenario& scenario) {
  return at_place(scenario.subject->protocol.id, [&] {
    Settings settings = scenario.settings;
    PlainestPicker plainest;
    settings.complete(plainest);
    auto instance = scenario.subject->protocol.instantiate(settings);
    const NodeSet nobody;
    const Authority keys_can_be_made(scenario.crypto, 0, instance->assumptions(), nobody);
    return instance;
  });
}

std::vector<std::unique_ptr<Instance>> sampled_instances(const Scenario& scenario) {
  constexpr std::size_t samples = 16;
  SeededChoices choices(0);
  std::vector<std::unique_ptr<Instance>> instances(samples);
  for (auto& instance : instances) {
    Settings settings = scenario.settings;
    settings.complete(choices);
    instance = scenario.subject->protocol.instantiate(settings);
  }
  return instances;
}

std::string_view name_of(Variant variant) { return variant == Variant::repaired ? "default" : "as-published"; }

std::string_view name_of(Verdict verdict) {
  if (verdict == Verdict::held) return "held";
  return verdict == Verdict::excused ? "excused" : "violated";
}

Variant parse_variant(std::string_view name) {
  for (const Variant variant : {Variant::repaired, Variant::as_published}) {
    if (name == name_of(variant)) return variant;
  }
  throw InputError(unknown_name("variant", name, {name_of(Variant::repaired), name_of(Variant::as_published)}));
}

}  // namespace touchstone
