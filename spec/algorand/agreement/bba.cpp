#include "spec/algorand/agreement/bba.hpp"

#include "spec/algorand/agreement/decisions.hpp"

namespace touchstone::algorand {

// Keys are drawn after r is fixed, so a constant is independent of them.
Bytes Bba::coin_input(Step step) { return concatenate({bytes_of("BBA* coin"), big_endian((step.value - 1) / 3)}); }

void Bba::step(const Event& event, Context& context) {
  if (const auto* received = std::get_if<Received>(&event)) {
    receive(*received, context);
  } else if (std::holds_alternative<Timeout>(event)) {
    if (const auto bit = end_step(context)) context.output(DecidedBit{*bit});
  } else if (std::holds_alternative<Start>(event)) {
    begin(bit_, context);
  } else if (const auto* input = std::get_if<Input>(&event)) {
    const auto* initial = input->message.as<InitialBit>();
    if (initial != nullptr && step_ == Step{0}) bit_ = initial->bit;
  }
}

void Bba::begin(Bit initial, Context& context) {
  bit_ = initial;
  vote(context);
}

void Bba::receive(const Received& received, Context& context) {
  const auto* vote = received.message.as<BitVote>();
  if (vote == nullptr || step_ == Step{0} || vote->step != step_) return;
  if (!counted_.insert(received.from)) return;  // 3.3: one message from each player.
  ++votes_[vote->bit];
  if (vote->final) {
    halted_.insert(received.from);
    ++final_votes_[vote->bit];
  }
  if (coin_of(step_) != Coin::flipped || !vote->coin) return;

  Digest basis{};
  std::ranges::copy(big_endian(std::uint64_t{step_.value} << 32U | received.from.value), basis.begin());
  const auto& coin = received.message.checked(
      basis, [&] { return context.verifier().verify(received.from, coin_input(step_), *vote->coin); });
  if (coin && (!least_coin_ || *coin < *least_coin_)) least_coin_ = coin;
}

std::optional<Bit> Bba::end_step(Context& context) {
  const Ruling ruling = rule_on_bits(coin_of(step_), votes_[Bit::zero], votes_[Bit::one], quorum_);
  if (ruling.halts) return halt(*ruling.bit, context);
  if (ruling.bit) {
    bit_ = *ruling.bit;
  } else if (least_coin_) {
    bit_ = least_significant_bit(*least_coin_);
  }
  vote(context);
  return std::nullopt;
}

void Bba::vote(Context& context) {
  ++step_;
  counted_ = halted_;
  votes_ = final_votes_;
  least_coin_.reset();
  std::optional<Ticket> coin;
  if (coin_of(step_) == Coin::flipped) coin = context.keys().prove(coin_input(step_));
  context.multicast(BitVote{step_, bit_, false, std::move(coin)});
  context.set_timer(one_step, 0);
}

std::optional<Bit> Bba::halt(Bit bit, Context& context) {
  context.multicast(BitVote{step_.next(), bit, true, std::nullopt});
  step_ = Step{0};
  return bit;
}

}  // namespace touchstone::algorand
