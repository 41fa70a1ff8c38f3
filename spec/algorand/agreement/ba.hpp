#pragma once

#include "spec/algorand/agreement/bba.hpp"
#include "spec/algorand/agreement/gc.hpp"

namespace touchstone::algorand {

// BA* (3.6): graded consensus, then binary agreement on whether its value stands.
class Ba {
 public:
  explicit Ba(Quorums quorums) : gc_(quorums), bba_(quorums) {}

  void step(const Event& event, Context& context) {
    const std::optional<Graded>& graded = gc_.result();
    if (!graded) {
      gc_.step(event, context);
      if (graded) bba_.begin(graded->grade == 2 ? Bit::zero : Bit::one, context);
    } else if (const auto* received = std::get_if<Received>(&event)) {
      bba_.receive(*received, context);
    } else if (std::holds_alternative<Timeout>(event)) {
      const auto bit = bba_.end_step(context);
      if (bit) context.output(DecidedValue{*bit == Bit::zero ? graded->value : std::nullopt});
    }
  }

 private:
  Gc gc_;
  Bba bba_;
};

}  // namespace touchstone::algorand
