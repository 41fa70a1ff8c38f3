#include "impl/fuzzing/state_feedback.hpp"

#include <bit>
#include <numeric>

#include "impl/crypto/fingerprint.hpp"

namespace touchstone {
namespace {

// libFuzzer finds this section by its name, and clears it before each input.
__attribute__((used, section("__libfuzzer_extra_counters"))) std::array<std::uint8_t, 1U << 14U> state_counters;

enum Feature : std::uint8_t { step_reached, crossed, fell_short, situations, near_bound, excused };

// What a message is about, and what it says of that.
class Gist final : public FieldVisitor {
 public:
  std::uint64_t number(Field field, std::uint64_t value, std::uint64_t /*max*/) override {
    if (field.role == Role::position && depth_ == 0) positions.push_back(value);
    if (field.role == Role::content && depth_ == 0) content = absorb(content, value);
    return value;
  }
  bool presence(Field /*field*/, bool present) override { return present; }
  std::size_t length(Field /*field*/, std::size_t length) override { return length; }
  std::optional<Digest> digest(Field /*field*/, const Digest& value) override {
    if (depth_ == 0) content = absorb(content, from_big_endian(ByteView(value).first(8)));
    return std::nullopt;
  }
  std::optional<Bytes> proof(Field /*field*/, const Bytes& /*value*/) override { return std::nullopt; }
  void enter() override { ++depth_; }
  void leave() override { --depth_; }

  std::vector<std::uint64_t> positions;
  std::uint64_t content = 0;

 private:
  int depth_ = 0;
};

std::uint64_t coarse(std::uint64_t value) {
  return value < 12 ? value : 8U + static_cast<unsigned>(std::bit_width(value));
}
std::uint64_t code_of(std::string_view name) { return fingerprint(bytes_of(name)); }

}  // namespace

// Only the adversary copies a node, when it corrupts it.
class StateFeedback::Watched {
 public:
  Watched(Node node, NodeId id, StateFeedback& feedback) : node_(std::move(node)), id_(id), feedback_(&feedback) {}
  Watched(const Watched& other) : node_(other.node_), id_(other.id_), feedback_(other.feedback_) {
    feedback_->honest_.erase(id_);
  }
  Watched(Watched&&) = default;
  Watched& operator=(const Watched&) = delete;
  Watched& operator=(Watched&&) = delete;
  ~Watched() = default;

  void step(const Event& event, Context& context) {
    const auto* received = std::get_if<Received>(&event);
    if (received != nullptr && feedback_->honest_.contains(id_)) feedback_->count(id_, *received);
    node_.step(event, context);
  }

 private:
  Node node_;
  NodeId id_;
  StateFeedback* feedback_;
};

void StateFeedback::begin(const Instance& instance, const Settings& /*settings*/) {
  const auto& stakes = instance.assumptions().stakes;
  instance_ = &instance;
  honest_ = NodeSet::first(stakes.size());
  total_ = std::accumulate(stakes.begin(), stakes.end(), Stake{0});
  thresholds_ = {Stake{total_.value / 3 + 1}, Stake{total_.value / 2 + 1}, Stake{total_.value / 3 * 2 + 1}};
}

Node StateFeedback::cast(NodeId node) { return Node::of(Watched(instance_->make_node(node), node, *this)); }

StateFeedback::Tally& StateFeedback::tally_of(const Message& message) {
  const auto& [kind, topic, content] = message.checked({}, [&] {
    Gist gist;
    message.show(gist);
    std::array<std::uint64_t, 3> codes{code_of(message.kind()), code_of(message.kind()), gist.content};
    for (const std::uint64_t position : gist.positions) codes[1] = absorb(codes[1], position);
    if (!gist.positions.empty()) note({step_reached, codes[0], coarse(gist.positions.back())});
    return codes;
  });
  const auto [entry, is_new] = tallies_.try_emplace(absorb(topic, content));
  if (is_new) {
    const std::size_t nodes = instance_->assumptions().stakes.size();
    entry->second = {kind, topic, std::vector<NodeSet>(nodes), std::vector<Stake>(nodes)};
    by_topic_[topic].push_back(&entry->second);
  }
  return entry->second;
}

void StateFeedback::count(NodeId recipient, const Received& received) {
  Tally& tally = tally_of(received.message);
  if (!tally.senders[recipient.value].insert(received.from)) return;
  const Stake before = tally.most;
  tally.most = std::max(before, tally.stakes[recipient.value] += instance_->assumptions().stakes[received.from.value]);
  for (std::size_t i = 0; i < thresholds_.size(); ++i) {
    if (before < thresholds_[i] && tally.most >= thresholds_[i]) note_crossing(tally, i);
  }
}

// The first node is across. Danger grows as the last one lags, and as a rival comes close.
void StateFeedback::note_crossing(const Tally& tally, std::size_t threshold) {
  Stake least = tally.most;
  honest_.for_each([&](NodeId node) { least = std::min(least, tally.stakes[node.value]); });
  Stake rival;
  for (const Tally* other : by_topic_[tally.topic]) rival = other == &tally ? rival : std::max(rival, other->most);
  note({crossed, tally.kind, threshold, distance(least, threshold), distance(rival, threshold)});
}

// 0 at the threshold or beyond it, and then in doubling steps from a 32nd of the stake.
std::uint64_t StateFeedback::distance(Stake stake, std::size_t threshold) const {
  if (stake >= thresholds_[threshold]) return 0;
  const auto parts = static_cast<std::uint64_t>(Wide{(thresholds_[threshold] - stake).value} * 32 / total_.value);
  return 1U + static_cast<unsigned>(std::bit_width(parts));
}

void StateFeedback::review(Findings& findings) {
  for (const auto& [topic, rivals] : by_topic_) {
    std::array<Stake, 2> leading{};
    for (const Tally* tally : rivals) {
      leading = {std::max(leading[0], tally->most), std::max(leading[1], std::min(leading[0], tally->most))};
    }
    for (std::size_t i = 0; i < thresholds_.size(); ++i)
      note({fell_short, rivals.front()->kind, i, distance(leading[0], i), distance(leading[1], i)});
  }
  for (const Situation* one : findings.reached) {
    for (const Situation* other : findings.reached) note({situations, code_of(one->name) + code_of(other->name)});
  }
  for (const Measure& measure : findings.measures) {
    const std::int64_t share =
        std::clamp<std::int64_t>(16 * measure.value / std::max<std::int64_t>(measure.bound, 1), 0, 17);
    note({near_bound, code_of(measure.bounded_by->name), static_cast<std::uint64_t>(share)});
  }
  for (const Breach& breach : findings.breaches) note({excused, code_of(breach.invariant->name)});
}

void StateFeedback::note(std::initializer_list<std::uint64_t> feature) const {
  std::uint64_t code = salt_;
  for (const std::uint64_t part : feature) code = absorb(code, part);
  state_counters[scramble(code) % state_counters.size()] = 1;
}

}  // namespace touchstone
