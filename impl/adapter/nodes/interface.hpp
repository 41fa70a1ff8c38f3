#pragma once

#include "impl/files/json.hpp"
#include "spec/model/protocol.hpp"

namespace touchstone {

// What the line protocol adds to a protocol, so that a node of it can be written elsewhere. The defaults add nothing.
class NodeInterface {
 public:
  virtual ~NodeInterface() = default;

  // Those that a node must give, and those that it may.
  [[nodiscard]] virtual std::vector<Message> outputs() const = 0;
  [[nodiscard]] virtual std::vector<Message> optional_outputs() const { return {}; }
  // The observer needs evidence that JSON does not carry, so it takes a reference node's outputs, which the foreign
  // node's must equal.
  [[nodiscard]] virtual bool needs_listener() const { return false; }
  // Parts of messages that are hashed or signed by themselves.
  [[nodiscard]] virtual std::vector<Message> parts() const { return {}; }

  // Where the paper asks for this message or output.
  [[nodiscard]] virtual std::string cite(const Message& message) const = 0;
  // Whether two outputs of one kind are both right, although they differ.
  [[nodiscard]] virtual bool is_as_good(const Message& /*expected*/, const Message& /*actual*/,
                                        const Instance& /*instance*/, Context& /*context*/) const {
    return false;
  }

  // Fixes the open settings that would make a plain node differ from the reference.
  virtual void simplify(Settings& /*settings*/) const {}
  // The settings that a node must not know.
  [[nodiscard]] virtual std::vector<std::string_view> secrets(const Instance& /*instance*/) const { return {}; }
  // What follows from the others.
  [[nodiscard]] virtual Json parameters(const Instance& /*instance*/) const { return Json::object(); }

  // What the proofs in a received message show, or null.
  [[nodiscard]] virtual Json attest(const Received& /*received*/, const Instance& /*instance*/,
                                    Context& /*context*/) const {
    return nullptr;
  }
  // Adds the node's proofs to the message and multicasts it, if the node has a seat. False if the protocol has no
  // sealing.
  virtual bool seal(const Message& /*message*/, const Instance& /*instance*/, Context& /*context*/) const {
    return false;
  }
};

const NodeInterface& node_interface(const Protocol& protocol);

// One for each paper. They give null for another paper's protocol.
const NodeInterface* algorand_interface(std::string_view id);
const NodeInterface* sleepy_model_interface(std::string_view id);
const NodeInterface* delay_interface(std::string_view id);
const NodeInterface* enig_interface(std::string_view id);

}  // namespace touchstone
