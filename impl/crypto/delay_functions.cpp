#include "impl/crypto/delay_functions.hpp"

#include "impl/crypto/vdf.hpp"
#include "spec/crypto/hash.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

Digest vdf_input(const Digest& draw, const Puzzle& puzzle) {
  return hash({draw, big_endian(puzzle.difficulty), big_endian(puzzle.lottery.size()), puzzle.lottery, puzzle.payload});
}

}  // namespace

Time DelayFunctions::start(const Digest& draw, const Puzzle& puzzle, Time end) {
  Time& first = evaluations_.try_emplace(vdf_input(draw, puzzle), Evaluation{end}).first->second.end;
  return first = std::max(now_, std::min(first, end));
}

std::optional<DelayProof> DelayFunctions::solution(const Digest& draw, const Puzzle& puzzle) {
  const auto found = evaluations_.find(vdf_input(draw, puzzle));
  if (found == evaluations_.end() || found->second.end > now_) return std::nullopt;
  auto& [input, evaluation] = *found;
  if (!evaluation.proof) {
    evaluation.proof = {kind_ == CryptoKind::ideal ? ideal_proof(input) : prove_delay(input, puzzle.difficulty)};
  }
  return evaluation.proof;
}

bool DelayFunctions::verify(const Digest& draw, const Puzzle& puzzle, const DelayProof& proof, Forgeries forgeries) {
  const Digest input = vdf_input(draw, puzzle);
  const bool valid = kind_ == CryptoKind::ideal ? proof.bytes == ideal_proof(input)
                                                : verify_delay(input, puzzle.difficulty, proof.bytes);
  const auto found = evaluations_.find(input);
  if (valid && (found == evaluations_.end() || found->second.end > now_)) {
    if (forgeries == Forgeries::are_invalid) return false;
    throw Overstep("the result of a VDF was used before any evaluation of it could end");
  }
  return valid;
}

Bytes DelayFunctions::ideal_proof(const Digest& input) const {
  return concatenate({hash({bytes_of("vdf"), big_endian(key_seed_), input})});
}

}  // namespace touchstone
