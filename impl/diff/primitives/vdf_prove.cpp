#include "impl/diff/primitives/vdf.hpp"

namespace touchstone::diff::primitives {
namespace {

void add_rsa_statements(std::vector<std::pair<std::string, Json>>& out, const Json& plain) {
  Json by_default = plain;
  by_default.erase("modulus");
  out.emplace_back("the default modulus, RSA-2048", by_default);
  for (const std::size_t size : {16U, 17U, 32U, 33U, 257U, 1024U}) {
    // Its many small factors make the first tries at x fail.
    out.emplace_back(text("a modulus of ", size, " ff bytes"), with_hex(plain, "modulus", Bytes(size, 0xff)));
  }
  out.emplace_back("a modulus of 2^128 + 1, so that every element starts with a zero byte",
                   with_hex(plain, "modulus", reference::write_big_endian((Integer(1) << 128) + 1, 17)));
}

Diagnosis diagnose_vdf_proof(const Exchange& exchange) {
  const auto& [request, expected, actual] = exchange;
  const Bytes y = hex_field(actual, "y");
  const Bytes right_y = hex_field(expected, "y");
  const std::uint64_t iterations = integer_field(request, "iterations");
  if (y == right_y) {
    if (fast_reply(in_other_scheme(request)) == actual)
      return {"different-suite",
              text("gives the proof of the scheme ", string_field(in_other_scheme(request), "scheme")), true};
    const std::size_t size = hex_field(actual, "proof").size();
    const std::size_t right_size = hex_field(expected, "proof").size();
    if (size != right_size) return {"wrong-length", text("gives a proof of ", size, " bytes, and not ", right_size)};
    return {"wrong-proof",
            "gives the right y with another proof. Check what the challenge hashes, and the proof's encoding"};
  }
  if (y.size() != right_y.size())
    return {"wrong-length", text("gives a y of ", y.size(), " bytes, and not ", right_y.size())};
  if (!is_in_class_group(request)) {
    const Bytes modulus = request.contains("modulus") ? hex_field(request, "modulus") : rsa_2048();
    if (reference::read_big_endian(y) + reference::read_big_endian(right_y) == reference::read_big_endian(modulus))
      return {"negated", "gives N - y. An element is written as the lesser of v and N - v"};
  }
  for (const std::uint64_t count : {iterations - 1, iterations + 1}) {
    if (count > 0 && count <= max_squarings && fast_reply(with(request, "iterations", count))["y"] == actual["y"])
      return {"wrong-count", text("gives the y of ", count, " squarings when asked for ", iterations)};
  }
  return {"wrong-y",
          text("gives another y after ", iterations, " squarings. Check how the input leads to the group and to x")};
}

}  // namespace

const std::vector<std::string_view>& vdf_suite_names() {
  static const std::vector<std::string_view> names{"wesolowski-rsa", "wesolowski-class", "pietrzak-rsa",
                                                   "pietrzak-class"};
  return names;
}

Json small_statement(std::string_view suite, std::uint64_t iterations) {
  const std::size_t dash = suite.find('-');
  Json statement{{"op", "vdf.prove"}, {"scheme", suite.substr(0, dash)}, {"group", suite.substr(dash + 1)}};
  if (is_in_class_group(statement)) {
    statement["bits"] = 128U;
  } else {
    statement["modulus"] = to_hex(reference::write_big_endian(first_factor() * second_factor(), 25));
  }
  statement["input"] = "";
  statement["iterations"] = iterations;
  return statement;
}

std::vector<Json> simpler_vdf_statements(const Json& statement) {
  std::vector<Json> simpler;
  add_lower(simpler, statement, "iterations", 1);
  add_shorter(simpler, statement, "input");
  return simpler;
}

Cases vdf_statements(std::string_view suite) {
  const Json plain = small_statement(suite, 300);
  std::vector<std::pair<std::string, Json>> statements{{"a small group", plain}};
  for (const std::uint64_t count : telling_counts)
    statements.emplace_back(text("an iteration count of ", count), small_statement(suite, count));
  statements.emplace_back("an input of zero bytes", with_hex(plain, "input", Bytes(3)));
  // With what goes before it, the input ends at the edge of SHA-256's padding or block.
  const std::size_t before = is_in_class_group(plain) ? 28 : 51;
  for (const std::size_t fill : {55U, 56U, 64U, 65U, 1100U})
    statements.emplace_back(text("an input of ", fill - before, " bytes"),
                            with_hex(plain, "input", patterned_bytes(fill - before)));
  if (is_in_class_group(plain)) {
    for (const std::uint64_t bits : {8U, 16U, 32U, 40U, 64U, 72U, 256U, 264U, 1024U})
      statements.emplace_back(text("a discriminant of ", bits, " bits"), with(plain, "bits", bits));
  } else {
    add_rsa_statements(statements, plain);
  }
  Cases cases;
  for (const auto& [covers, statement] : statements)
    cases.push_back(shrinkable(covers, statement, simpler_vdf_statements));
  return cases;
}

Case drawn_vdf_statement(std::string_view suite, Choices& choices) {
  Json statement = small_statement(suite, 1 + choices.below(600));
  statement["input"] = to_hex(drawn_bytes(choices, choices.below(80)));
  if (is_in_class_group(statement)) {
    statement["bits"] = 8 * (8 + choices.below(25));
  } else {
    Bytes modulus = drawn_bytes(choices, min_vdf_modulus_bytes + choices.below(256));
    modulus.front() |= 1U;
    modulus.back() |= 1U;
    statement["modulus"] = to_hex(modulus);
  }
  return shrinkable("", statement, simpler_vdf_statements);
}

Examiner vdf_prove_examiner() {
  const auto read = [](const Json& reply) { return read_hex_fields(reply, {"y", "proof"}); };
  return {"vdf.prove", vdf_suite_names(), vdf_statements, drawn_vdf_statement, 40, read, diagnose_vdf_proof};
}

}  // namespace touchstone::diff::primitives
