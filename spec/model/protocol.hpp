#pragma once

#include "spec/model/assumptions.hpp"
#include "spec/model/node.hpp"
#include "spec/model/observer.hpp"
#include "spec/model/settings.hpp"

namespace touchstone {

// A rough size of one run, from which a campaign takes its default length.
struct Workload {
  double deliveries = 0;
  double tickets = 0;
  double draws = 0;  // Of a VRF, without a proof.
};

// A protocol with all of its parameters fixed.
class Instance {
 public:
  virtual ~Instance() = default;

  [[nodiscard]] virtual const Assumptions& assumptions() const = 0;
  [[nodiscard]] virtual Propagation propagation(const Message& message) const = 0;
  [[nodiscard]] virtual Node make_node(NodeId node) const = 0;
  [[nodiscard]] virtual std::unique_ptr<Observer> make_observer(Oracle& oracle) const = 0;
  [[nodiscard]] virtual Workload workload() const = 0;
  // The assumptions of the paper that these parameters break, in words.
  [[nodiscard]] virtual std::vector<std::string> warnings() const = 0;

  // The message with a fresh signature from these keys, if it carries one and the key still exists.
  [[nodiscard]] virtual Message signed_again(const Message& message, Keys& /*keys*/) const { return message; }
  // What Context::fetch finds the message by, if anything.
  [[nodiscard]] virtual std::optional<Digest> address(const Message& /*message*/) const { return std::nullopt; }
  // Where an address does not fix the message, it goes to the first that is valid.
  [[nodiscard]] virtual bool deserves_address(const Message& /*message*/, Verifier& /*verifier*/) const { return true; }
  [[nodiscard]] virtual std::optional<Transfer> transfer(NodeId /*node*/, const Message& /*input*/) const {
    return std::nullopt;
  }
};

template <Kinded... Kinds>
std::vector<Message> blanks() {
  return {Kinds{}...};
}

// All that commands know of a protocol.
struct Protocol {
  std::string_view id;
  std::string_view source;  // Paper and section.
  std::vector<Setting> settings;
  std::vector<const Invariant*> invariants;
  std::vector<const Situation*> situations;
  bool takes_stake_table = false;
  // One blank message of each kind that travels between nodes, and of each kind of input.
  std::vector<Message> (*message_kinds)();
  std::vector<Message> (*input_kinds)();
  // From complete settings. Throws InputError if they are impossible.
  std::unique_ptr<Instance> (*instantiate)(const Settings& settings);
  // Raise it when the nodes come to act differently. A trace of an earlier revision then still replays, without those
  // of its moves that no longer fit.
  std::uint32_t revision = 0;
};

}  // namespace touchstone
