#include <set>

#include "impl/diff/primitives/chia.hpp"
#include "spec/crypto/vdf/hash_prime.hpp"
#include "spec/crypto/vdf/wesolowski.hpp"

namespace touchstone::diff::primitives {
namespace {

constexpr std::size_t segment_prime_at = 8;
constexpr std::size_t segment_proof_at = segment_prime_at + challenge_prime_size;

Json chia_claim(const Json& statement, ByteView proof, std::uint64_t depth = 0) {
  return with(with_hex(with(statement, "op", "chia.verify"), "proof", proof), "depth", depth);
}

Json honest_chia_claim(const Json& statement) {
  return chia_claim(statement, hex_field(fast_reply(statement), "proof"));
}

Json in_suite(std::string_view suite, const Json& request) {
  return suite.ends_with("lenient") ? with(request, "lenient", true) : request;
}

class ChiaClaims {
 public:
  explicit ChiaClaims(std::string_view suite)
      : plain_(in_suite(suite, chia_statement(suite, 300))), group_(chia_group(plain_)) {
    cases_.push_back(shrinkable("an honest proof", plain_, simpler_chia_statements, honest_chia_claim));
    add_misspelt_forms();
    add_segments();
    add_false_proofs();
    const Cases statements = chia_statements(suite);
    for (const Case& one : std::span(statements).subspan(1)) {
      cases_.push_back(shrinkable("an honest proof: " + one.covers, in_suite(suite, one.request),
                                  simpler_chia_statements, honest_chia_claim));
    }
  }

  Cases take() { return std::move(cases_); }

 private:
  using Form = reference::Form;

  struct Stretch {
    std::uint64_t iterations;
    Integer false_prime = 0;  // Used in place of the hashed one, unless 0.
  };

  void add(std::string covers, Json request) { cases_.push_back({std::move(covers), std::move(request)}); }

  // The stretches are in the order of time, and all but the last become segments.
  [[nodiscard]] Json claim(Form x, const std::vector<Stretch>& stretches) const {
    Json statement = with_hex(plain_, "x", group_.encode(x));
    Bytes proof;
    std::uint64_t total = 0;
    for (const Stretch& stretch : stretches) {
      const Form y = reference::square_repeatedly(group_, x, stretch.iterations);
      const Integer prime = stretch.false_prime != 0
                                ? stretch.false_prime
                                : reference::challenge_prime(concatenate({group_.encode(x), group_.encode(y)}));
      const Bytes pi = group_.encode(reference::wesolowski::proof(group_, x, stretch.iterations, prime));
      const Bytes head =
          &stretch == &stretches.back()
              ? group_.encode(y)
              : concatenate({big_endian(stretch.iterations), reference::write_big_endian(prime, challenge_prime_size)});
      proof = concatenate({head, pi, proof});
      total += stretch.iterations;
      x = y;
    }
    return chia_claim(with(statement, "iterations", total), proof, stretches.size() - 1);
  }

  // Not every form has every misspelling, so several proofs are tried.
  void add_misspelt_forms() {
    std::set<std::string> seen;
    const auto add_at = [&](const Json& honest, std::string_view place, const std::string& name, std::size_t at) {
      const Bytes bytes = hex_field(honest, name);
      for (const auto& [how, spelling] :
           group_.misspellings(group_.decode(ByteView(bytes).subspan(at, form_size)).value())) {
        const std::string covers = text(place, " ", how);
        if (seen.insert(covers).second) add(covers, with_hex(honest, name, patched(bytes, at, spelling)));
      }
    };
    const auto add_everywhere = [&](const Json& honest) {
      add_at(honest, "pi", "proof", form_size);
      add_at(honest, "y", "proof", 0);
      add_at(honest, "x", "x", 0);
      if (honest["depth"] == 1) add_at(honest, "a segment's pi", "proof", 2 * form_size + segment_proof_at);
    };
    add_everywhere(claim(generator_, {{1}}));
    add_everywhere(claim(group_.identity(), {{1}, {1}}));
    Form x = reference::square_repeatedly(group_, generator_, 20);
    // Two ways of not being reduced, in four places.
    const auto is_unreduced = [](const std::string& covers) { return covers.find("not reduced") != std::string::npos; };
    for (int tries = 0; tries < 40 && std::ranges::count_if(seen, is_unreduced) < 8; ++tries, x = group_.multiply(x, x))
      add_everywhere(claim(x, {{280}, {280}}));
  }

