#pragma once

#include "impl/files/scenario_file.hpp"

namespace touchstone {

// Reads a scenario from the start of a fuzzer's input: the protocol's defaults, the same with some settings changed,
// or a stored attack, under either variant and either cryptography, and cut short enough to be cheap.
class ScenarioMenu {
 public:
  static constexpr std::size_t header_size = 16;

  struct Order {
    Scenario scenario;
    // False for printed rules, attacks that are meant to succeed, and parameters that draw a warning. Those runs must
    // only end without a crash or an overstep.
    bool must_hold;
    ByteView rest;
  };

  // With `only`, a scenario's name or path, every input gives that one, and it must hold. Throws InputError.
  ScenarioMenu(const Subject& subject, const std::optional<std::string>& only);

  // Nothing if the parameters are impossible or too costly.
  [[nodiscard]] std::optional<Order> order(ByteView input) const;

 private:
  const Subject& subject_;
  std::optional<Scenario> only_;
  std::vector<ScenarioFile> stored_;
};

}  // namespace touchstone
