#pragma once

#include <map>

#include "impl/crypto/backend.hpp"

namespace touchstone {

// The VDFs of one run. On either back end a solution exists only once an evaluation has had its time, and a valid one
// that turns up sooner is an Overstep. Real ones are Wesolowski proofs over RSA-2048, with one squaring for each unit
// of difficulty.
class DelayFunctions {
 public:
  DelayFunctions(CryptoKind kind, std::uint64_t key_seed) : kind_(kind), key_seed_(key_seed) {}

  void set_time(Time now) { now_ = now; }
  // Returns when the first evaluation of this input ends.
  Time start(const Digest& draw, const Puzzle& puzzle, Time end);
  std::optional<DelayProof> solution(const Digest& draw, const Puzzle& puzzle);
  bool verify(const Digest& draw, const Puzzle& puzzle, const DelayProof& proof, Forgeries forgeries);

 private:
  struct Evaluation {
    Time end;
    std::optional<DelayProof> proof{};  // Made when it is first asked for.
  };
  [[nodiscard]] Bytes ideal_proof(const Digest& input) const;

  CryptoKind kind_;
  std::uint64_t key_seed_;
  Time now_;
  std::map<Digest, Evaluation> evaluations_;
};

}  // namespace touchstone
