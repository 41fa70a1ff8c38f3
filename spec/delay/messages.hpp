#pragma once

#include "spec/model/keys.hpp"
#include "spec/model/message.hpp"

// Channels are authenticated (3), so a message counts only if it comes from the replica that it names.

namespace touchstone::delay {

using Value = Unit<struct BallotValueTag, std::uint64_t>;

enum class Stage : std::uint8_t {
  // Figure 2.
  proposal,
  vote,
  precommit,
  commit,
  // Figures 3 and 5. Figure 3 has no initial vote.
  announcement,
  initial_vote,
  tentative_vote,
  preconfirm_vote,
  confirm_vote,
  // Figures 4 and 6, and the repair of fault 29.
  bit_proposal,
  ack,
  bit_commit,
  // The repair of fault 7.
  done,
};
constexpr Stage last(Stage /*tag*/) { return Stage::done; }
constexpr std::size_t index_of(Stage stage) { return static_cast<std::size_t>(stage); }
constexpr Stage after(Stage stage) { return static_cast<Stage>(index_of(stage) + 1); }
constexpr Stage before(Stage stage) { return static_cast<Stage>(index_of(stage) - 1); }

constexpr std::string_view name_of(Stage stage) {
  constexpr std::array<std::string_view, 13> names{
      "proposal",        "vote",         "precommit",    "commit", "announcement", "initial-vote", "tentative-vote",
      "preconfirm-vote", "confirm-vote", "bit-proposal", "ack",    "bit-commit",   "done"};
  return names[index_of(stage)];
}

constexpr bool has_vdf(Stage stage) { return stage <= Stage::commit; }
constexpr bool has_bit(Stage stage) { return stage >= Stage::bit_proposal && stage <= Stage::bit_commit; }
constexpr bool is_proposal(Stage stage) { return stage == Stage::proposal || stage == Stage::bit_proposal; }
// What certificates are made of.
constexpr bool is_signed(Stage stage) { return stage == Stage::preconfirm_vote || stage == Stage::ack; }
constexpr bool has_certificate(Stage stage) {
  return stage == Stage::announcement || stage == Stage::ack || stage == Stage::bit_commit;
}

struct Claim {
  Round epoch;
  Stage stage{};
  Value value{};  // 0 in the clock's steps.
  friend auto operator<=>(const Claim&, const Claim&) = default;
};

// "I have committed." One committee serves the whole run. It names no value, so a reused key has nothing else to say.
inline constexpr Claim closing{Round{1}, Stage::done};

// A quorum of signed votes. It names them by their senders, one bit each, and brings them with it.
struct Certificate {
  Round epoch;
  Proof<struct SignersTag> signers;

  static void fields(auto& self, auto&& field) {
    field("certified", self.epoch);
    field("signers", self.signers);
  }
};

struct Ballot {
  NodeId from;
  Claim claim;
  // In an announcement, the epoch before; in an ACK or a commit, the sender's lock on its bit.
  std::optional<Certificate> certificate{};
  std::optional<Ticket> ticket{};
  Signature signature{};
  DelayProof vdf{};
};

template <Stage Which>
struct Sent : Ballot {
  static constexpr std::string_view kind = name_of(Which);
  Sent() : Ballot{{}, {{}, Which}} {}
  explicit Sent(Ballot ballot) : Ballot(std::move(ballot)) {}

  static void fields(auto& self, auto&& field) {
    field("from", self.from);
    field("epoch", self.claim.epoch);
    if constexpr (has_vdf(Which) || has_bit(Which)) field(has_bit(Which) ? "bit" : "value", self.claim.value);
    if constexpr (has_certificate(Which)) field("certificate", self.certificate);
    field("ticket", self.ticket);
    if constexpr (is_signed(Which)) field("signature", self.signature);
    if constexpr (has_vdf(Which)) field("vdf", self.vdf);
  }
};

// It counts only before the start. A replica that gets none starts with 0.
struct Initial {
  static constexpr std::string_view kind = "initial";
  Value value;
  static void fields(auto& self, auto&& field) { field("value", self.value); }
};

enum class Milestone : std::uint8_t { preconfirmed, confirmed, certified, committed };

template <Milestone Which>
struct Reached {
  static constexpr std::string_view kind = std::array<std::string_view, 4>{
      "preconfirmed", "confirmed", "certified", "committed"}[static_cast<std::size_t>(Which)];
  Round epoch;
  Value value{};

  static void fields(auto& self, auto&& field) {
    field("epoch", self.epoch);
    if constexpr (Which >= Milestone::certified) field("value", self.value);
  }
};

// What a replica without a seat would have said.
struct Unspoken {
  static constexpr std::string_view kind = "unspoken";
  static constexpr bool routine = true;
  Claim claim;

  static void fields(auto& self, auto&& field) {
    field("epoch", self.claim.epoch);
    field("stage", self.claim.stage);
    field("value", self.claim.value);
  }
};

// A replica has counted two values from one sender in one step.
struct Contradiction {
  static constexpr std::string_view kind = "contradiction";
  static constexpr bool routine = true;
  NodeId sender;
  Unspoken second;

  static void fields(auto& self, auto&& field) {
    field("sender", self.sender);
    field("second", self.second);
  }
};

}  // namespace touchstone::delay
