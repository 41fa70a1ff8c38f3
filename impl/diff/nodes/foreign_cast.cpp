#include "impl/diff/nodes/foreign_cast.hpp"

#include "impl/adapter/nodes/message_json.hpp"
#include "impl/diff/nodes/twins.hpp"
#include "impl/report/narration.hpp"
#include "impl/sim/scenario.hpp"
#include "spec/model/text.hpp"

namespace touchstone::diff {
namespace {

Json decimal_strings(const std::vector<Stake>& stakes) {
  Json all = Json::array();
  for (const Stake stake : stakes) all.push_back(text(stake));
  return all;
}

Json deeds_json(const std::vector<Deed>& deeds) {
  Json all = Json::array();
  for (const Deed& deed : deeds) all.push_back(deed.json());
  return all;
}

std::string name_of(const Deed& deed) {
  return deed.message ? text(deed.type, " ", deed.message->kind()) : text(deed.type);
}

std::string in_words(const Deed& deed, NodeId node) {
  return text(deed.type, " ", deed.message ? describe(*deed.message, node) : print_json(deed.details));
}

}  // namespace

Json Deed::json() const {
  Json action{{"type", type}};
  if (message) action["message"] = json_of(*message);
  action.update(details);
  return action;
}

void ForeignCast::begin(const Instance& instance, const Settings& settings) {
  instance_ = &instance;
  ledgers_.clear();
  unsent_.clear();
  difference_.reset();
  unsupported_.reset();
  chose_otherwise_ = false;
  introduction_ = {{"op", "node.init"},
                   {"run", ++run_},
                   {"node", 0},
                   {"protocol", words_.protocol.id},
                   {"variant", touchstone::name_of(settings.variant)},
                   {"settings", Json::object()},
                   {"stakes", decimal_strings(instance.assumptions().stakes)},
                   {"parameters", words_.interface.parameters(instance)}};
  const auto secrets = words_.interface.secrets(instance);
  for (const auto& [name, value] : settings.written()) {
    if (std::ranges::count(secrets, name) == 0) introduction_["settings"][name] = value;
  }
  if (settings.stake_table) introduction_["stake_table"] = decimal_strings(*settings.stake_table);
}

Node ForeignCast::cast(NodeId node) {
  if (unsupported_ || (mode_ == Mode::mixed && node.value % 2 == 1)) return instance_->make_node(node);
  introduction_["node"] = node.value;
  const Json reply = ask(introduction_);
  if (reply.contains("unsupported")) {
    unsupported_ = print_json(reply["unsupported"]);
    return instance_->make_node(node);
  }
  ledgers_.push_back(std::make_shared<Ledger>(Ledger{node}));
  return Node::of(Twins(*this, instance_->make_node(node), ledgers_.back()));
}

Json ForeignCast::ask(Json request) {
  Json reply = peer_.ask(std::move(request));
  if (reply.contains("error"))
    peer_.fail(text("answered with the error ", printable(print_json(reply["error"]).substr(0, 1000))));
  return reply;
}

void ForeignCast::settle(Ledger& ledger) {
  const std::vector<std::string_view> choices = std::exchange(ledger.choices, {});
  if (!ledger.is_open || (ledger.ours.empty() && ledger.theirs.empty())) return;
  ledger.is_open = false;
  for (const std::string_view kind : choices) {
    const auto sends = [&](const Deed& deed) { return deed.type == "multicast" && deed.message->kind() == kind; };
    if (std::ranges::none_of(ledger.ours, sends) || std::ranges::none_of(ledger.theirs, sends)) continue;
    chose_otherwise_ = true;
    return;
  }
  if (difference_ && difference_at_ <= ledger.tick) return;
  const Deed& first = ledger.ours.empty() ? ledger.theirs.front() : ledger.ours.front();
  const auto counterpart = std::ranges::find(ledger.theirs, name_of(first), name_of);
  const bool is_missing = counterpart == ledger.theirs.end();
  std::string why = text("at time ", ledger.tick, ", node ", ledger.node, " should ", ledger.ours.empty() ? "not " : "",
                         in_words(first, ledger.node));
  if (!ledger.ours.empty())
    why += is_missing ? ", and did not" : text(", and chose to ", in_words(*counterpart, ledger.node));
  if (first.message) why += text(" (", words_.interface.cite(*first.message), ")");
  difference_at_ = ledger.tick;
  difference_ = {text(ledger.ours.empty() ? "unexpected "
                      : is_missing        ? "missing "
                                          : "different ",
                      name_of(first)),
                 why, ledger.request, deeds_json(ledger.ours), deeds_json(ledger.theirs)};
}

void ForeignCast::review(Findings& findings) {
  for (const auto& ledger : ledgers_) settle(*ledger);
  if (mode_ == Mode::lockstep || unsupported_) findings = {};
  if (unsupported_) difference_.reset();
  if (difference_) findings.violate(same_actions, difference_->explanation);
}

}  // namespace touchstone::diff
