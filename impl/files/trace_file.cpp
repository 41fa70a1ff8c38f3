#include "impl/files/trace_file.hpp"

#include "impl/files/disk.hpp"
#include "impl/files/json.hpp"
#include "impl/registry.hpp"
#include "spec/model/encoding.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

constexpr std::string_view format_name = "touchstone-trace";
constexpr std::uint64_t max_time = std::uint64_t{1} << 52U;
constexpr std::uint64_t max_serial = std::numeric_limits<std::uint32_t>::max();

Json fields_of(const Move::Corrupt& act) { return {{"move", "corrupt"}, {"node", act.node.value}}; }
Json fields_of(const Move::TakeOffline& act) { return {{"move", "offline"}, {"node", act.node.value}}; }

Json fields_of(const Move::Give& act) {
  return {{"move", "input"}, {"node", act.node.value}, {"input", to_hex(encode(act.input))}};
}

Json fields_of(const Move::Send& act) {
  return {{"move", "send"},           {"from", act.from.value},       {"serial", act.serial},
          {"to", act.to.to_string()}, {"arrival", act.arrival.value}, {"message", to_hex(encode(act.message))}};
}

Json fields_of(const Move::Deliver& act) {
  const auto& sender = act.post.honest_sender;
  return {{"move", "deliver"},
          {"sender", sender ? Json(sender->value) : Json("adversary")},
          {"serial", act.post.serial},
          {"to", act.to.to_string()},
          {"arrival", act.arrival.value}};
}

Json fields_of(const Move::Partition& act) {
  return {{"move", "partition"}, {"side", act.side.to_string()}, {"until", act.until.value}};
}

Json fields_of(const Move::Asynchrony& act) { return {{"move", "asynchrony"}, {"until", act.until.value}}; }

Json fields_of(const Move::SetLag& act) { return {{"move", "lag"}, {"node", act.node.value}, {"lag", act.lag.value}}; }

Json fields_of(const Move::StartVdf& act) {
  Json fields{{"move", "vdf"},
              {"node", act.holder.value},
              {"lottery", to_hex(act.puzzle.lottery)},
              {"payload", to_hex(act.puzzle.payload)},
              {"difficulty", act.puzzle.difficulty}};
  if (act.made_up_draw) fields["draw"] = to_hex(*act.made_up_draw);
  return fields;
}

Json fields_of(const Move::Roster& act) {
  return {{"move", "roster"}, {"from", act.from.value}, {"asleep", act.asleep.to_string()}};
}
Json fields_of(const Move::SetClock& act) {
  return {{"move", "clock"}, {"node", act.node.value}, {"offset", act.offset.value}};
}
Json fields_of(const Move::RegisterKey& act) { return {{"move", "key"}, {"node", act.node.value}, {"key", act.key}}; }

class MoveReader {
 public:
  MoveReader(const Protocol& protocol, std::size_t nodes)
      : messages_(protocol.message_kinds()), inputs_(protocol.input_kinds()), nodes_(nodes) {}

  [[nodiscard]] Move read(const Json& move) const { return {time(move, "time"), serial(move, "wave"), act(move)}; }

 private:
  [[nodiscard]] Move::Act act(const Json& move) const {
    const std::string kind = string_field(move, "move");
    if (kind == "corrupt") return Move::Corrupt{node(move, "node")};
    if (kind == "offline") return Move::TakeOffline{node(move, "node")};
    if (kind == "input") return Move::Give{node(move, "node"), decode(hex_field(move, "input"), inputs_)};
    if (kind == "clock") return Move::SetClock{node(move, "node"), time(move, "offset")};
    if (kind == "key") return Move::RegisterKey{node(move, "node"), serial(move, "key")};
    if (kind == "roster") return Move::Roster{time(move, "from"), nodes(move, "asleep")};
    if (kind == "asynchrony") return Move::Asynchrony{time(move, "until")};
    if (kind == "lag") return Move::SetLag{node(move, "node"), time(move, "lag")};
    if (kind == "vdf") {
      Move::StartVdf start{node(move, "node"), {}};
      start.puzzle.lottery = hex_field(move, "lottery");
      start.puzzle.payload = hex_field(move, "payload");
      start.puzzle.difficulty = integer_field(move, "difficulty", max_difficulty);
      if (move.contains("draw")) start.made_up_draw = digest_field(move, "draw");
      return start;
    }
    if (kind == "partition") {
      const Time until = time(move, "until");
      return Move::Partition{nodes(move, "side"), until};
    }
    if (kind != "send" && kind != "deliver") {
      throw InputError(unknown_name("move", kind,
                                    {"corrupt", "offline", "input", "send", "deliver", "partition", "roster", "clock",
                                     "key", "asynchrony", "lag", "vdf"}));
    }
    const std::uint32_t number = serial(move, "serial");
    const NodeSet to = nodes(move, "to");
    const Time arrival = time(move, "arrival");
    if (kind == "send")
      return Move::Send{node(move, "from"), number, decode(hex_field(move, "message"), messages_), to, arrival};
    const bool injected = field(move, "sender") == "adversary";
    return Move::Deliver{{injected ? std::nullopt : std::optional(node(move, "sender")), number}, to, arrival};
  }

