#pragma once

#include "spec/instant/turn.hpp"

// Algorithms 1 and 2. Each algorithm begins with `Turn::speak` or its own `begin`, and gets `end_step` at each later
// boundary until that returns its output.

namespace touchstone::instant {

// Algorithm 1, step 2.
std::optional<Value> elect_leader(const Turn& turn);

struct Committee {
  View view;  // V_i
  Hearing heard;
};

// Algorithm 2.
class CommitteeSelection {
 public:
  std::optional<Committee> end_step(const Turn& turn);

 private:
  std::optional<Committee> temporary_;  // V_i*
};

// The strawman of 5.1: whoever is in the temporary committees of more than n/2 members of one's own.
// `reported` has the temporary committee of each node, or an empty view.
View strawman_view(const View& own, const std::vector<View>& reported, Seats n);

}  // namespace touchstone::instant
