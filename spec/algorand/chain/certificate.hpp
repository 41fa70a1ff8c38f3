#pragma once

#include <unordered_map>

#include "spec/algorand/chain/round_basis.hpp"

namespace touchstone::algorand {

// CERT^r: votes of one step for t_H seats.
struct Certificate {
  std::vector<Shared<Vote>> votes;
  std::optional<Credential> credential;  // The leader's, for a non-empty block.
};

enum class Ending : std::uint8_t { none, block, empty_block };

// What t_H seats for this choice in this step would certify: Ending Conditions 0 and 1, and step m + 3 (5.4).
Ending ending_of(Step step, const Choice& choice, const Rules& rules);

// A third party, who took no part in the round and knows only the chain before it.
class CertificateChecker {
 public:
  explicit CertificateChecker(RoundBasis basis) : basis_(std::move(basis)) {}
  [[nodiscard]] const RoundBasis& basis() const { return basis_; }

  // The block that the certificate proves, if it proves one.
  std::optional<Header> check(const Certificate& certificate, Verifier& verifier);

 private:
  struct Weighed {
    Shared<Vote> vote;  // Keeps the address in use.
    Seats seats;
  };
  Seats seats_of(const Shared<Vote>& vote, Verifier& verifier);

  RoundBasis basis_;
  std::unordered_map<const Vote*, Weighed> weighed_;
};

}  // namespace touchstone::algorand
