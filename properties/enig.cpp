#include "properties/suites.hpp"

namespace touchstone::properties {
namespace {

enum class EnigNetwork : std::uint8_t { either, hidden_bound, periods };

rc::Gen<Parameters> enig_parameters(EnigNetwork network) {
  return rc::gen::exec([=] {
    Parameters parameters;
    const std::int64_t n = parameters.set("n", draw(1, draw(4, 16)));
    parameters.set("t", (n - 1) / 3 - draw(0, draw(0, (n - 1) / 3)));
    // A committee need not be fit: a breach must then come with a failed premise.
    parameters.set("committee", draw(0, 5) == 5 ? draw(1, 3000) : 0);
    parameters.set("buffer", draw(0, 8));
    const std::int64_t delta = parameters.set("delta", draw(1, 6));
    const bool is_hidden = network == EnigNetwork::either ? draw(0, 1) == 1 : network == EnigNetwork::hidden_bound;
    if (network == EnigNetwork::either) parameters.settings["network"] = is_hidden ? "hbd" : "sps";
    if (network != EnigNetwork::either) parameters.set("rounds", draw(1, 4));
    parameters.set(is_hidden ? "guess" : "asynchrony", is_hidden ? draw(1, 8) : draw(0, 30 * delta));
    return parameters;
  });
}

}  // namespace

void add_enig_suites(Suites& suites) {
  const auto add = [&](const char* id, EnigNetwork network) {
    suites[id] = [=](Variant variant) { return check_protocol(id, variant, enig_parameters(network), 1); };
  };
  add("yabba", EnigNetwork::either);
  add("freeze", EnigNetwork::either);
  add("wba", EnigNetwork::either);
  add("enig-hbd", EnigNetwork::hidden_bound);
  add("enig-sps", EnigNetwork::periods);
  suites["ghost"] = [](Variant /*variant*/) { return check_ghost(); };
  suites["justifications"] = check_justifications;
}

}  // namespace touchstone::properties
