#pragma once

#include <map>

#include "spec/algorand/chain/certificate.hpp"
#include "spec/algorand/chain/tally.hpp"

namespace touchstone::algorand {

// The valid messages that one user has received for one round on one branch.
class RoundRecord {
 public:
  struct Proven {
    Header header;
    Certificate certificate;
  };

  explicit RoundRecord(std::shared_ptr<const RoundBasis> basis) : basis_(std::move(basis)) {}
  [[nodiscard]] const std::shared_ptr<const RoundBasis>& basis() const { return basis_; }

  void add(const Shared<Vote>& vote, Verifier& verifier);
  // These say whether selective propagation (5.4, 6.3) passes the message on.
  bool add(const Shared<Credential>& credential, Verifier& verifier);
  // `status` is S^r, or null while an earlier block is missing.
  bool add(const Shared<Proposal>& proposal, const Status* status, Verifier& verifier);

  [[nodiscard]] const Tally& tally(Step step) const;
  // The latest step in which t_H seats have voted, for whatever choices; 0 if there is none.
  [[nodiscard]] Step last_quorate_step() const { return last_quorate_step_; }
  // The last bit of the least credential among the step's votes.
  [[nodiscard]] std::optional<Bit> coin(Step step, Equivocators policy, Verifier& verifier) const;
  // The potential leader with the least credential so far.
  [[nodiscard]] std::optional<NodeId> leader() const;
  // The leader's first block whose payset is valid after `status`.
  [[nodiscard]] std::optional<Shared<Proposal>> valid_proposal(NodeId leader, const Status& status,
                                                               Verifier& verifier) const;
  [[nodiscard]] std::optional<Shared<Proposal>> proposal(const Digest& block) const;

  // Whether some choice has t_H seats and has not been taken yet.
  [[nodiscard]] bool has_quorum() const { return !quorums_.empty(); }
  // A certificate that has become complete. Algorand'1 needs the block for that, and Algorand'2 its credential.
  std::optional<Proven> take_certificate();

 private:
  struct StepRecord {
    Tally tally;
    std::vector<Shared<Vote>> kept;  // Only those that may go into a certificate or a coin.
  };
  struct Quorum {
    Step step;
    std::optional<BlockRef> block;  // Nothing for the empty block.
  };
  struct Contender {
    Candidate candidate;
    Credential credential;
  };

  const Selection& weigh(const Shared<Vote>& vote, Verifier& verifier) const;
  // True if no lesser credential is known.
  bool enrol(const Candidate& candidate, const Credential& credential);
  [[nodiscard]] std::vector<Shared<Vote>> votes_of(const Quorum& quorum) const;

  std::shared_ptr<const RoundBasis> basis_;
  std::map<Step, StepRecord> steps_;
  std::vector<Contender> contenders_;  // Least credential first.
  std::vector<Shared<Proposal>> proposals_;
  std::vector<Quorum> quorums_;
  Step last_quorate_step_;
};

}  // namespace touchstone::algorand
