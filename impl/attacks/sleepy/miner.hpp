#pragma once

#include "impl/attacks/generic/specialist.hpp"
#include "spec/sleepy/election.hpp"
#include "spec/sleepy/instance.hpp"

namespace touchstone::attacks::sleepy {

using namespace touchstone::sleepy;

// A block that the adversary can build on.
struct Tip {
  const Tip* parent = nullptr;
  Digest hash{};
  std::uint64_t length = 0;
  Time time;
};

// The base of the adversaries that know Sleepy. It keeps every step that a corrupt node has led: unlike work, a step
// can be used late, and on any number of chains (5.5).
class Miner : public Specialist {
 protected:
  virtual void on_start() {}
  // An honest node has just made this block.
  virtual void on_block(const Tip& /*block*/, PostId /*post*/) {}
  // At the very beginning of a step, whose corrupt leader is already known.
  virtual void on_step() {}

  // Under a finality layer, a fork before the last final block is wasted, unless the chain rule is broken.
  [[nodiscard]] virtual bool heeds_finality() const { return true; }

  [[nodiscard]] const Rules& rules() const { return instance_->sleepy_rules(); }
  [[nodiscard]] const Tip& genesis() const { return tips_.at({}); }
  // The longest chain that an honest node has made or that the adversary has published.
  [[nodiscard]] const Tip& public_tip() const { return *public_tip_; }
  [[nodiscard]] const Lottery& lottery() const { return lottery_.value(); }

  // The length that a fork after `base` can have now.
  [[nodiscard]] std::uint64_t potential(const Tip& base) const { return potential(base, powers().now()); }
  [[nodiscard]] std::uint64_t potential(const Tip& base, Time through) const;
  // Among the last `reach` blocks of `tip`, the earliest one after which a fork can have this length.
  [[nodiscard]] const Tip* deepest_base(const Tip& tip, std::uint64_t length, std::uint64_t reach) const;
  // Builds the fork up to this length, and delivers it at once. Forks of different editions share no block.
  const Tip& publish(const Tip& base, std::uint64_t length, const NodeSet& to, std::uint64_t edition = 0);
  // Sends one block, whether or not it is valid.
  const Tip& send_block(const Tip& parent, Time time, NodeId leader, const NodeSet& to, std::uint64_t edition = 0);
  // After a new key or a new captive, both of which change who led the past steps.
  void draw_again();
  [[nodiscard]] std::optional<NodeId> corrupt_leader(Time step) const;

 private:
  void take_turn(Powers& powers) final;

  struct Slot {
    Time step;
    NodeId leader;
  };
  void draw_until_now();
  void follow_finality();
  [[nodiscard]] bool extends_final(const Tip& tip) const;
  const Tip& tip_of(const Digest& hash);
  [[nodiscard]] std::vector<Slot>::const_iterator first_slot_after(Time step) const;

  const RunsSleepy* instance_ = nullptr;
  std::optional<Lottery> lottery_;
  std::vector<Slot> slots_;
  Time drawn_through_;
  std::size_t captives_drawn_ = 0;
  std::map<Digest, Tip> tips_{{Digest{}, Tip{}}};
  // By parent, step and edition.
  std::map<std::tuple<Digest, Time, std::uint64_t>, std::pair<const Tip*, PostId>> own_blocks_;
  const Tip* public_tip_ = &tips_.begin()->second;
  const Tip* final_ = public_tip_;
};

}  // namespace touchstone::attacks::sleepy