  void add_segments() {
    const Json two = claim(generator_, {{270}, {3}, {2}});
    const Bytes proof = hex_field(two, "proof");
    const auto segment = [&](std::size_t i) {
      return ByteView(proof).subspan(2 * form_size + i * chia_segment_size, chia_segment_size);
    };
    const auto with_patch = [&](std::size_t at, ByteView patch) {
      return with_hex(two, "proof", patched(proof, 2 * form_size + at, patch));
    };
    add("one segment", claim(generator_, {{1}, {1}}));
    add("two segments", two);
    add("eight segments", claim(generator_, std::vector<Stretch>(9, {2})));
    add("a segment of no squarings", claim(generator_, {{0}, {5}}));
    add("a segment that leaves no squarings", claim(generator_, {{5}, {0}}));
    add("a segment with the prime 3, and a proof that fits it", claim(generator_, {{5, 3}, {5}}));
    add("a segment with another 264-bit prime, and a proof that fits it",
        claim(generator_, {{270, reference::challenge_prime(Digest{})}, {5}}));
    // From the identity every count gives the same proof, so only the rule on counts can refuse this.
    add("a segment longer than the whole", with(claim(group_.identity(), {{5}, {1}}), "iterations", 4U));
    add("a segment with 2^32 added to its count", with_patch(0, big_endian((std::uint64_t{1} << 32U) + 3)));
    add("a segment with the prime 0", with_patch(segment_prime_at, Bytes(challenge_prime_size)));
    add("the segments are swapped", with_patch(0, concatenate({segment(1), segment(0)})));
    for (const std::uint64_t depth : {0U, 1U, 3U, 255U})
      add(text("two segments, offered as ", depth), with(two, "depth", depth));
  }

  void add_false_proofs() {
    const Json honest = claim(generator_, {{300}});
    const Bytes proof = hex_field(honest, "proof");
    add("a proof that fits the prime 3", claim(generator_, {{5, 3}}));
    add("y is inverted", with_hex(honest, "proof", flipped(proof, 0)));
    add("pi is inverted", with_hex(honest, "proof", flipped(proof, form_size)));
    add("pi is the identity", with_hex(honest, "proof", patched(proof, form_size, group_.encode(group_.identity()))));
    add("a proof for another x", with_hex(honest, "x", group_.encode(group_.identity())));
    add("a proof for another challenge", with_hex(honest, "challenge", Digest{}));
    for (const std::uint64_t count : {299ULL, 301ULL, 300 + (1ULL << 32U), 300 + (1ULL << 63U)})
      add(text("a proof of 300 squarings, offered for ", count), with(honest, "iterations", exact_number(count)));
    add("2^64 - 1 squarings of the identity",
        with(claim(group_.identity(), {{1}}), "iterations", exact_number(~std::uint64_t{0})));
    for (const std::size_t size : {201U, 199U, 341U, 100U, 0U})
      add(text("the proof is cut or padded to length ", size), with_hex(honest, "proof", resized(proof, size)));
    for (const std::size_t size : {101U, 99U, 1U, 0U})
      add(text("x is cut or padded to length ", size), with_hex(honest, "x", resized(Bytes{8}, size)));
    for (const auto& [how, bytes] : group_.malformed(group_.decode(resized(proof, form_size)).value())) {
      add("x " + how, with_hex(honest, "x", bytes));
      add("y " + how, with_hex(honest, "proof", patched(proof, 0, bytes)));
      add("pi " + how, with_hex(honest, "proof", patched(proof, form_size, bytes)));
    }
  }

