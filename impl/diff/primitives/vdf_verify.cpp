#include <set>

#include "impl/diff/primitives/vdf.hpp"
#include "spec/crypto/vdf/hash_prime.hpp"
#include "spec/crypto/vdf/pietrzak.hpp"
#include "spec/crypto/vdf/wesolowski.hpp"

namespace touchstone::diff::primitives {
namespace {

Json vdf_claim(const Json& statement, ByteView y, ByteView proof) {
  return with_hex(with_hex(with(statement, "op", "vdf.verify"), "y", y), "proof", proof);
}

Json honest_vdf_claim(const Json& statement) {
  const Json proof = fast_reply(statement);
  return vdf_claim(statement, hex_field(proof, "y"), hex_field(proof, "proof"));
}

// A statement's group, start and context, which a forger needs and the reference keeps to itself.
template <class Action>
auto with_setting(const Json& statement, const Action& action) {
  const Bytes input = hex_field(statement, "input");
  const auto context = [&](const Digest& seed) {
    return sha256({bytes_of(is_pietrzak(statement) ? "pietrzak" : "wesolowski"), seed,
                   big_endian(integer_field(statement, "iterations"))});
  };
  if (is_in_class_group(statement)) {
    const std::uint64_t bits = statement.contains("bits") ? integer_field(statement, "bits") : max_discriminant_bits;
    const Digest seed = sha256({bytes_of("touchstone vdf class"), big_endian(bits), input});
    return action(Forms(reference::discriminant_from(seed, bits)), reference::Form{2, 1}, context(seed));
  }
  const Bytes modulus = statement.contains("modulus") ? hex_field(statement, "modulus") : rsa_2048();
  const Digest seed = sha256({bytes_of("touchstone vdf rsa"), big_endian(modulus.size()), modulus, input});
  const Residues group(modulus);
  return action(group, group.hash_to_element(seed), context(seed));
}

// A prover in this group writes one element in other bytes, and hashes those.
template <class Group>
struct Respelt : Group {
  [[nodiscard]] Bytes encode(const typename Group::Element& element) const {
    return element == target ? spelling : Group::encode(element);
  }

