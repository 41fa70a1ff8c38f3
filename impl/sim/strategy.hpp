#pragma once

#include "impl/sim/choices.hpp"
#include "impl/sim/powers.hpp"

namespace touchstone {

// One part of an adversary. It gets a turn at the start of each tick and after each batch of honest events.
class Strategy {
 public:
  virtual ~Strategy() = default;
  virtual void act(Powers& powers, Choices& choices) = 0;
};

// The parts take their turns in order.
using Team = std::vector<std::unique_ptr<Strategy>>;

template <class... Parts>
Team team(Parts... parts) {
  Team all;
  all.reserve(sizeof...(parts) + 1);
  (all.push_back(std::move(parts)), ...);
  return all;
}

// A team as one strategy.
class Together final : public Strategy {
 public:
  explicit Together(Team parts) : parts_(std::move(parts)) {}
  void act(Powers& powers, Choices& choices) override {
    for (const auto& part : parts_) part->act(powers, choices);
  }

 private:
  Team parts_;
};

struct Adversary {
  std::string_view name;
  std::string_view summary;
  Team (*assemble)(const Instance& instance, Choices& choices);
  unsigned weight = 1;         // Its share of a campaign that names no adversary.
  bool joins_another = false;  // Its parts go before those of another adversary of the mix.
};

// A protocol with the adversaries that attack it.
struct Subject {
  Protocol protocol;
  // Gives the nodes their inputs, under every adversary.
  std::unique_ptr<Strategy> (*environment)(const Instance& instance);
  std::vector<Adversary> adversaries;

  // Throws InputError.
  [[nodiscard]] const Adversary& adversary(std::string_view name) const;
};

}  // namespace touchstone
