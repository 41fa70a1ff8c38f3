#pragma once

#include "spec/algorand/agreement/bba.hpp"
#include "spec/algorand/agreement/decisions.hpp"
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
      if (graded) bba_.begin(bit_for_grade(graded->grade), context);
    } else if (const auto* received = std::get_if<Received>(&event)) {
      bba_.receive(*received, context);
    } else if (std::holds_alternative<Timeout>(event)) {
      const auto bit = bba_.end_step(context);
      if (bit) context.output(DecidedValue{*bit == Bit::zero ? graded->value : std::nullopt});
    }
  }

  friend bool operator==(const Ba&, const Ba&) = default;
  void hash(auto&& field) const {
    gc_.hash(field);
    bba_.hash(field);
  }

 private:
  Gc gc_;
  Bba bba_;
};

}  // namespace touchstone::algorand
