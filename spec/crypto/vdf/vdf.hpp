#pragma once

#include "spec/crypto/vdf/statement.hpp"

// Verifiable delay functions, as plainly as they can be written. All of these throw InputError for a statement outside
// the limits. A proof that is malformed is simply false.

namespace touchstone::reference {

// Touchstone's own format, whose challenges bind the scheme, the group, the input and the count.
VdfProof vdf_prove(const VdfStatement& statement);
bool vdf_verify(const VdfStatement& statement, const VdfProof& proof);

// Chia's format: y, then the proof, then `depth` segments.
Bytes chia_prove(const ChiaStatement& statement);
bool chia_verify(const ChiaStatement& statement, ByteView proof, std::uint64_t depth, Decoding decoding);

}  // namespace touchstone::reference
