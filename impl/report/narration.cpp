#include "impl/report/narration.hpp"

#include <map>

#include <fmt/core.h>

#include "spec/model/text.hpp"

namespace touchstone {
namespace {

class Describer final : public FieldVisitor {
 public:
  Describer(std::string_view kind, std::optional<NodeId> speaker) : words(kind), speaker_(speaker) {}

  std::uint64_t number(Field field, std::uint64_t value, std::uint64_t /*max*/) override {
    if (field.is_flag) {
      if (value != 0) add(text(field.name));
    } else if (field.role != Role::node || !speaker_ || value != speaker_->value || names_speaker_) {
      add(text(field.name, "=", value));
    } else {
      names_speaker_ = true;
    }
    return value;
  }
  bool presence(Field field, bool present) override {
    if (!present && field.role != Role::proof) add(text(field.name, "=none"));
    return present;
  }
  std::size_t length(Field field, std::size_t length) override {
    add(text(field.name, "=[", length, "]"));
    return length;
  }
  std::optional<Digest> digest(Field field, const Digest& value) override {
    add(text(field.name, "=", to_hex(ByteView(value).first(3))));
    return std::nullopt;
  }
  std::optional<Bytes> proof(Field /*field*/, const Bytes& /*value*/) override { return std::nullopt; }
  void enter() override { ++depth_; }
  void leave() override { --depth_; }

  std::string words;

 private:
  void add(const std::string& word) {
    if (depth_ == 0) words += text(" ", word);
  }

  std::optional<NodeId> speaker_;
  bool names_speaker_ = false;
  int depth_ = 0;
};

struct Verb {
  std::string_view one;
  std::string_view many;
  std::size_t most_lines;  // For one kind of message at one tick.
};
constexpr Verb sends{"sends", "send", 3};
constexpr Verb injects{"(corrupt) sends", "(corrupt) send", 8};
constexpr Verb outputs{"outputs", "output", 4};
constexpr Verb is_given{"is given", "are given", 4};
constexpr Verb is_hastened{"has its", "have their", 4};
constexpr Verb is{"is", "are", 4};
constexpr Verb network_is{"the network is", "", std::numeric_limits<std::size_t>::max()};

class Narrator {
 public:
  std::vector<std::string> run(const Story& story) {
    for (const Happening& happening : story) {
      if (happening.time != now_) flush();
      now_ = happening.time;
      std::visit([&](const auto& what) { note(what); }, happening.what);
    }
    flush();
    return std::move(lines_);
  }

 private:
  struct Line {
    const Verb* verb;
    std::string_view kind;
    std::string rest;
    NodeSet nodes;
  };

  void note(const Move& move) {
    std::visit([&](const auto& act) { note(act); }, move.act);
  }
  void note(const Happening::Multicast& sent) {
    const NodeId from = sent.name.honest_sender.value();
    posts_.insert_or_assign(sent.name, std::pair(from, sent.message));
    add(from, sends, sent.message, "");
  }
  void note(const Happening::Output& output) { add(output.node, outputs, output.message, ""); }
  void note(const Happening::Sleep& sleep) {
    add({sleep.node}, is, "resting", text("resting until time ", sleep.until));
  }
  void note(const Move::Corrupt& act) { add({act.node}, is, "corrupted", "corrupted"); }
  void note(const Move::TakeOffline& act) { add({act.node}, is, "offline", "taken offline"); }
  void note(const Move::Roster& act) { add(act.asleep, is, "asleep", text("asleep from time ", act.from)); }
  void note(const Move::SetClock& act) { add({act.node}, is, "ahead", text("ahead by ", act.offset, " ticks")); }
  void note(const Move::RegisterKey& act) {
    add({act.node}, is, "given a key", "given a key of the adversary's choice");
  }
  void note(const Move::Give& act) { add(act.node, is_given, act.input, ""); }
  void note(const Move::Partition& act) {
    add(act.side, is, "cut off", text("cut off from the others until time ", act.until));
  }
  void note(const Move::Asynchrony& act) {
    tick_.push_back({&network_is, "asynchronous", text("asynchronous until time ", act.until), {}});
  }
  void note(const Move::SetLag& act) { add({act.node}, is, "slowed", text("slowed by ", act.lag, " ticks")); }
  void note(const Move::StartVdf& act) {
    add({act.holder}, is, "used", text("used for a VDF of difficulty ", act.puzzle.difficulty, " by the adversary"));
  }
  void note(const Move::Send& act) {
    posts_.insert_or_assign({std::nullopt, act.serial}, std::pair(act.from, act.message));
    if (!act.to.empty()) add(act.from, injects, act.message, destination(act.to, act.arrival));
  }
  void note(const Move::Deliver& act) {
    const auto& [from, message] = posts_.at(act.post);
    const bool honest = act.post.honest_sender.has_value();
    add(from, honest ? is_hastened : injects, message,
        text(honest ? " hastened" : "", destination(act.to, act.arrival)));
  }

  [[nodiscard]] std::string destination(const NodeSet& to, Time arrival) const {
    return text(" to ", name_nodes(to), arrival == now_ ? "" : text(", for time ", arrival));
  }

  void add(NodeId node, const Verb& verb, const Message& message, const std::string& tail) {
    add({node}, verb, message.kind(), describe(message, node) + tail);
  }

  void add(const NodeSet& nodes, const Verb& verb, std::string_view kind, std::string rest) {
    const auto [known, fresh] = index_.try_emplace({verb.one, rest}, tick_.size());
    if (fresh) tick_.push_back({&verb, kind, std::move(rest), {}});
    tick_[known->second].nodes = tick_[known->second].nodes | nodes;
  }

  void flush() {
    std::map<std::pair<std::string_view, std::string_view>, std::pair<std::size_t, NodeSet>> groups;
    for (const Line& line : tick_) {
      auto& [count, nodes] = groups[{line.verb->one, line.kind}];
      ++count;
      nodes = nodes | line.nodes;
    }
    std::string label = text("time ", now_);
    for (const Line& line : tick_) {
      auto& [count, nodes] = groups[{line.verb->one, line.kind}];
      const bool summed_up = count > line.verb->most_lines;
      if (summed_up && nodes.empty()) continue;
      const NodeSet who = summed_up ? std::exchange(nodes, {}) : line.nodes;
      const std::string rest =
          summed_up ? text(line.kind, line.verb == &is_hastened ? " hastened" : "", " (", count, " different)")
                    : line.rest;
      const std::string subject = line.verb == &network_is ? "" : name_nodes(who) + " ";
      lines_.push_back(fmt::format("{:<9} {}{} {}", std::exchange(label, ""), subject,
                                   who.size() <= 1 ? line.verb->one : line.verb->many, rest));
    }
    tick_.clear();
    index_.clear();
  }

  Time now_;
  std::vector<Line> tick_;
  std::map<std::pair<std::string_view, std::string>, std::size_t> index_;
  std::map<PostName, std::pair<NodeId, Message>> posts_;
  std::vector<std::string> lines_;
};

}  // namespace

std::string describe(const Message& message, std::optional<NodeId> speaker) {
  Describer describer(message.kind(), speaker);
  message.show(describer);
  return describer.words;
}

std::vector<std::string> narrate(const Story& story) { return Narrator().run(story); }

}  // namespace touchstone
