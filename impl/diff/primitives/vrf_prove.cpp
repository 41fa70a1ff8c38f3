#include <set>

#include "impl/crypto/fast_vrf.hpp"
#include "impl/diff/primitives/vrf.hpp"

namespace touchstone::diff::primitives {
namespace {

Json vrf_prove_request(std::string_view suite, ByteView seed, ByteView alpha) {
  return {{"op", "vrf.prove"}, {"suite", suite}, {"sk", to_hex(seed)}, {"alpha", to_hex(alpha)}};
}

// The longest keeps a request short enough to be one argument of a command.
std::set<std::size_t> alpha_lengths(VrfSuite suite) {
  std::set<std::size_t> lengths{1, 31, 32, 33, 64, 127, 128, 129, 255, 256, 257, 1024, 32'768};
  // What the suite hashes along with alpha. SHA-512 has blocks of 128 bytes, and needs 17 for its padding.
  const std::size_t others = suite == VrfSuite::ell2 ? 204 : suite == VrfSuite::tai ? 36 : 34;
  for (const std::size_t fill : {111U, 112U, 127U, 128U, 129U}) {
    const std::size_t length = (fill + 256 - others) % 128;
    lengths.insert({length, length + 128});
  }
  return lengths;
}

// Code that goes through big integers or C strings loses a zero byte at either end of a field.
void add_zero_ended_fields(std::vector<std::pair<std::string, Json>>& out, std::string_view suite) {
  std::vector<std::pair<const char*, std::size_t>> wanted{
      {"pk starts", 0}, {"pk ends", 31},  {"Gamma starts", 32}, {"Gamma ends", 63},   {"c starts", 64},
      {"c ends", 79},   {"s starts", 80}, {"s ends", 111},      {"beta starts", 112}, {"beta ends", 175}};
  for (Integer count = 1; !wanted.empty(); ++count) {
    const Digest seed = reference::write_little_endian(count);
    const fast::VrfKey key(seed);
    const fast::VrfProof proof = fast::vrf_prove(vrf_suite_named(suite), key, {});
    const Bytes fields = concatenate({key.public_key(), proof.pi, proof.beta});
    const auto met = std::ranges::find_if(wanted, [&](const auto& place) { return fields[place.second] == 0; });
    if (met == wanted.end()) continue;
    out.emplace_back(text(met->first, " with a zero byte"), vrf_prove_request(suite, seed, {}));
    wanted.erase(met);
  }
}

Bytes alpha_that_misses_the_curve(unsigned times) {
  const fast::VrfKey key(Digest{});
  for (std::uint64_t count = 0;; ++count) {
    const auto alpha = big_endian(count);
    const auto misses = [&](unsigned counter) {
      const Bytes end{static_cast<std::uint8_t>(counter), 0};
      const Digest512 digest = sha512({Bytes{suite_byte(VrfSuite::tai), 1}, key.public_key(), alpha, end});
      return !Point::decode(ByteView(digest).first(32));
    };
    unsigned counter = 0;
    while (counter < times && misses(counter)) ++counter;
    if (counter == times) return concatenate({alpha});
  }
}

Diagnosis diagnose_c_and_s(const Json& request, ByteView key, ByteView pi) {
  const VrfSuite suite = vrf_suite_named(vrf_suite_in(request));
  const OpenedProof proof(suite, key, hex_field(request, "alpha"), pi);
  for (const ChallengeLayout layout : challenge_layouts) {
    if (proof.wrong_bytes(layout) > 0) continue;
    if (layout != layout_of(suite)) return other_challenge_layout(suite, layout);
    if (reference::read_little_endian(pi.subspan(vrf_s_at)) >= reference::group_order())
      return {"unreduced-s", "does not reduce s modulo L, as RFC 9381 section 5.1 requires"};
    return {"different-nonce",
            "gives a valid proof with another nonce than that of RFC 9381 section 5.4.2.2. It verifies, but a nonce "
            "that repeats or can be guessed gives the key away"};
  }
  return {"invalid-proof", "gives the right Gamma with a c and s that do not verify (RFC 9381 sections 5.1 and 5.4.3)"};
}

Diagnosis diagnose_vrf_proof(const Exchange& exchange) {
  const auto& [request, expected, actual] = exchange;
  const std::string suite = vrf_suite_in(request);
  for (const std::string_view other : vrf_suite_names())
    if (other != suite && fast_reply(with(request, "suite", other)) == actual) return other_vrf_suite(suite, other);
  const Bytes pi = hex_field(actual, "pi");
  const Bytes right_pi = hex_field(expected, "pi");
  if (actual["pk"] != expected["pk"]) {
    return {"wrong-public-key",
            "derives another public key. sk is a seed: hash it with SHA-512 and clamp the first half (RFC 8032 "
            "section 5.1.5)"};
  }
  if (pi.size() == 128) {
    return {"different-draft", "gives a proof of 128 bytes, as batch-compatible ECVRF does with U and V in place of c",
            true};
  }
  if (pi.size() != vrf_proof_size)
    return {"wrong-proof-length", text("gives a proof of ", pi.size(), " bytes. Gamma, c and s take 32, 16 and 32")};
  if (resized(pi, vrf_c_at) != resized(right_pi, vrf_c_at)) {
    return {"wrong-gamma", text("gives another Gamma for the right key and an alpha of ",
                                hex_field(request, "alpha").size(), " bytes. Check the hash to the curve")};
  }
  if (pi != right_pi) return diagnose_c_and_s(request, hex_field(expected, "pk"), pi);
  return wrong_vrf_output(vrf_suite_named(suite), pi, hex_field(actual, "beta"));
}

}  // namespace

std::vector<Json> simpler_vrf_prove(const Json& request) {
  std::vector<Json> simpler;
  add_shorter(simpler, request, "alpha");
  add_zeroed(simpler, request, "alpha");
  add_zeroed(simpler, request, "sk");
  return simpler;
}

Cases vrf_prove_cases(std::string_view suite) {
  const Digest zeros{};
  std::vector<std::pair<std::string, Json>> requests{
      {"a seed of zeros and an empty alpha", vrf_prove_request(suite, zeros, {})},
      {"a seed and an alpha of ff bytes", vrf_prove_request(suite, Bytes(32, 0xff), Bytes(32, 0xff))},
      {"alpha is one zero byte", vrf_prove_request(suite, zeros, Bytes{0})},
      {"alpha has a zero byte inside", vrf_prove_request(suite, zeros, Bytes{1, 0, 1})},
      {"alpha starts and ends with zero bytes", vrf_prove_request(suite, zeros, Bytes{0, 0, 0x80, 0, 0})}};
  add_zero_ended_fields(requests, suite);
  if (suite == "tai") {
    requests.emplace_back("the first 8 hashes miss the curve",
                          vrf_prove_request(suite, zeros, alpha_that_misses_the_curve(8)));
  }
  for (const std::size_t length : alpha_lengths(vrf_suite_named(suite))) {
    requests.emplace_back(text("an alpha of length ", length),
                          vrf_prove_request(suite, patterned_bytes(32), patterned_bytes(length)));
  }
  Cases cases;
  for (const auto& [covers, request] : requests) cases.push_back(shrinkable(covers, request, simpler_vrf_prove));
  return cases;
}

Case drawn_vrf_prove(std::string_view suite, Choices& choices) {
  const Bytes seed = drawn_bytes(choices, 32);
  const Bytes alpha = drawn_bytes(choices, choices.below(300));
  return shrinkable("", vrf_prove_request(suite, seed, alpha), simpler_vrf_prove);
}

Examiner vrf_prove_examiner() {
  const auto read = [](const Json& reply) { return read_hex_fields(reply, {"pk", "pi", "beta"}); };
  return {"vrf.prove", vrf_suite_names(), vrf_prove_cases, drawn_vrf_prove, 150, read, diagnose_vrf_proof};
}

}  // namespace touchstone::diff::primitives
