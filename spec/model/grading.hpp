#pragma once

#include <array>

#include "spec/model/findings.hpp"
#include "spec/model/text.hpp"

namespace touchstone {

// Graded consensus, as Algorand's Definition 3.2 and Instant's Proposition 6 both have it.
template <class Value>
class Grading {
 public:
  struct Guarantees {
    const Invariant& close_grades;
    const Invariant& same_values;
    const Invariant& validity;
  };

  // `unanimous` is the value that all honest nodes started with, if there is one.
  Grading(Guarantees promised, std::optional<Value> unanimous)
      : promised_(promised), unanimous_(std::move(unanimous)) {}

  // Calls `breach(invariant, explanation)` for whatever this honest output breaks, with those before it.
  void add(NodeId node, const std::optional<Value>& value, std::uint8_t grade, const auto& breach) {
    holders_.at(grade) = node;
    if (grade > 0 && !first_valued_) first_valued_ = {node, value};
    if (grade > 0 && value != first_valued_.value().second)
      breach(promised_.same_values,
             text("node ", first_valued_.value().first, " and node ", node, " graded different values"));
    if (unanimous_ && (grade != 2 || value != unanimous_)) {
      breach(promised_.validity, text("all started with one value, and node ", node, " gave grade ", grade,
                                      value == unanimous_ ? "" : " to another or none"));
    }
    if (const auto& [zero, one, two] = holders_; zero && two && grade != 1)
      breach(promised_.close_grades, text("node ", *zero, " has grade 0 and node ", *two, " grade 2"));
  }

  [[nodiscard]] bool has(std::size_t grade) const { return holders_.at(grade).has_value(); }

 private:
  Guarantees promised_;
  std::optional<Value> unanimous_;
  std::array<std::optional<NodeId>, 3> holders_;
  std::optional<std::pair<NodeId, std::optional<Value>>> first_valued_;
};

}  // namespace touchstone
