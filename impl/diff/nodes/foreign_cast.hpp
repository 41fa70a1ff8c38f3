#pragma once

#include <set>

#include "impl/adapter/nodes/vocabulary.hpp"
#include "impl/diff/comparison.hpp"
#include "impl/sim/casting.hpp"

namespace touchstone::diff {

enum class Mode : std::uint8_t {
  lockstep,    // The reference nodes act, and the foreign ones must do the same.
  invariants,  // The foreign nodes act.
  mixed,       // Every second honest node is foreign, and acts.
};

inline constexpr Invariant same_actions{"same-actions",
                                        "A foreign node does what the reference does, in the same tick."};

// Something that a node has done, which its twin must do too.
struct Deed {
  std::string_view type;
  std::optional<Message> message{};
  Json details = Json::object();

  [[nodiscard]] Json json() const;
};

// The foreign program's side of the runs.
class ForeignCast final : public Casting {
 public:
  ForeignCast(const Protocol& protocol, Mode mode, Peer& peer) : words_(protocol), mode_(mode), peer_(peer) {}

  void begin(const Instance& instance, const Settings& settings) override;
  Node cast(NodeId node) override;
  void review(Findings& findings) override;

  // Of the latest run.
  [[nodiscard]] const std::optional<Mismatch>& difference() const { return difference_; }
  [[nodiscard]] Time difference_at() const { return difference_at_; }
  [[nodiscard]] const std::optional<std::string>& unsupported() const { return unsupported_; }
  [[nodiscard]] bool chose_otherwise() const { return chose_otherwise_; }
  [[nodiscard]] std::uint64_t steps() const { return steps_; }

 private:
  class Twins;

  // What two twins have not both done so far in one tick.
  struct Ledger {
    NodeId node;
    Time tick{};
    bool is_open = true;
    std::vector<Deed> ours{};
    std::vector<Deed> theirs{};
    std::vector<std::string_view> choices{};
    Json request{};  // The last before the twins parted.
  };

  // Throws PeerFailure for a reply with `error`.
  Json ask(Json request);
  void settle(Ledger& ledger);

  Vocabulary words_;
  Mode mode_;
  Peer& peer_;
  std::uint64_t steps_ = 0;
  std::uint64_t run_ = 0;

  const Instance* instance_ = nullptr;
  Json introduction_;
  std::vector<std::shared_ptr<Ledger>> ledgers_;
  std::vector<Message> unsent_;  // A reference node keeps pointers into its messages, even if they are never sent.
  std::optional<Mismatch> difference_;
  Time difference_at_;
  std::optional<std::string> unsupported_;
  bool chose_otherwise_ = false;
};

}  // namespace touchstone::diff
