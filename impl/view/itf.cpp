#include "impl/view/itf.hpp"

#include "impl/files/json.hpp"
#include "impl/report/narration.hpp"
#include "impl/report/result.hpp"
#include "impl/view/absences.hpp"
#include "impl/view/itf_values.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::viewer {
namespace {

using itf::integer;

std::string tagged(std::string_view tag, std::initializer_list<std::pair<std::string_view, std::string>> fields) {
  return itf::variant(tag, itf::record(fields));
}

// The values of the variables `event` and `actions`. `variable_types` must agree with them.
class Speller {
 public:
  explicit Speller(const Recording& recording) : recording_(recording) {}

  std::string operator()(const Moment& moment) const {
    if (moment.is_move()) return std::visit(*this, recording_.move_at(moment).act);
    const std::string node = integer(moment.node.value());
    if (moment.kind == Moment::Kind::start) return tagged("Start", {{"node", node}});
    if (moment.kind == Moment::Kind::wake) return tagged("Wake", {{"node", node}});
    if (moment.kind == Moment::Kind::timeout) {
      return tagged("Timeout", {{"node", node}, {"timer", integer(moment.subject)}});
    }
    const Letter& letter = recording_.letters[moment.subject];
    return tagged("Receive", {{"node", node},
                              {"from", integer(letter.from)},
                              {"id", integer(moment.subject)},
                              {"message", itf::value(letter.message)}});
  }

  std::string operator()(const Move::Corrupt& act) const { return tagged("Corrupt", {{"node", integer(act.node)}}); }
  std::string operator()(const Move::TakeOffline& act) const {
    return tagged("Offline", {{"node", integer(act.node)}});
  }
  std::string operator()(const Move::Give& act) const {
    return tagged("Input", {{"node", integer(act.node)}, {"input", itf::value(act.input)}});
  }
  std::string operator()(const Move::Send& act) const {
    return tagged("Send", {{"node", integer(act.from)},
                           {"id", integer(recording_.letter_named.at({std::nullopt, act.serial}))},
                           {"message", itf::value(act.message)},
                           {"to", itf::set(act.to)},
                           {"arrival", integer(act.arrival)}});
  }
  std::string operator()(const Move::Deliver& act) const {
    return tagged("Deliver", {{"id", integer(recording_.letter_named.at(act.post))},
                              {"to", itf::set(act.to)},
                              {"arrival", integer(act.arrival)}});
  }
  std::string operator()(const Move::Partition& act) const {
    return tagged("Partition", {{"side", itf::set(act.side)}, {"until", integer(act.until)}});
  }
  std::string operator()(const Move::Asynchrony& act) const {
    return tagged("Asynchrony", {{"until", integer(act.until)}});
  }
  std::string operator()(const Move::SetLag& act) const {
    return tagged("Lag", {{"node", integer(act.node)}, {"lag", integer(act.lag)}});
  }
  std::string operator()(const Move::StartVdf& act) const {
    return tagged("Vdf", {{"node", integer(act.holder)}, {"difficulty", integer(act.puzzle.difficulty)}});
  }
  std::string operator()(const Move::Roster& act) const {
    return tagged("Roster", {{"from", integer(act.from)}, {"asleep", itf::set(act.asleep)}});
  }
  std::string operator()(const Move::SetClock& act) const {
    return tagged("Clock", {{"node", integer(act.node)}, {"offset", integer(act.offset)}});
  }
  std::string operator()(const Move::RegisterKey& act) const {
    return tagged("Key", {{"node", integer(act.node)}, {"key", integer(act.key)}});
  }

  std::string operator()(const Deed::Multicast& deed) const {
    return tagged("Multicast",
                  {{"id", integer(deed.letter)}, {"message", itf::value(recording_.letters[deed.letter].message)}});
  }
  std::string operator()(const Deed::Relay& deed) const { return itf::variant("Relay", itf::value(deed.message)); }
  std::string operator()(const Deed::Decline& /*deed*/) const { return itf::variant("Decline", itf::unit); }
  std::string operator()(const Deed::SetTimer& deed) const {
    return tagged(deed.is_vdf ? "StartVdf" : "SetTimer", {{"timer", integer(deed.timer)}, {"due", integer(deed.due)}});
  }
  std::string operator()(const Deed::Erase& deed) const {
    return tagged("EraseKey", {{"round", integer(deed.slot.round)}, {"step", integer(deed.slot.step)}});
  }
  std::string operator()(const Deed::EraseBefore& deed) const {
    return tagged("EraseKeysBefore", {{"round", integer(deed.round)}});
  }
  std::string operator()(const Deed::Sleep& deed) const { return tagged("Sleep", {{"until", integer(deed.until)}}); }
  std::string operator()(const Deed::Output& deed) const { return itf::variant("Output", itf::value(deed.message)); }

