#pragma once

#include "spec/enig/tree.hpp"
#include "spec/enig/wba.hpp"

namespace touchstone::enig {

// Enig_HBD (5.1) and Enig_SPS (5.2).
class Layer {
 public:
  explicit Layer(std::shared_ptr<const Rules> rules) : session_(std::move(rules)) {}
  void step(const Event& event, Tree& tree, Context& context);

 private:
  enum class Awaiting : std::uint8_t { nothing, prevotes, votes, leader, decision, block };

  void prevote(const Turn& turn, const Tree& tree);
  bool take_step(const Turn& turn, Tree& tree);
  void begin_attempt(const Turn& turn, const Tree& tree);
  void conclude(const Turn& turn, const Tree& tree, const Choice& decision);
  bool finalize(const Turn& turn, Tree& tree);

  Session session_;
  Awaiting awaiting_ = Awaiting::nothing;
  TimerId wait_over_ = 0;
  Step attempt_;
  std::optional<Wba> wba_;
  Value decided_;
};

// A party that runs a finality layer on its tree.
template <class OwnTree>
struct Finalizer {
  void step(const Event& event, Context& context) { layer.step(event, tree, context); }

  OwnTree tree;
  Layer layer;
};

}  // namespace touchstone::enig
