#include "include/touchstone/vdf.hpp"

#include "impl/crypto/fast_vdf.hpp"

namespace touchstone::vdf {
namespace {

VdfStatement inner_statement(const Statement& statement) {
  return {.scheme = statement.scheme == Scheme::pietrzak ? VdfScheme::pietrzak : VdfScheme::wesolowski,
          .group = statement.group == Group::class_1024 ? VdfGroup::class_group : VdfGroup::rsa,
          .modulus = rsa_2048(),
          .bits = 1024,
          .input = statement.input,
          .iterations = statement.iterations};
}

}  // namespace

Evaluation prove(const Statement& statement) {
  VdfProof made = fast::vdf_prove(inner_statement(statement));
  return {std::move(made.y), std::move(made.proof)};
}

bool verify(const Statement& statement, const Evaluation& evaluation) {
  return fast::vdf_verify(inner_statement(statement), {evaluation.output, evaluation.proof});
}

}  // namespace touchstone::vdf
