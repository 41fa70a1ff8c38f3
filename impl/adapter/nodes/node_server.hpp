#pragma once

#include <functional>

#include "impl/files/json.hpp"

namespace touchstone {

// The reference nodes, behind `node.init` and `node.step`. They have no keys, and ask for whatever needs them.
class NodeServer {
 public:
  // Sends a reply that has `ask`, and returns the `answers` to it.
  using Consult = std::function<Json(Json reply)>;

  explicit NodeServer(Consult consult);
  ~NodeServer();

  // These give the reply without its id. They throw InputError.
  Json init(const Json& request);
  Json step(const Json& request);

 private:
  class Run;

  Consult consult_;
  std::unique_ptr<Run> run_;
};

}  // namespace touchstone