  Json plain_;
  Forms group_;
  Form generator_{2, 1};
  Cases cases_;
};

Case drawn_chia_claim(std::string_view suite, Choices& choices) {
  Case honest = shrinkable("", in_suite(suite, drawn_chia_statement(suite, choices).request), simpler_chia_statements,
                           honest_chia_claim);
  if (choices.chance(1, 2)) return honest;
  const std::size_t at = choices.below(2 * form_size);
  return {text("an honest proof with byte ", at, " changed"),
          with_hex(honest.request, "proof", flipped(hex_field(honest.request, "proof"), at))};
}

std::optional<Diagnosis> broken_segment_rule(const Json& request, const Forms& group, ByteView segments) {
  reference::Form x = group.decode(hex_field(request, "x")).value();
  std::uint64_t left = integer_field(request, "iterations");
  for (; !segments.empty(); segments = segments.first(segments.size() - chia_segment_size)) {
    const ByteView segment = segments.last(chia_segment_size);
    if (auto fault = group.fault_in(segment.last(form_size), "a segment's pi")) return fault;
    const std::uint64_t count = from_big_endian(segment.first(segment_prime_at));
    if (count > left)
      return Diagnosis{"accepts-overlong-segment", "accepts segments that add up to more squarings than the whole"};
    left -= count;
    Diagnosis unbound{"accepts-segment-prime",
                      "accepts a segment whose prime is not the hash of its x and output. A prover "
                      "who can choose the prime can skip the delay"};
    const Integer prime = reference::read_big_endian(segment.subspan(segment_prime_at, challenge_prime_size));
    if (prime == 0) return unbound;
    const reference::Form next =
        reference::wesolowski::implied_output(group, x, count, prime, group.decode(segment.last(form_size)).value());
    if (reference::challenge_prime(concatenate({group.encode(x), group.encode(next)})) != prime) return unbound;
    x = next;
  }
  return std::nullopt;
}

Diagnosis diagnose_chia_verdict(const Exchange& exchange) {
  const Json& request = exchange.request;
  const std::uint64_t depth = request.contains("depth") ? integer_field(request, "depth") : 0;
  if (exchange.expected["valid"] == true) {
    if (fast_reply(with(request, "lenient", false))["valid"] == false)
      return {"refuses-unreduced-form", "refuses a form that is not reduced, which `lenient` allows"};
    return {depth == 0 ? "refuses-valid-proof" : "refuses-valid-segments",
            text("refuses a valid proof of ", integer_field(request, "iterations"), " squarings at depth ", depth)};
  }
  const Bytes bytes = hex_field(request, "proof");
  const ByteView proof = bytes;
  const std::size_t size = 2 * form_size + depth * chia_segment_size;
  if (proof.size() != size)
    return {"accepts-wrong-length",
            text("accepts a proof of ", proof.size(), " bytes, where depth ", depth, " needs ", size)};
  const Forms group = chia_group(request);
  if (auto fault = group.fault_in(hex_field(request, "x"), "x")) return *fault;
  if (auto fault = group.fault_in(proof.first(form_size), "y")) return *fault;
  if (auto fault = group.fault_in(proof.subspan(form_size, form_size), "pi")) return *fault;
  if (auto fault = broken_segment_rule(request, group, proof.subspan(2 * form_size))) return *fault;
  return {"accepts-false-proof", "accepts a well-formed proof for which pi^B x^(2^T mod B) is not y"};
}

}  // namespace

Examiner chia_verify_examiner() {
  const auto constructed = [](std::string_view suite) { return ChiaClaims(suite).take(); };
  return {
      "chia.verify",        {"1024", "1024-lenient", "512", "136"}, constructed, drawn_chia_claim, 10, read_validity,
      diagnose_chia_verdict};
}

}  // namespace touchstone::diff::primitives
