#include "impl/diff/nodes/twins.hpp"

#include "impl/crypto/fingerprint.hpp"
#include "impl/files/roomy_object.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::diff {
namespace {

// A node that sets timers of no delay, sends or asks without end would never let a run finish.
constexpr std::size_t most_actions_in_a_tick = 10'000;
constexpr std::size_t most_consultations = 100'000;

}  // namespace

ForeignCast::Twins::Twins(const Twins& other)
    : cast_(other.cast_), reference_(other.reference_), timers_(other.timers_) {
  if (other.ledger_) other.ledger_->is_open = false;  // The node has been corrupted, perhaps in the middle of a tick.
}

void ForeignCast::Twins::step(const Event& event, Context& context) {
  world_ = &context;
  if (ledger_ && ledger_->tick != now()) {
    cast_->settle(*ledger_);
    ledger_->tick = now();
    signatures_.clear();
    actions_in_tick_ = 0;
  }
  if (const auto* timeout = std::get_if<Timeout>(&event)) {
    const auto [side, own] = timers_.at(timeout->timer);
    step_as(side, Timeout{own});
    return;
  }
  // The driver goes last, so that its twin does not find the world changed.
  step_as(driver() == Side::foreign ? Side::reference : Side::foreign, event);
  step_as(driver(), event);
}

void ForeignCast::Twins::step_as(Side side, const Event& event) {
  acting_ = side;
  if (side == Side::reference) {
    reference_.step(event, *this);
  } else if (has_foreigner() && !cast_->unsupported_) {
    step_foreigner(event);
  }
}

void ForeignCast::Twins::step_foreigner(const Event& event) {
  const Vocabulary& words = cast_->words_;
  Json request = roomy_object();
  request["op"] = "node.step";
  request["node"] = self().value;
  request["time"] = now().value;
  Json& written = request["event"] = event_json(event);
  if (const auto* received = std::get_if<Received>(&event)) {
    Json attested = words.interface.attest(*received, *cast_->instance_, *this);
    if (!attested.is_null()) written["attested"] = std::move(attested);
  }
  ++cast_->steps_;
  Json reply = cast_->ask(request);
  if (ledger_->ours.empty() && ledger_->theirs.empty()) ledger_->request = std::move(request);
  try {
    for (std::size_t consultations = 0; consultations < most_consultations; ++consultations) {
      if (!reply.contains("ask") || reply.contains("actions")) {
        for (const Json& action : array_field(reply, "actions"))
          perform_action(action, words, *cast_->instance_, *this);
      }
      if (!reply.contains("ask")) return;
      Json answers = Json::array();
      for (const Json& question : array_field(reply, "ask")) answers.push_back(answer_question(question, words, *this));
      reply = cast_->ask({{"op", "node.answer"}, {"node", self().value}, {"answers", std::move(answers)}});
    }
  } catch (const InputError& error) {
    cast_->peer_.fail(text("gave a reply that makes no sense: ", error.what()));
  }
  cast_->peer_.fail(text("asked ", most_consultations, " times in one step"));
}

void ForeignCast::Twins::note(Deed deed) {
  if (!ledger_ || !ledger_->is_open) return;
  if (cast_->mode_ != Mode::lockstep && (deed.type != "output" || !cast_->words_.interface.needs_listener())) return;
  const bool is_ours = acting_ == Side::reference;
  std::vector<Deed>& others = is_ours ? ledger_->theirs : ledger_->ours;
  const auto same = std::ranges::find_if(others, [&](const Deed& other) {
    if (other.type != deed.type || other.details != deed.details) return false;
    if (!deed.message || fingerprint(*other.message) == fingerprint(*deed.message)) return true;
    return deed.type == "output" && other.message->kind() == deed.message->kind() &&
           cast_->words_.interface.is_as_good(*(is_ours ? deed : other).message, *(is_ours ? other : deed).message,
                                              *cast_->instance_, *this);
  });
  if (same != others.end()) {
    others.erase(same);
  } else {
    (is_ours ? ledger_->ours : ledger_->theirs).push_back(std::move(deed));
  }
}

void ForeignCast::Twins::count_action() {
  if (acting_ == Side::reference || ++actions_in_tick_ <= most_actions_in_a_tick) return;
  cast_->peer_.fail(text("gave one node over ", most_actions_in_a_tick, " multicasts and timers in one tick"));
}

TimerId ForeignCast::Twins::world_timer(TimerId own) {
  count_action();
  timers_.emplace_back(acting_, own);
  return timers_.size() - 1;
}

const Message* ForeignCast::Twins::fetch(const Digest& address) const {
  const Message* found = world_->fetch(address);
  const auto own = own_addresses_.find(address);
  return found != nullptr || drives() || own == own_addresses_.end() ? found : &own->second;
}

void ForeignCast::Twins::multicast(Message message) {
  count_action();
  note({"multicast", message});
  if (drives()) return world_->multicast(std::move(message));
  if (const auto address = cast_->instance_->address(message)) own_addresses_.try_emplace(*address, message);
  if (acting_ == Side::reference) cast_->unsent_.push_back(std::move(message));
}

// Where gossip spreads a message anyway, relaying it is the node's own affair.
void ForeignCast::Twins::relay(const Message& message) {
  const bool matters = cast_->instance_->propagation(message).gossip != Gossip::always;
  if (matters && relayed_.at(static_cast<std::size_t>(acting_)).insert(fingerprint(message)).second)
    note({"relay", message});
  if (drives()) world_->relay(message);
}

void ForeignCast::Twins::decline() {
  if (drives()) world_->decline();
}

void ForeignCast::Twins::erase_key(KeySlot slot) {
  note({"erase", std::nullopt, {{"round", slot.round.value}, {"step", slot.step.value}}});
  if (drives()) world_->erase_key(slot);
}

void ForeignCast::Twins::erase_keys_before(Round round) {
  if (drives()) world_->erase_keys_before(round);
}

void ForeignCast::Twins::sleep(Time duration) {
  note({"sleep", std::nullopt, {{"duration", duration.value}}});
  if (drives()) world_->sleep(duration);
}

void ForeignCast::Twins::output(Message message) {
  if (has_kind(cast_->words_.required_outputs, message)) note({"output", message});
  if (acting_ == (cast_->words_.interface.needs_listener() ? Side::reference : driver()))
    world_->output(std::move(message));
}

void ForeignCast::Twins::leaves_choice(std::string_view kind) {
  if (ledger_) ledger_->choices.push_back(kind);
}

std::optional<EphemeralSignature> ForeignCast::Twins::sign_ephemeral(KeySlot slot, ByteView content) {
  std::pair key(slot, Bytes(content.begin(), content.end()));
  if (auto signature = world_->keys().sign_ephemeral(slot, content))
    return signatures_[std::move(key)] = std::move(*signature);
  const auto earlier = signatures_.find(key);
  return earlier == signatures_.end() || drives() ? std::nullopt : std::optional(earlier->second);
}

}  // namespace touchstone::diff
