#pragma once

#include "spec/delay/tallies.hpp"

namespace touchstone::delay {

// What the parts of a replica of Figures 3 to 6 share during one event.
struct Turn {
  // Multicasts the claim if the replica has a seat, often enough for random drops.
  void say(const Claim& claim, std::optional<Certificate> certificate = {}) const {
    const auto message =
        cast({context.self(), claim, std::move(certificate)}, rules, context.keys(), context.verifier());
    if (!message) context.output(Unspoken{claim});
    for (std::int64_t copy = 0; message && copy < rules.repeats_of(claim.stage); ++copy) context.multicast(*message);
  }

  [[nodiscard]] TimerId set_timer(Time delay) const {
    context.set_timer(delay, ++last_timer);
    return last_timer;
  }

  const Rules& rules;
  Context& context;
  TimerId& last_timer;
};

}  // namespace touchstone::delay
