#include "properties/crypto_curve_layers.hpp"
#include "properties/crypto_delay_layers.hpp"
#include "properties/crypto_suites.hpp"

namespace touchstone::properties {

void add_fast_layer_suites(Suites& suites) {
  for (const auto& layers : {curve::layers, delay::layers}) {
    for (const Layer& layer : layers) {
      suites[text("fast-", layer.name)] = [layer](Variant /*variant*/) {
        return rc::check(text("the fast ", layer.name, " equals the reference"), [&] {
          const Bytes bytes =
              *rc::gen::container<Bytes>(16, rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint8_t>()));
          Tape tape(bytes);
          layer.compare(tape);
        });
      };
    }
  }
}

}  // namespace touchstone::properties
