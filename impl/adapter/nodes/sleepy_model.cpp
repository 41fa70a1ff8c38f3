#include "impl/adapter/nodes/interface.hpp"
#include "spec/instant/outputs.hpp"
#include "spec/model/text.hpp"
#include "spec/sleepy/instance.hpp"
#include "spec/sleepy/messages.hpp"

namespace touchstone {
namespace {

class SleepyInterface final : public NodeInterface {
 public:
  [[nodiscard]] std::vector<Message> outputs() const override { return blanks<sleepy::Adopted>(); }
  [[nodiscard]] std::vector<Message> parts() const override { return blanks<sleepy::Body>(); }
  [[nodiscard]] std::vector<std::string_view> secrets(const Instance& /*instance*/) const override { return {"delay"}; }

  [[nodiscard]] std::string cite(const Message& message) const override {
    if (message.as<Transaction>() != nullptr) return "Sleepy, 3.1";
    return message.as<sleepy::Block>() != nullptr ? "Sleepy, Figures 1 and 4, every time step, and on receiving a chain"
                                                  : "Sleepy, Figures 1 and 4, the choice of the longest valid chain";
  }

  [[nodiscard]] Json parameters(const Instance& instance) const override {
    Json all{{"difficulties", Json::array()}};
    for (const std::uint64_t one : dynamic_cast<const sleepy::RunsSleepy&>(instance).sleepy_rules().difficulty) {
      all["difficulties"].push_back(text(one));
    }
    return all;
  }
};

class InstantInterface final : public NodeInterface {
 public:
  explicit InstantInterface(std::vector<Message> (*kinds)()) : kinds_(kinds) {}
  [[nodiscard]] std::vector<Message> outputs() const override { return kinds_(); }
  [[nodiscard]] bool needs_listener() const override { return true; }
  [[nodiscard]] std::vector<Message> parts() const override {
    return blanks<instant::Content, instant::Claim, instant::Value>();
  }

  [[nodiscard]] std::string cite(const Message& message) const override {
    using namespace instant;
    if (const auto* said = message.as<Statement>()) {
      return text("Instant, Algorithms 1 and 2, step 1, in step ", said->claim->content.step, " of the round");
    }
    if (const auto* forward = message.as<Forward>())
      return text("Instant, Algorithm 2, step 2, in step ", forward->step, " of the round");
    if (message.as<Elected>() != nullptr) return "Instant, the output of Algorithm 1";
    if (message.as<Selected>() != nullptr) return "Instant, the output of Algorithm 2";
    if (message.as<Accepted>() != nullptr) return "Instant, the output of Algorithm 3";
    if (message.as<Graded>() != nullptr) return "Instant, the output of Algorithm 5";
    return message.as<Halted>() != nullptr ? "Instant, the end of Algorithms 4 and 6" : "Instant, Algorithm 6, step 1";
  }

 private:
  std::vector<Message> (*kinds_)();
};

}  // namespace

const NodeInterface* sleepy_model_interface(std::string_view id) {
  using namespace instant;
  static const SleepyInterface chain;
  static const InstantInterface committee(blanks<Elected, Selected>);
  static const InstantInterface gradecast(blanks<Accepted>);
  static const InstantInterface gc(blanks<Graded>);
  static const InstantInterface halting(blanks<Halted>);
  if (id == "sleepy" || id == "sleepy-adaptive") return &chain;
  if (id == "instant" || id == "instant-bba") return &halting;
  return id == "instant-committee"   ? &committee
         : id == "instant-gradecast" ? &gradecast
         : id == "instant-gc"        ? &gc
                                     : nullptr;
}

}  // namespace touchstone