 private:
  const Recording& recording_;
};

// A protocol does not list the kinds of its outputs, so they are those of this run.
std::vector<Message> kinds_output(const Recording& recording) {
  std::vector<Message> kinds;
  for (const Deed& deed : recording.deeds) {
    const auto* output = std::get_if<Deed::Output>(&deed.what);
    if (output != nullptr && std::ranges::count(kinds, output->message.kind(), &Message::kind) == 0) {
      kinds.push_back(output->message);
    }
  }
  return kinds;
}

Json variable_types(const Recording& recording) {
  const Protocol& protocol = recording.trace.scenario.subject->protocol;
  const std::string message = itf::type(protocol.message_kinds());
  const std::string event =
      text("Init(UNIT) | Start({ node: Int }) | Wake({ node: Int }) | Timeout({ node: Int, timer: Int })",
           " | Receive({ node: Int, from: Int, id: Int, message: ", message, " })",
           " | Input({ node: Int, input: ", itf::type(protocol.input_kinds()), " })",
           " | Corrupt({ node: Int }) | Offline({ node: Int })", " | Send({ node: Int, id: Int, message: ", message,
           ", to: Set(Int), arrival: Int }) | Deliver({ id: Int, to: Set(Int), arrival: Int })",
           " | Partition({ side: Set(Int), until: Int }) | Asynchrony({ until: Int }) | Lag({ node: Int, lag: Int })",
           " | Vdf({ node: Int, difficulty: Int }) | Roster({ from: Int, asleep: Set(Int) })",
           " | Clock({ node: Int, offset: Int }) | Key({ node: Int, key: Int })");
  const std::string actions =
      text("Seq(Multicast({ id: Int, message: ", message, " }) | Relay(", message, ") | Decline(UNIT)",
           " | SetTimer({ timer: Int, due: Int }) | StartVdf({ timer: Int, due: Int })",
           " | EraseKey({ round: Int, step: Int }) | EraseKeysBefore({ round: Int }) | Sleep({ until: Int })",
           " | Output(", itf::type(kinds_output(recording)), "))");
  return {{"time", "Int"},         {"event", event},       {"actions", actions},
          {"corrupt", "Set(Int)"}, {"asleep", "Set(Int)"}, {"outputs", "Int -> Str"}};
}

// Strings only, so that the whole file has no JSON number.
Json trace_meta(const Recording& recording, std::string_view path) {
  const Trace& trace = recording.trace;
  Json meta{
      {"format", "ITF"},
      {"format-description", "https://apalache-mc.org/docs/adr/015adr-trace.html"},
      {"source", path},
      {"description", text(trace.scenario.subject->protocol.id, ": ", describe_setup(trace.scenario, trace.adversary))},
      {"verdict", name_of(trace.verdict)}};
  if (const Breach* breach = recording.findings.worst()) {
    meta["invariant"] = breach->invariant->name;
    meta["explanation"] = breach->explanation;
  }
  meta["varTypes"] = variable_types(recording);
  return meta;
}

// The variables that last from one state to the next.
class Standing {
 public:
  explicit Standing(const Recording& recording) {
    for (const Absence& absence : absences_in(recording)) {
      if (absence.first >= absence.end) continue;
      // One node's absences come in order, and equal keys keep theirs, so an end precedes the next beginning.
      changes_.emplace(absence.first, Change{absence.node, absence.why == Absence::Why::corrupt, true});
      changes_.emplace(absence.end, Change{absence.node, absence.why == Absence::Why::corrupt, false});
    }
  }

  void reach(MomentId moment) {
    for (; !changes_.empty() && changes_.begin()->first <= moment; changes_.erase(changes_.begin())) {
      const Change& change = changes_.begin()->second;
      NodeSet& nodes = change.is_corruption ? corrupt_ : asleep_;
      if (change.begins) {
        nodes.insert(change.node);
      } else {
        nodes.erase(change.node);
      }
    }
  }
  void output(NodeId node, const Message& message) {
    if (!message.is_routine()) outputs_[node] = text("[", integer(node), ",", print_json(describe(message)), "]");
  }

  [[nodiscard]] std::string state(Time time, const std::string& event, const std::vector<std::string>& actions) const {
    std::vector<std::string_view> outputs;
    for (const auto& entry : outputs_) outputs.emplace_back(entry.second);
    return itf::record({{"#meta", "{}"},
                        {"time", integer(time)},
                        {"event", event},
                        {"actions", text("[", joined(actions, ","), "]")},
                        {"corrupt", itf::set(corrupt_)},
                        {"asleep", itf::set(asleep_)},
                        {"outputs", text("{\"#map\":[", joined(outputs, ","), "]}")}});
  }

 private:
  struct Change {
    NodeId node;
    bool is_corruption;
    bool begins;
  };

  std::multimap<MomentId, Change> changes_;
  NodeSet corrupt_;
  NodeSet asleep_;
  std::map<NodeId, std::string> outputs_;
};

}  // namespace

// One state a line.
std::string itf_trace(const Recording& recording, std::string_view path) {
  const Speller spell(recording);
  Standing standing(recording);
  std::string out = text("{\n\"#meta\": ", print_json(trace_meta(recording, path)), ",\n",
                         R"("vars": ["time","event","actions","corrupt","asleep","outputs"],)", "\n\"states\": [\n",
                         standing.state(Time{0}, itf::variant("Init", itf::unit), {}));
  auto deed = recording.deeds.begin();
  for (MomentId id = 0; id < recording.moments.size(); ++id) {
    const Moment& moment = recording.moments[id];
    std::vector<std::string> actions;
    for (; deed != recording.deeds.end() && deed->moment == id; ++deed) {
      actions.push_back(std::visit(spell, deed->what));
      if (const auto* output = std::get_if<Deed::Output>(&deed->what)) {
        standing.output(moment.node.value(), output->message);
      }
    }
    standing.reach(id);
    out += text(",\n", standing.state(moment.time, spell(moment), actions));
    if (out.size() > max_itf_bytes) {
      throw InputError("its ITF passes the limit of ", max_itf_bytes, " bytes at event ", id + 1, " of ",
                       recording.moments.size(), "; make the run with fewer nodes or rounds");
    }
  }
  out += "\n]}\n";
  return out;
}

}  // namespace touchstone::viewer
