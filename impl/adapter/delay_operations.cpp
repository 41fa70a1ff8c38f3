#include "impl/adapter/delay_operations.hpp"

#include "spec/crypto/vdf/rsa_group.hpp"
#include "spec/crypto/vdf/vdf.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

// Whether an optional field names the second of two choices. The first is the default.
bool chooses_second(const Json& request, const std::string& name, std::string_view first, std::string_view second) {
  if (!request.contains(name)) return false;
  const std::string choice = request[name].is_boolean() ? print_json(request[name]) : string_field(request, name);
  if (choice != first && choice != second)
    throw InputError(unknown_name(text("value of ", name), choice, {first, second}));
  return choice == second;
}

VdfStatement vdf_statement_of(const Json& request) {
  VdfStatement statement;
  if (chooses_second(request, "scheme", "wesolowski", "pietrzak")) statement.scheme = VdfScheme::pietrzak;
  if (chooses_second(request, "group", "rsa", "class")) statement.group = VdfGroup::class_group;
  if (statement.group == VdfGroup::rsa && request.contains("bits"))
    throw InputError("the field 'bits' is for the group 'class'; an RSA group takes 'modulus'");
  if (statement.group == VdfGroup::class_group && request.contains("modulus"))
    throw InputError("the field 'modulus' is for the group 'rsa'; a class group takes 'bits'");
  if (request.contains("modulus")) statement.modulus = hex_field(request, "modulus");
  if (request.contains("bits")) statement.bits = integer_field(request, "bits");
  statement.input = hex_field(request, "input");
  statement.iterations = integer_field(request, "iterations");
  return statement;
}

ChiaStatement chia_statement_of(const Json& request) {
  return {hex_field(request, "challenge"), integer_field(request, "bits"), hex_field(request, "x"),
          integer_field(request, "iterations")};
}

void announce(const Service& service, std::uint64_t iterations) {
  if (service.progress) service.progress(0, iterations);
}

}  // namespace

Json answer_vdf_prove(const Json& request, const Service& service) {
  const VdfStatement statement = vdf_statement_of(request);
  announce(service, statement.iterations);
  const VdfProof proof = reference::vdf_prove(statement);
  return {{"y", to_hex(proof.y)}, {"proof", to_hex(proof.proof)}};
}

Json answer_vdf_verify(const Json& request, const Service& /*service*/) {
  const VdfStatement statement = vdf_statement_of(request);
  const VdfProof proof{hex_field(request, "y"), hex_field(request, "proof")};
  const bool valid = reference::vdf_verify(statement, proof);
  return {{"valid", valid}};
}

Json answer_rsa_square(const Json& request, const Service& service) {
  const Bytes modulus = hex_field(request, "modulus");
  const Bytes x = hex_field(request, "x");
  const std::uint64_t iterations = integer_field(request, "iterations");
  announce(service, iterations);
  const Bytes y = reference::rsa_square(modulus, x, iterations);
  return {{"y", to_hex(y)}};
}

Json answer_chia_prove(const Json& request, const Service& service) {
  const ChiaStatement statement = chia_statement_of(request);
  announce(service, statement.iterations);
  const Bytes proof = reference::chia_prove(statement);
  return {{"proof", to_hex(proof)}};
}

Json answer_chia_verify(const Json& request, const Service& /*service*/) {
  const ChiaStatement statement = chia_statement_of(request);
  const Bytes proof = hex_field(request, "proof");
  const std::uint64_t depth = request.contains("depth") ? integer_field(request, "depth") : 0;
  const Decoding decoding = chooses_second(request, "lenient", "false", "true") ? Decoding::lenient : Decoding::strict;
  const bool valid = reference::chia_verify(statement, proof, depth, decoding);
  return {{"valid", valid}};
}

}  // namespace touchstone