  typename Group::Element target;
  Bytes spelling;
};

template <class Group, class Element>
Json claim_for_output(const Json& statement, const Group& group, const Element& x, const Digest& context,
                      const Element& y) {
  const std::uint64_t count = integer_field(statement, "iterations");
  if (is_pietrzak(statement))
    return vdf_claim(statement, group.encode(y), reference::pietrzak::prove(group, context, {x, y, count}));
  const Integer prime = reference::challenge_prime(sha256({context, group.encode(y)}));
  return vdf_claim(statement, group.encode(y), group.encode(reference::wesolowski::proof(group, x, count, prime)));
}

// A verifier may hash the bytes that it was sent, or encode the element again. Each needs its own proof.
void add_misspelt_claims(Cases& cases, std::set<std::string>& seen, const Json& statement) {
  const Json honest = honest_vdf_claim(statement);
  with_setting(statement, [&]<class Group>(const Group& group, const auto& x, const Digest& context) {
    const auto y = group.decode(hex_field(honest, "y")).value();
    for (const std::string name : {"y", "proof"}) {
      const Bytes bytes = hex_field(honest, name);
      const auto element = group.decode(resized(bytes, group.element_size())).value();
      for (const auto& [how, spelling] : group.misspellings(element)) {
        const std::string covers = text(name == "y" ? "y " : "the proof's first element ", how);
        if (!seen.insert(covers).second) continue;
        const Json replaced =
            with_hex(honest, name, concatenate({spelling, ByteView(bytes).subspan(group.element_size())}));
        const Json rehashed = claim_for_output(statement, Respelt<Group>{group, element, spelling}, x, context, y);
        cases.push_back({covers, replaced});
        if (rehashed != replaced) cases.push_back({covers + ", and is hashed as sent", rehashed});
      }
    }
  });
}

void add_non_units(Cases& cases, const Json& honest) {
  const Residues group(hex_field(honest, "modulus"));
  const std::size_t size = hex_field(honest, "proof").size();
  const Bytes zero = group.encode(0);
  cases.push_back({"y and the proof are 0", vdf_claim(honest, zero, Bytes(size))});
  cases.push_back({"the proof is 0", with_hex(honest, "proof", Bytes(size))});
  Bytes moduli;
  while (moduli.size() < size) moduli = concatenate({moduli, group.encode(group.modulus)});
  cases.push_back({"y and the proof are N", vdf_claim(honest, group.encode(group.modulus), moduli)});
  // This is 0 modulo one factor and 1 modulo the other, so both sides of every equation change alike.
  const Integer mask = reference::power(first_factor(), second_factor() - 1, group.modulus);
  with_setting(honest, [&]<class Group>(const Group&, const auto& x, const Digest& context) {
    if constexpr (std::is_same_v<Group, Residues>) {
      const Integer y = group.multiply(group.decode(hex_field(honest, "y")).value(), mask);
      cases.push_back({"y and the proof are multiples of a factor of N, with equations that hold",
                       claim_for_output(honest, group, group.multiply(x, mask), context, y)});
    }
  });
}

void add_false_claims(Cases& cases, const Json& statement, const Json& honest) {
  const Bytes proof = hex_field(honest, "proof");
  const std::uint64_t count = integer_field(statement, "iterations");
  cases.push_back({"a proof of the other scheme",
                   with(honest_vdf_claim(in_other_scheme(statement)), "scheme", statement["scheme"])});
  cases.push_back({"a proof for another input", with(honest, "input", "00")});
  for (const std::uint64_t claimed : {count - 1, count + 1, count + (std::uint64_t{1} << 32U), ~std::uint64_t{0}})
    cases.push_back({text("a proof of ", count, " squarings, offered for ", claimed),
                     with(honest, "iterations", exact_number(claimed))});
  with_setting(statement, [&]<class Group>(const Group& group, const auto& x, const Digest& context) {
    const std::size_t size = group.element_size();
    cases.push_back(
        {"x is offered as y, with challenges made from it", claim_for_output(statement, group, x, context, x)});
    for (std::size_t at = 0; at < proof.size(); at += size) {
      cases.push_back({text("element ", at / size + 1, " of the proof is the identity"),
                       with_hex(honest, "proof", patched(proof, at, group.encode(group.identity())))});
    }
    for (const std::size_t length : std::set<std::size_t>{0, proof.size() - size, proof.size() - 1, proof.size() + 1})
      cases.push_back(
          {text("the proof is cut or padded to length ", length), with_hex(honest, "proof", resized(proof, length))});
    cases.push_back(
        {"the proof has one element too many", with_hex(honest, "proof", concatenate({proof, group.encode(x)}))});
    cases.push_back({"y has a byte after it", with_hex(honest, "y", resized(hex_field(honest, "y"), size + 1))});
    cases.push_back({"y is empty", with(honest, "y", "")});
    if constexpr (std::is_same_v<Group, Forms>) {
      for (const auto& [how, bytes] : group.malformed(group.decode(hex_field(honest, "y")).value())) {
        cases.push_back({"y " + how, with_hex(honest, "y", bytes)});
        cases.push_back({"the proof's first element " + how, with_hex(honest, "proof", patched(proof, 0, bytes))});
      }
    }
  });
}

Cases vdf_verify_cases(std::string_view suite) {
  const Json statement = small_statement(suite, 300);
  const Json honest = honest_vdf_claim(statement);
  Cases cases{shrinkable("an honest proof", statement, simpler_vdf_statements, honest_vdf_claim)};
  if (!is_in_class_group(statement)) add_non_units(cases, honest);
  // Not every element has every misspelling. With a count of 2, Wesolowski's proof is the identity.
  std::set<std::string> seen;
  for (std::uint64_t count = 300; count < 324; ++count) add_misspelt_claims(cases, seen, small_statement(suite, count));
  add_misspelt_claims(cases, seen, small_statement(suite, 2));
  add_false_claims(cases, statement, honest);
  const Cases statements = vdf_statements(suite);
  for (const Case& one : std::span(statements).subspan(1))
    cases.push_back(
        shrinkable("an honest proof: " + one.covers, one.request, simpler_vdf_statements, honest_vdf_claim));
  return cases;
}

Case drawn_vdf_claim(std::string_view suite, Choices& choices) {
  Case honest = shrinkable("", drawn_vdf_statement(suite, choices).request, simpler_vdf_statements, honest_vdf_claim);
  const std::string name = choices.chance(1, 2) ? "y" : "proof";
  const Bytes bytes = hex_field(honest.request, name);
  if (choices.chance(1, 2) || bytes.empty()) return honest;
  const std::size_t at = choices.below(bytes.size());
  return {text("an honest claim with byte ", at, " of ", name, " changed"),
          with_hex(honest.request, name, flipped(bytes, at))};
}

Diagnosis diagnose_vdf_verdict(const Exchange& exchange) {
  const Json& request = exchange.request;
  const std::uint64_t count = integer_field(request, "iterations");
  if (exchange.expected["valid"] == true)
    return {"refuses-valid-proof", text("refuses a valid proof of ", count, " squarings")};
  if (fast_reply(in_other_scheme(request))["valid"] == true)
    return {"different-suite", text("accepts a proof of the scheme ", string_field(in_other_scheme(request), "scheme")),
            true};
  const Bytes proof = hex_field(request, "proof");
  return with_setting(request, [&](const auto& group, const auto& /*x*/, const Digest& /*context*/) -> Diagnosis {
    if (auto fault = group.fault_in(hex_field(request, "y"), "y")) return *fault;
    const std::size_t size = group.element_size();
    const std::size_t elements = is_pietrzak(request) ? reference::bit_length(count) - 1 : 1;
    if (proof.size() != elements * size)
      return {"accepts-wrong-length",
              text("accepts a proof of ", proof.size(), " bytes, where this count needs ", elements * size)};
    for (std::size_t i = 0; i < elements; ++i)
      if (auto fault =
              group.fault_in(ByteView(proof).subspan(i * size, size), text("element ", i + 1, " of the proof")))
        return *fault;
    return {"accepts-false-proof", "accepts a well-formed proof whose equation does not hold for this statement"};
  });
}

}  // namespace

Examiner vdf_verify_examiner() {
  return {"vdf.verify", vdf_suite_names(), vdf_verify_cases, drawn_vdf_claim, 40, read_validity, diagnose_vdf_verdict};
}

}  // namespace touchstone::diff::primitives
