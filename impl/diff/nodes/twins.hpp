#pragma once

#include <map>

#include "impl/diff/nodes/foreign_cast.hpp"

namespace touchstone::diff {

// A reference node and a foreign one in one place. Both get every event, and each has its own timers. The world sees
// the actions of one of them, the driver. A copy is what the adversary captures: the reference alone, driving.
class ForeignCast::Twins final : Context, Keys {
 public:
  Twins(ForeignCast& cast, Node reference, std::shared_ptr<Ledger> ledger)
      : cast_(&cast), reference_(std::move(reference)), ledger_(std::move(ledger)) {}
  Twins(const Twins& other);
  Twins(Twins&&) = default;
  Twins& operator=(const Twins&) = delete;
  Twins& operator=(Twins&&) = delete;
  ~Twins() override = default;

  void step(const Event& event, Context& context);

 private:
  enum class Side : std::uint8_t { reference, foreign };

  [[nodiscard]] bool has_foreigner() const { return ledger_ && (driver() == Side::foreign || ledger_->is_open); }
  [[nodiscard]] Side driver() const {
    return ledger_ && cast_->mode_ != Mode::lockstep ? Side::foreign : Side::reference;
  }
  [[nodiscard]] bool drives() const { return acting_ == driver(); }
  void step_as(Side side, const Event& event);
  void step_foreigner(const Event& event);
  void note(Deed deed);
  void count_action();
  TimerId world_timer(TimerId own);

  [[nodiscard]] NodeId self() const override { return world_->self(); }
  [[nodiscard]] Time now() const override { return world_->now(); }
  Keys& keys() override { return *this; }
  Verifier& verifier() override { return world_->verifier(); }
  [[nodiscard]] const Message* fetch(const Digest& address) const override;
  void multicast(Message message) override;
  void relay(const Message& message) override;
  void decline() override;
  void set_timer(Time delay, TimerId timer) override { world_->set_timer(delay, world_timer(timer)); }
  void start_vdf(const Puzzle& puzzle, TimerId timer) override { world_->start_vdf(puzzle, world_timer(timer)); }
  void erase_key(KeySlot slot) override;
  void erase_keys_before(Round round) override;
  void sleep(Time duration) override;
  void output(Message message) override;
  void leaves_choice(std::string_view kind) override;

  Digest draw(ByteView input) override { return world_->keys().draw(input); }
  Ticket prove(ByteView input) override { return world_->keys().prove(input); }
  Signature sign(ByteView content) override { return world_->keys().sign(content); }
  std::optional<EphemeralSignature> sign_ephemeral(KeySlot slot, ByteView content) override;
  std::optional<DelayProof> solution(const Puzzle& puzzle) override { return world_->keys().solution(puzzle); }

  ForeignCast* cast_;
  Node reference_;
  std::shared_ptr<Ledger> ledger_;  // Null in a copy.
  Context* world_ = nullptr;
  Side acting_ = Side::reference;
  std::size_t actions_in_tick_ = 0;
  std::vector<std::pair<Side, TimerId>> timers_;
  std::map<Digest, Message> own_addresses_;  // What the twin that does not drive has multicast.
  std::map<std::pair<KeySlot, Bytes>, EphemeralSignature>
      signatures_;  // Of this tick, for a twin that finds the key erased.
  std::array<std::set<std::uint64_t>, 2> relayed_;
};

}  // namespace touchstone::diff
