#include "impl/attacks/generic/puppets.hpp"

#include "impl/attacks/generic/forgery.hpp"
#include "impl/attacks/generic/groups.hpp"

namespace touchstone::attacks {
namespace {

// Puppets hear everything the moment it is sent, so their timers fire before they hear what a tick brings.
class Puppets final : public Strategy, private Context {
 public:
  Puppets(Copies copies, std::unique_ptr<Tactic> tactic) : copies_(copies), tactic_(std::move(tactic)) {}

  void act(Powers& powers, Choices& choices) override {
    powers_ = &powers;
    if (!powers.started() && copies_ == Copies::twins) {
      first_side_ = random_subset(powers.honest(), choices);
      hear_both_sides_ = choices.chance(1, 2);
    }
    // Under a static adversary the common string comes after its first turn, so its puppets start after that too.
    const Assumptions& model = powers.assumptions();
    if (!powers.started() && (model.sleep != Timing::not_at_all || model.corruption != Timing::at_any_time)) return;
    while (adopted_ < powers.captives().size()) adopt(powers.captives()[adopted_++], choices);
    while (!timers_.empty() && timers_.begin()->first <= powers.now()) {
      const auto [puppet, timer] = timers_.extract(timers_.begin()).mapped();
      step(puppet, Timeout{timer});
    }
    // One pass a turn, so that puppets alone cannot keep time from passing.
    for (const Utterance& said : std::exchange(outbox_, {})) {
      const Puppet& speaker = puppets_[said.puppet];
      tactic_->emit(speaker.id, said.message, audience(speaker.second), powers, choices);
      announce(speaker.id, said.message, speaker.second);
    }
    for (const PostId id : powers.fresh_posts()) {
      const Post& post = powers.post(id);
      if (post.is_honest()) announce(post.from, post.message, !first_side_.contains(post.from));
    }
    if (!outbox_.empty()) powers.set_alarm(powers.now().next());
  }

 private:
  struct Puppet {
    NodeId id;
    Node node;
    bool second;
  };
  struct Utterance {
    std::size_t puppet;
    Message message;
  };

  void adopt(const Captive& captive, Choices& choices) {
    for (int copy = 0; copy < (copies_ == Copies::twins ? 2 : 1); ++copy) {
      const std::size_t puppet = puppets_.size();
      puppets_.push_back({captive.id, captive.node, copy == 1});
      if (copy == 1 && captive.last_input) step(puppet, Input{tweaked(*captive.last_input, {Role::content}, choices)});
      if (!captive.started) step(puppet, Start{});
      for (const auto& [time, timer] : captive.timers) add_timer(time, puppet, timer);
      for (PostId id = powers_->oldest_post(); id < powers_->posts(); ++id) {
        const Post& post = powers_->post(id);
        if (post.is_honest() && !post.delivered.contains(captive.id)) step(puppet, Received{post.from, post.message});
      }
    }
  }

  [[nodiscard]] NodeSet audience(bool second) const {
    if (copies_ == Copies::one) return powers_->honest();
    return second ? powers_->honest() - first_side_ : powers_->honest() & first_side_;
  }

  void announce(NodeId from, const Message& message, bool second_side) {
    for (std::size_t puppet = 0; puppet < puppets_.size(); ++puppet) {
      if (hear_both_sides_ || puppets_[puppet].second == second_side) step(puppet, Received{from, message});
    }
  }

  void step(std::size_t puppet, const Event& event) {
    stepping_ = puppet;
    puppets_[puppet].node.step(event, *this);
  }

  void add_timer(Time time, std::size_t puppet, TimerId timer) {
    timers_.emplace(time, std::pair(puppet, timer));
    powers_->set_alarm(time);
  }

  [[nodiscard]] NodeId self() const override { return puppets_[stepping_].id; }
  [[nodiscard]] Time now() const override { return powers_->now(); }
  [[nodiscard]] const Message* fetch(const Digest& address) const override { return powers_->fetch(address); }
  Keys& keys() override { return powers_->keys(self()); }
  Verifier& verifier() override { return powers_->verifier(); }
  void multicast(Message message) override {
    // Later messages may name this one, so it must be on the network even if the tactic sends it to nobody.
    if (powers_->instance().address(message)) powers_->send(self(), message, {}, powers_->earliest_arrival());
    outbox_.push_back({stepping_, std::move(message)});
  }
  void set_timer(Time delay, TimerId timer) override { add_timer(powers_->now() + delay, stepping_, timer); }
  void start_vdf(const Puzzle& puzzle, TimerId timer) override {
    add_timer(powers_->start_vdf(self(), puzzle), stepping_, timer);
  }
  void relay(const Message& /*message*/) override {}
  void decline() override {}
  void erase_key(KeySlot /*slot*/) override {}
  void erase_keys_before(Round /*round*/) override {}
  void sleep(Time /*duration*/) override {}
  void output(Message /*message*/) override {}

  Copies copies_;
  std::unique_ptr<Tactic> tactic_;
  Powers* powers_ = nullptr;
  NodeSet first_side_;
  bool hear_both_sides_ = true;
  std::size_t adopted_ = 0;
  std::vector<Puppet> puppets_;
  std::size_t stepping_ = 0;
  std::multimap<Time, std::pair<std::size_t, TimerId>> timers_;
  std::vector<Utterance> outbox_;
};

}  // namespace

std::unique_ptr<Strategy> puppets(Copies copies, std::unique_ptr<Tactic> tactic) {
  return std::make_unique<Puppets>(copies, std::move(tactic));
}

}  // namespace touchstone::attacks
