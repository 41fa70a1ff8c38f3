// Both papers of the sleepy model.

#include "properties/suites.hpp"
#include "spec/model/numerals.hpp"

namespace touchstone::properties {
namespace {

std::string percent(std::int64_t least, std::int64_t most) {
  return format_decimal(static_cast<std::uint64_t>(draw(least, most)), 2);
}

Parameters sleepers(std::int64_t most_nodes, std::int64_t most_stake) {
  Parameters parameters{{{"corrupt", percent(0, 49)}, {"awake", percent(20, 100)}}, {}};
  for (std::int64_t count = draw(1, most_nodes); count > 0; --count) {
    parameters.stakes.push_back(static_cast<std::uint64_t>(draw(1, most_stake)));
  }
  return parameters;
}

// Rates and depths need not be fit: what the lemmas force must hold for any lottery.
rc::Gen<Parameters> longest_chain() {
  return rc::gen::exec([] {
    Parameters parameters = sleepers(12, 5);
    parameters.settings["rate"] = percent(1, 40);
    parameters.set("delta", draw(1, 4));
    parameters.set("offset", std::max<std::int64_t>(0, draw(-2, 3)));
    parameters.set("depth", draw(1, 20));
    parameters.set("steps", draw(1, 600));
    return parameters;
  });
}

rc::Gen<Parameters> committees(bool iterates, bool has_rounds) {
  return rc::gen::exec([=] {
    Parameters parameters = sleepers(12, 1 << draw(0, 10));
    parameters.set("committee", draw(1, 1 << draw(2, 8)));
    parameters.set("delta", draw(1, 3));
    if (iterates) parameters.set("k", draw(1, 5));
    if (has_rounds) parameters.set("rounds", draw(1, 3));
    return parameters;
  });
}

}  // namespace

void add_sleepy_suites(Suites& suites) {
  const auto add = [&](const char* id, const rc::Gen<Parameters>& parameters) {
    suites[id] = [=](Variant variant) { return check_protocol(id, variant, parameters, 1); };
  };
  add("sleepy", longest_chain());
  add("sleepy-adaptive", longest_chain());
  add("instant-committee", committees(false, false));
  add("instant-gradecast", committees(false, false));
  add("instant-gc", committees(false, false));
  add("instant-bba", committees(true, false));
  add("instant", committees(true, true));
}

}  // namespace touchstone::properties
