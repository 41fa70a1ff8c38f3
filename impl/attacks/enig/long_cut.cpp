#include "impl/attacks/enig/attacks.hpp"
#include "impl/attacks/enig/schemer.hpp"
#include "impl/attacks/generic/groups.hpp"

namespace touchstone::attacks::enig {
namespace {

// A network that takes one tick, but for one partition that lasts as long as the model allows: up to the hidden bound,
// or up to the last period of synchrony.
class LongCut final : public Schemer {
 private:
  void on_start() override {
    side_ = random_subset(powers().honest(), choices());
    from_ = choices().between(Time{1}, Time{20});
    until_ = std::max(from_ + delta(), powers().assumptions().stable_from);
    powers().set_alarm(from_);
  }

  void on_turn(const std::vector<Heard>& /*fresh*/) override {
    const Time now = powers().now();
    const bool is_cut = now >= from_ && now < until_;
    if (is_cut && until_ == powers().assumptions().stable_from && powers().synchronous_from() < until_) {
      powers().suspend_bounds(until_);
    }
    for (const PostId id : powers().fresh_posts()) {
      const NodeSet near = side_.contains(powers().post(id).spreader) ? side_ : powers().honest() - side_;
      hasten(id, near, now.next());
      hasten(id, powers().honest() - near, is_cut ? until_ : now.next());
    }
  }

  NodeSet side_;
  Time from_;
  Time until_;
};

}  // namespace

std::unique_ptr<Strategy> long_cut() { return std::make_unique<LongCut>(); }

}  // namespace touchstone::attacks::enig
