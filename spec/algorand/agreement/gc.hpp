#pragma once

#include "spec/algorand/agreement/messages.hpp"
#include "spec/model/node.hpp"
#include "spec/model/node_set.hpp"

namespace touchstone::algorand {

// GC (3.5). As in the paper, its two steps are numbered 2 and 3.
class Gc {
 public:
  static constexpr Step first_step{2};
  static constexpr Step second_step{3};

  explicit Gc(Quorums quorums) : quorums_(quorums) {}
  void step(const Event& event, Context& context);
  // Set once the protocol has ended.
  [[nodiscard]] const std::optional<Graded>& result() const { return result_; }

  friend bool operator==(const Gc&, const Gc&) = default;
  void hash(auto&& field) const {
    field(initial_, step_, counted_);
    for (const Count& count : counts_) field(count.value, count.votes);
  }

 private:
  struct Count {
    Value value;
    std::int64_t votes = 0;
    friend bool operator==(const Count&, const Count&) = default;
  };

  void begin_step(Step step, std::optional<Value> vote, Context& context);
  void receive(const Received& received);
  void end_step(Context& context);

  Quorums quorums_;
  Value initial_;
  Step step_{0};
  NodeSet counted_;
  std::vector<Count> counts_;
  std::optional<Graded> result_;
};

}  // namespace touchstone::algorand
