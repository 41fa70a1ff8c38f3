#pragma once

#include "impl/sim/simulation.hpp"

namespace touchstone {

// What to run. Whatever it leaves open is chosen anew for each run.
struct Scenario {
  explicit Scenario(const Subject& of) : subject(&of), settings(of.protocol.settings) {}

  const Subject* subject;
  Settings settings;
  const Adversary* adversary = nullptr;
  CryptoKind crypto = CryptoKind::ideal;
  Casting* casting = nullptr;  // If set, runs must not overlap.
};

struct Run {
  Scenario scenario;  // With nothing left open.
  std::uint64_t key_seed = 0;
  Outcome outcome;
};

// The scenario function that campaigns, RapidCheck and libFuzzer all drive. The lottery follows from `key_seed` alone.
Run run_scenario(const Scenario& scenario, std::uint64_t key_seed, Choices& choices, Story* story = nullptr);

// The run with this index in the campaign with this seed.
Run run_seeded(const Scenario& scenario, std::uint64_t seed, std::uint64_t index, Story* story = nullptr);

// The first eight bytes give the keys, and the rest the choices.
Run run_from_bytes(const Scenario& scenario, ByteView bytes, Story* story = nullptr);

// The scenario with the plainest value for each open setting. Throws InputError if its parameters are impossible.
std::unique_ptr<Instance> plainest_instance(const Scenario& scenario);

// The instances of the first runs of no particular campaign. They depend on the scenario alone.
std::vector<std::unique_ptr<Instance>> sampled_instances(const Scenario& scenario);

std::string_view name_of(Variant variant);
std::string_view name_of(Verdict verdict);
// Throws InputError.
Variant parse_variant(std::string_view name);

}  // namespace touchstone
