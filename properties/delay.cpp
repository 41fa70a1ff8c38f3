#include "properties/suites.hpp"

namespace touchstone::properties {
namespace {

// Committees need not be fit: a breach must then come with a failed premise.
Parameters replicas(bool draws_committees) {
  Parameters parameters;
  const std::int64_t n = parameters.set("n", draw(1, draw(4, 12)));
  parameters.set("t", (n - 1) / (draws_committees ? 4 : 3));
  parameters.set("delta", draw(1, 4));
  if (!draws_committees) return parameters;
  parameters.set("replicas", draw(0, 3) == 3 ? 1 : 1000);
  parameters.set("committee", draw(1, 1 << draw(3, 10)));
  return parameters;
}

rc::Gen<Parameters> paces() {
  return rc::gen::exec([] {
    Parameters parameters = replicas(true);
    const std::int64_t fastest = parameters.set("fastest", draw(20, 200));
    // Without padding, (16) leaves little room between the honest paces.
    const bool pads = draw(0, 1) == 0;
    parameters.settings["padding"] = pads ? "yes" : "no";
    parameters.set("slowest", fastest + draw(0, pads ? 100 : 1));
    parameters.set("adversary_pace", draw(pads ? 20 : fastest, 300));
    return parameters;
  });
}

rc::Gen<Parameters> partial_synchrony(bool draws_committees, bool agrees) {
  return rc::gen::exec([=] {
    Parameters parameters = replicas(draws_committees);
    parameters.set("phi", draw(0, 3));
    parameters.set("gst", draw(0, 1 << draw(0, 8)));
    if (draws_committees) parameters.settings["drop"] = "0." + std::to_string(draw(0, 3));
    parameters.settings[agrees ? "leaders" : "rounds"] = agrees ? "0.5" : "3";
    return parameters;
  });
}

}  // namespace

void add_delay_suites(Suites& suites) {
  const auto add = [&](const char* id, const rc::Gen<Parameters>& parameters) {
    suites[id] = [=](Variant variant) { return check_protocol(id, variant, parameters, 1); };
  };
  add("vdf-consensus", paces());
  add("clock-sync", partial_synchrony(false, false));
  add("psync-bba", partial_synchrony(false, true));
  add("clock-sync-sublinear", partial_synchrony(true, false));
  add("psync-bba-sublinear", partial_synchrony(true, true));
}

}  // namespace touchstone::properties