  static Time time(const Json& move, const std::string& name) {
    return {static_cast<std::int64_t>(integer_field(move, name, max_time))};
  }
  static std::uint32_t serial(const Json& move, const std::string& name) {
    return static_cast<std::uint32_t>(integer_field(move, name, max_serial));
  }
  [[nodiscard]] NodeId node(const Json& move, const std::string& name) const {
    return {static_cast<std::uint32_t>(integer_field(move, name, nodes_ - 1))};
  }
  [[nodiscard]] NodeSet nodes(const Json& move, const std::string& name) const {
    return NodeSet::parse(string_field(move, name), nodes_);
  }

  std::vector<Message> messages_;
  std::vector<Message> inputs_;
  std::size_t nodes_;
};

std::shared_ptr<const std::vector<Stake>> read_stakes(const Json& written) {
  std::vector<Stake> stakes;
  Stake total;
  for (const Json& stake : written) {
    stakes.push_back({at_place("the field 'stakes'", [&] { return as_integer(stake); })});
    if (total + stakes.back() < total) throw InputError("the stakes add up to more than 2^64 - 1");
    total += stakes.back();
  }
  return std::make_shared<const std::vector<Stake>>(std::move(stakes));
}

Scenario read_scenario(const Json& root) {
  Scenario scenario(find_subject(string_field(root, "protocol")));
  scenario.crypto = parse_crypto_kind(string_field(root, "crypto"));
  scenario.settings.variant = parse_variant(string_field(root, "variant"));
  if (root.contains("stakes")) scenario.settings.stake_table = read_stakes(array_field(root, "stakes"));
  const Json& settings = field(root, "settings");
  at_place("settings", [&] {
    for (const Setting& setting : scenario.subject->protocol.settings) {
      if (setting.in_older_traces) {
        scenario.settings.set(setting.name, setting.format(*setting.in_older_traces));
      } else {
        field(settings, std::string(setting.name));
      }
    }
    for (const auto& entry : settings.items()) scenario.settings.set(entry.key(), string_field(settings, entry.key()));
  });
  return scenario;
}

Verdict read_verdict(const std::string& name) {
  for (const Verdict verdict : {Verdict::held, Verdict::excused, Verdict::violated}) {
    if (name == name_of(verdict)) return verdict;
  }
  throw InputError(unknown_name("verdict", name, {"held", "excused", "violated"}));
}

}  // namespace

// One move a line.
std::string print_trace(const Trace& trace) {
  const Settings& settings = trace.scenario.settings;
  Json head{{"format", format_name},
            {"version", trace_version},
            {"protocol", trace.scenario.subject->protocol.id},
            {"variant", name_of(settings.variant)},
            {"crypto", name_of(trace.scenario.crypto)},
            {"key_seed", text(trace.key_seed)},
            {"adversary", trace.adversary},
            {"verdict", name_of(trace.verdict)},
            {"invariant", trace.invariant},
            {"digest", to_hex(big_endian(trace.digest))}};
  if (trace.revision > 0) head["revision"] = trace.revision;
  for (const auto& [name, value] : settings.written()) head["settings"][name] = value;
  if (settings.stake_table) {
    for (const Stake stake : *settings.stake_table) head["stakes"].push_back(text(stake));
  }
  std::string out = "{\n";
  for (const auto& entry : head.items()) out += text("\"", entry.key(), "\": ", print_json(entry.value()), ",\n");
  out += "\"moves\": [";
  for (const Move& move : trace.moves) {
    Json line{{"time", move.time.value}, {"wave", move.wave}};
    line.update(std::visit([](const auto& act) { return fields_of(act); }, move.act));
    out += text(&move == trace.moves.data() ? "\n" : ",\n", print_json(line));
  }
  return out + "\n]}\n";
}

Trace parse_trace(std::string_view content) {
  const Json root = parse_json(content);
  if (!root.contains("format") || root["format"] != format_name) {
    throw InputError("this is not a trace: it lacks \"format\": \"", format_name, "\"");
  }
  if (const std::uint64_t version = integer_field(root, "version"); version != trace_version) {
    throw InputError("it has version ", version, " of the trace format, and this program reads version ",
                     trace_version);
  }
  const Bytes digest = hex_field(root, "digest");
  if (digest.size() != sizeof(std::uint64_t)) throw InputError("the field 'digest' must have 16 hex digits");
  Trace trace{read_scenario(root), {}, 0, {}, Verdict::held, {}, from_big_endian(digest)};
  trace.adversary = string_field(root, "adversary");
  trace.key_seed = integer_field(root, "key_seed");
  trace.verdict = read_verdict(string_field(root, "verdict"));
  trace.invariant = string_field(root, "invariant");
  trace.revision = root.contains("revision") ? static_cast<std::uint32_t>(integer_field(root, "revision", ~0U)) : 0;

  const MoveReader reader(trace.scenario.subject->protocol,
                          plainest_instance(trace.scenario)->assumptions().stakes.size());
  for (const Json& written : array_field(root, "moves")) {
    at_place(text("move ", trace.moves.size() + 1), [&] {
      Move move = reader.read(written);
      if (!trace.moves.empty() && move.time < trace.moves.back().time)
        throw InputError("its time is before that of the last move");
      trace.moves.push_back(std::move(move));
    });
  }
  return trace;
}

void write_trace_file(const std::string& path, const Trace& trace) {
  at_place(text("trace ", printable(path)), [&] {
    const std::string content = print_trace(trace);
    if (content.size() > max_trace_bytes) throw InputError("it would pass the limit of ", max_trace_bytes, " bytes");
    write_file(path, content);
  });
}

Trace read_trace_file(const std::string& path) {
  return at_place(text("trace ", printable(path)), [&] { return parse_trace(read_text_file(path, max_trace_bytes)); });
}

}  // namespace touchstone
