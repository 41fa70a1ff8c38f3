#pragma once

#include "impl/crypto/code_path.hpp"
#include "impl/crypto/progress.hpp"
#include "spec/crypto/vdf/statement.hpp"

// The delay functions of spec/crypto/vdf, with the same results and the same errors on every input.

namespace touchstone::fast {

VdfProof vdf_prove(const VdfStatement& statement, const Progress& progress = {}, CodePath path = chosen_path());
bool vdf_verify(const VdfStatement& statement, const VdfProof& proof, CodePath path = chosen_path());

Bytes rsa_square(ByteView modulus, ByteView x, std::uint64_t iterations, const Progress& progress = {},
                 CodePath path = chosen_path());

Bytes chia_prove(const ChiaStatement& statement, const Progress& progress = {}, CodePath path = chosen_path());
bool chia_verify(const ChiaStatement& statement, ByteView proof, std::uint64_t depth, Decoding decoding,
                 CodePath path = chosen_path());

}  // namespace touchstone::fast
