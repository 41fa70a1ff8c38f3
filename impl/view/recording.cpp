#include "impl/view/recording.hpp"

#include "impl/view/routes.hpp"
#include "spec/model/encoding.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::viewer {
namespace {

template <class Act>
std::optional<NodeId> node_concerned(const Act& act) {
  if constexpr (std::is_same_v<Act, Move::Send>) {
    return act.from;
  } else if constexpr (std::is_same_v<Act, Move::StartVdf>) {
    return act.holder;
  } else if constexpr (requires { act.node; }) {
    return act.node;
  } else {
    return std::nullopt;
  }
}

// Stands between each honest node and the world. The story supplies what nodes cannot see: the adversary's moves.
class Recorder final : public Casting, Context {
 public:
  Recorder(Recording& out, const Story& story) : out_(out), story_(story), offsets_(out.nodes()), lags_(out.nodes()) {}

  void begin(const Instance& instance, const Settings& /*settings*/) override { running_ = &instance; }
  Node cast(NodeId node) override { return Node::of(Tapped{this, running_->make_node(node)}); }
  void review(Findings& /*findings*/) override { read_story(); }

 private:
  struct Tapped {
    Recorder* recorder;
    Node node;
    void step(const Event& event, Context& context) { recorder->step(node, event, context); }
  };

  void step(Node& node, const Event& event, Context& context) {
    read_story();
    world_ = &context;
    Moment moment{now() - offsets_[self().value], Moment::Kind::start, self()};
    if (const auto* received = std::get_if<Received>(&event)) {
      moment.kind = Moment::Kind::receive;
      moment.subject = routes_.letter_of(*received);
      moment.via = routes_.arrive(moment.subject, out_.moments.size(), self(), moment.time);
    } else if (const auto* timeout = std::get_if<Timeout>(&event)) {
      moment.kind = Moment::Kind::timeout;
      moment.subject = timeout->timer;
    } else if (std::holds_alternative<Input>(event)) {
      moment.kind = Moment::Kind::input;
      moment.subject = moves_ - 1;
    } else if (std::holds_alternative<Wake>(event)) {
      moment.kind = Moment::Kind::wake;
    }
    add(moment);
    node.step(event, *this);
  }

  void read_story() {
    for (; read_ < story_.size(); ++read_) {
      if (const auto* move = std::get_if<Move>(&story_[read_].what)) {
        note_move(*move);
      } else if (const auto* sent = std::get_if<Happening::Multicast>(&story_[read_].what)) {
        did(Deed::Multicast{add_letter(sent->name, sent->name.honest_sender.value(), sent->message)});
      }
    }
  }

  void note_move(const Move& move) {
    const std::size_t index = moves_++;
    if (std::holds_alternative<Move::Give>(move.act)) return;  // The node's step follows at once.
    add({move.time, Moment::Kind::move, std::visit([](const auto& act) { return node_concerned(act); }, move.act),
         index});
    if (const auto* send = std::get_if<Move::Send>(&move.act)) {
      const LetterId letter = add_letter({std::nullopt, send->serial}, send->from, send->message);
      routes_.order(letter, latest(), send->to, send->arrival);
    } else if (const auto* deliver = std::get_if<Move::Deliver>(&move.act)) {
      routes_.order(out_.letter_named.at(deliver->post), latest(), deliver->to, deliver->arrival);
    } else if (const auto* partition = std::get_if<Move::Partition>(&move.act)) {
      routes_.partition(*partition);
    } else if (const auto* clock = std::get_if<Move::SetClock>(&move.act)) {
      offsets_.at(clock->node.value) = clock->offset;
    } else if (const auto* lag = std::get_if<Move::SetLag>(&move.act)) {
      lags_.at(lag->node.value) = lag->lag;
    }
  }

  void add(const Moment& moment) {
    if (out_.moments.size() == max_moments) {
      throw InputError("the run passes the limit of ", max_moments, " events at time ", moment.time,
                       "; make it with fewer nodes or rounds, or use `replay`");
    }
    out_.moments.push_back(moment);
  }

  LetterId add_letter(const PostName& name, NodeId from, const Message& message) {
    out_.letters.push_back({latest(), from, message});
    routes_.add(out_.letters.back(), running_->propagation(message), name.honest_sender.has_value(), true_time());
    return out_.letter_named[name] = out_.letters.size() - 1;
  }

  [[nodiscard]] MomentId latest() const { return out_.moments.size() - 1; }
  [[nodiscard]] Time true_time() const { return out_.moments.back().time; }
  [[nodiscard]] Time due_after(Time delay) const { return true_time() + delay + lags_[self().value]; }
  void did(Deed::What what) { out_.deeds.push_back({latest(), std::move(what)}); }

  [[nodiscard]] NodeId self() const override { return world_->self(); }
  [[nodiscard]] Time now() const override { return world_->now(); }
  Keys& keys() override { return world_->keys(); }
  Verifier& verifier() override { return world_->verifier(); }
  [[nodiscard]] const Message* fetch(const Digest& address) const override { return world_->fetch(address); }
  void leaves_choice(std::string_view kind) override { world_->leaves_choice(kind); }

  void multicast(Message message) override {
    if (routes_.knows(message, self())) {
      Encoder changes_nothing(message.kind());
      message = message.edited(changes_nothing);
    }
    world_->multicast(std::move(message));
    read_story();
  }
  // The world multicasts what it does not know already, and only the story tells which it did.
  void relay(const Message& message) override {
    world_->relay(message);
    if (read_ == story_.size()) {
      routes_.relay(message, latest(), self(), true_time());
      did(Deed::Relay{message});
    }
    read_story();
  }
  void decline() override {
    world_->decline();
    did(Deed::Decline{});
  }
  void set_timer(Time delay, TimerId timer) override {
    world_->set_timer(delay, timer);
    did(Deed::SetTimer{timer, due_after(delay), false});
  }
  void start_vdf(const Puzzle& puzzle, TimerId timer) override {
    world_->start_vdf(puzzle, timer);
    const Time pace = running_->assumptions().vdf_paces.at(self().value);
    did(Deed::SetTimer{timer, due_after(static_cast<std::int64_t>(puzzle.difficulty) * pace), true});
  }
  void erase_key(KeySlot slot) override {
    world_->erase_key(slot);
    did(Deed::Erase{slot});
  }
  void erase_keys_before(Round round) override {
    world_->erase_keys_before(round);
    did(Deed::EraseBefore{round});
  }
  void sleep(Time duration) override {
    world_->sleep(duration);
    did(Deed::Sleep{true_time() + duration});
    read_story();
  }
  void output(Message message) override {
    did(Deed::Output{message});
    world_->output(std::move(message));
    read_story();
  }

  Recording& out_;
  const Story& story_;
  std::size_t read_ = 0;
  std::size_t moves_ = 0;
  const Instance* running_ = nullptr;
  Context* world_ = nullptr;
  std::vector<Time> offsets_;
  std::vector<Time> lags_;
  Routes routes_;
};

}  // namespace

Recording record(const Trace& trace) {
  Recording recording{trace, trace.scenario.subject->protocol.instantiate(trace.scenario.settings)};
  Story story;
  Recorder recorder(recording, story);
  recording.trace.scenario.casting = &recorder;
  Run run = replay(recording.trace, &story);
  run.scenario.casting = nullptr;
  recording.trace = make_trace(run, story);
  recording.trace.adversary = trace.adversary;
  recording.findings = std::move(run.outcome.findings);
  return recording;
}

}  // namespace touchstone::viewer
