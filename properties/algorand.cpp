#include "properties/suites.hpp"
#include "spec/model/numerals.hpp"

namespace touchstone::properties {
namespace {

rc::Gen<Parameters> players() {
  return rc::gen::exec([] {
    const std::int64_t t = draw(0, 4);
    return Parameters{{{"t", std::to_string(t)}, {"n", std::to_string(3 * t + draw(1, 5))}}, {}};
  });
}

// Keeps to the paper's assumptions about the network, but not to those about the lottery, which premises cover.
rc::Gen<Parameters> users(bool first) {
  return rc::gen::exec([=] {
    Parameters parameters;

    for (std::int64_t count = draw(1, 16); count > 0; --count) {
      parameters.stakes.push_back(
          static_cast<std::uint64_t>(draw(0, 7) == 7 ? draw(1, 9) : draw(1'000'000, 4'000'000)));
    }
    parameters.stakes.front() += 1'000'000;
    const std::int64_t committee = parameters.set("committee", 4000 >> draw(0, 5));
    parameters.set("leaders", 35 >> draw(0, 5));
    parameters.settings["corrupt"] = format_decimal(static_cast<std::uint64_t>(draw(0, 3) == 3 ? draw(0, 33) : 20), 2);
    const std::int64_t lambda = parameters.set("lambda", draw(1, 12));
    const std::int64_t block_lambda = parameters.set("block_lambda", lambda + draw(0, 8 * lambda));
    parameters.set("block_relay", draw(1, first ? std::min(block_lambda, 4 * lambda) : block_lambda));
    parameters.set("k", draw(0, 2) + (first ? 0 : (block_lambda - 1) / (2 * lambda) + 1));
    parameters.set("lazy", draw(0, 1) == 0 ? 0 : draw(1, 6));
    parameters.set("rounds", draw(1, 7));
    parameters.set("validity", draw(0, 3));
    parameters.set("newcomers", draw(0, 2));
    if (first) {
      parameters.set("m", 3 * draw(1, 12));
    } else {
      parameters.set("threshold", committee * draw(64, 74) / 100);
      parameters.set("stash", draw(2, 12));
      parameters.set("steps", draw(15, 60));
    }
    return parameters;
  });
}

}  // namespace

void add_algorand_suites(Suites& suites) {
  for (const char* id : {"bba", "gc", "ba"}) {
    suites[id] = [=](Variant variant) { return check_protocol(id, variant, players(), 10); };
  }
  suites["algorand1"] = [](Variant variant) { return check_protocol("algorand1", variant, users(true), 1); };
  suites["algorand2"] = [](Variant variant) { return check_protocol("algorand2", variant, users(false), 1); };
}

}  // namespace touchstone::properties
