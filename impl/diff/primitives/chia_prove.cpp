#include "impl/diff/primitives/chia.hpp"
#include "spec/crypto/vdf/hash_prime.hpp"
#include "spec/model/numerals.hpp"

namespace touchstone::diff::primitives {
namespace {

Bytes chia_output(const Json& statement) { return resized(hex_field(fast_reply(statement), "proof"), form_size); }

// The encoding has separate paths for each sign and for a common factor g, which may take more than a byte.
void add_each_shape_of_form(std::vector<std::pair<std::string, Json>>& out, const Json& plain) {
  const Forms group = chia_group(plain);
  std::vector<std::string> seen;
  reference::Form form{2, 1};
  for (std::uint64_t count = 1; count <= 400; ++count) {
    form = group.multiply(form, form);
    const Bytes bytes = group.encode(form);
    if (bytes[0] > 3) continue;
    const bool has_factor = bytes[group.used_bytes() - 2] != 1;
    const std::string shape = bytes[1] > 0
                                  ? "g > 255"
                                  : text(form.b < 0 ? "b < 0, " : "b > 0, ", (bytes[0] & 2U) != 0 ? "t < 0" : "t > 0",
                                         has_factor ? " and g > 1" : " and g = 1");
    if (std::ranges::count(seen, shape) > 0) continue;
    seen.push_back(shape);
    out.emplace_back("y has " + shape, with(plain, "iterations", count));
    out.emplace_back("x has " + shape, with_hex(with(plain, "iterations", 1U), "x", bytes));
  }
}

Diagnosis diagnose_chia_proof(const Exchange& exchange) {
  const Bytes proof = hex_field(exchange.actual, "proof");
  if (proof.size() != 2 * form_size)
    return {"wrong-length",
            text("gives a proof of ", proof.size(), " bytes. y and pi take 100 each, with their padding")};
  const Forms group = chia_group(exchange.request);
  const Bytes y = resized(proof, form_size);
  if (!group.decode(y)) {
    return {"undecodable-y",
            "gives a y that is not the encoding of a reduced form of this discriminant. Check the "
            "discriminant, the reduction and the encoding"};
  }
  if (y != resized(hex_field(exchange.expected, "proof"), form_size))
    return {"wrong-y",
            text("gives another element than x squared ", integer_field(exchange.request, "iterations"), " times")};
  return {"wrong-proof", "gives the right y with another pi. Check the 264-bit prime, which is made from x and y"};
}

}  // namespace

Json chia_statement(std::string_view suite, std::uint64_t iterations) {
  return {{"op", "chia.prove"},
          {"challenge", to_hex(patterned_bytes(32))},
          {"bits", parse_integer(suite.substr(0, suite.find('-')))},
          {"x", to_hex(resized(Bytes{8}, form_size))},
          {"iterations", iterations}};
}

Forms chia_group(const Json& statement) {
  const Json lenient = statement.value("lenient", Json(false));
  return Forms(reference::discriminant_from(hex_field(statement, "challenge"), integer_field(statement, "bits")),
               lenient == true || lenient == "true" ? Decoding::lenient : Decoding::strict);
}

std::vector<Json> simpler_chia_statements(const Json& statement) {
  std::vector<Json> simpler;
  add_lower(simpler, statement, "iterations", 1);
  const Json from_generator = with_hex(statement, "x", resized(Bytes{8}, form_size));
  if (from_generator != statement) simpler.push_back(from_generator);
  return simpler;
}

Cases chia_statements(std::string_view suite) {
  const Json plain = chia_statement(suite, 300);
  std::vector<std::pair<std::string, Json>> statements{
      {"from the generator", plain},
      {"from the identity", with_hex(plain, "x", resized(Bytes{4}, form_size))},
      {"a challenge of zeros", with_hex(plain, "challenge", Bytes(32))},
      {"a challenge of ff bytes, whose counter wraps", with_hex(plain, "challenge", Bytes(32, 0xff))},
      {"a challenge whose counter carries",
       with_hex(plain, "challenge", patched(patterned_bytes(32), 23, Bytes(9, 0xff)))}};
  add_each_shape_of_form(statements, plain);
  for (const std::uint64_t count : telling_counts)
    statements.emplace_back(text("an iteration count of ", count), chia_statement(suite, count));
  for (const std::size_t size : {4U, 33U, 55U, 56U, 64U})
    statements.emplace_back(text("a challenge of ", size, " bytes"),
                            with_hex(plain, "challenge", patterned_bytes(size)));
  Cases cases;
  for (const auto& [covers, statement] : statements)
    cases.push_back(shrinkable(covers, statement, simpler_chia_statements));
  return cases;
}

Case drawn_chia_statement(std::string_view suite, Choices& choices) {
  Json statement = chia_statement(suite, 1 + choices.below(600));
  statement["challenge"] = to_hex(drawn_bytes(choices, 32));
  if (choices.chance(1, 2)) statement["x"] = to_hex(chia_output(statement));
  return shrinkable("", statement, simpler_chia_statements);
}

Examiner chia_prove_examiner() {
  const auto read = [](const Json& reply) { return read_hex_fields(reply, {"proof"}); };
  return {"chia.prove", {"1024", "512", "136"}, chia_statements, drawn_chia_statement, 10, read, diagnose_chia_proof};
}

}  // namespace touchstone::diff::primitives
