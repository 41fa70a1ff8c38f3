// Attacks by the choice of keys (6.1).

#include "impl/attacks/sleepy/attacks.hpp"
#include "impl/attacks/sleepy/miner.hpp"

namespace touchstone::attacks::sleepy {
namespace {

class Grinder : public Miner {
 protected:
  // Each corrupt node in turn takes the key that leads the most steps of the window that the others do not.
  void grind(Time after, Time through) {
    std::vector<Time> open;
    for (Time step = after.next(); step <= through; ++step) open.push_back(step);
    const std::uint64_t keys = keys_to_try(open.size());
    for (const Captive& captive : powers().captives()) {
      const auto leads = [&](std::uint32_t key, Time step) {
        return lottery().elects(captive.id, step, powers().keys(captive.id).draw(Lottery::vrf_input(key, step)));
      };
      std::uint32_t best = 0;
      std::int64_t most = 0;
      for (std::uint32_t key = 0; key < keys; ++key) {
        const std::int64_t led = std::ranges::count_if(open, [&](Time step) { return leads(key, step); });
        if (led > most) std::tie(best, most) = std::pair(key, led);
      }
      powers().register_key(captive.id, best);
      std::erase_if(open, [&](Time step) { return leads(best, step); });
    }
  }

 private:
  // All that the setting allows, unless that would take far more draws than the rest of the run.
  [[nodiscard]] std::uint64_t keys_to_try(std::size_t window) const {
    const auto own_draws = static_cast<std::uint64_t>(rules().steps.value) * rules().difficulty.size();
    const std::uint64_t draws = std::max<std::uint64_t>(1U << 20U, 16 * own_draws);
    return std::min(rules().keys, 1 + draws / std::max<std::uint64_t>(1, window * powers().captives().size()));
  }
};

// Grinds for the steps in which the honest chain is expected to confirm its first block.
class GrindKeys final : public Grinder {
 private:
  void on_start() override {
    if (!powers().assumptions().keys_chosen_last) return;
    const double steps = static_cast<double>(rules().depth + 1) / (rules().rate * rules().least_alert);
    grind(Time{0}, Time{static_cast<std::int64_t>(std::min(steps, static_cast<double>(rules().steps.value)))});
  }
};

// The bare PKI of 2.1 lets corrupt nodes register late. This watches a third of the run, waits for T + 1 honest blocks
// that take longer than any did then, or for the last step, and only then chooses keys to lead their steps.
class RegisterLate final : public Grinder {
 private:
  void on_step() override {
    const Tip& tip = public_tip();
    if (done_ || tip.length <= rules().depth) return;
    if (std::exchange(followed_, &tip) != &tip) {
      for (base_ = &tip; tip.length - base_->length <= rules().depth;) base_ = base_->parent;
    }
    const Time now = powers().now();
    const Time stretch = now - base_->time;
    if (3 * now < rules().steps) slowest_ = std::max(slowest_, stretch);
    if (stretch <= slowest_ && now + rules().local_delta() < rules().steps) return;
    done_ = true;
    grind(base_->time, now);
    draw_again();
    if (potential(*base_) > tip.length) publish(*base_, tip.length + 1, powers().honest());
  }

  const Tip* followed_ = nullptr;
  const Tip* base_ = nullptr;
  Time slowest_;
  bool done_ = false;
};

}  // namespace

std::unique_ptr<Strategy> grind_keys() { return std::make_unique<GrindKeys>(); }
std::unique_ptr<Strategy> register_late() { return std::make_unique<RegisterLate>(); }

}  // namespace touchstone::attacks::sleepy
