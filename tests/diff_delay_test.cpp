#include "impl/diff/primitives/chia.hpp"
#include "spec/crypto/hash.hpp"
#include "spec/crypto/vdf/hash_prime.hpp"
#include "spec/crypto/vdf/wesolowski.hpp"
#include "tests/planted_peer.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::diff::primitives;
using reference::read_big_endian;

namespace {

enum class Missing : std::uint8_t { nothing, length, nonzero, unit, lower_half, below_modulus };

// Wesolowski's verifier over an RSA group, with one rule on elements left out.
Answerer rsa_verifier(Missing missing) {
  return [=](const Json& request) -> Json {
    const Bytes modulus = request.contains("modulus") ? hex_field(request, "modulus") : rsa_2048();
    const Integer n = read_big_endian(modulus);
    for (const char* name : {"y", "proof"}) {
      const Bytes bytes = hex_field(request, name);
      const Integer v = read_big_endian(bytes);
      const bool is_refused = (bytes.size() != modulus.size() && missing != Missing::length) ||
                              (v >= n && missing != Missing::below_modulus) ||
                              (2 * (v % n) > n && missing != Missing::lower_half) ||
                              (v % n == 0 ? missing != Missing::nonzero : gcd(v, n) != 1 && missing != Missing::unit);
      if (is_refused) return {{"valid", false}};
    }
    const std::uint64_t count = integer_field(request, "iterations");
    const Digest seed =
        sha256({bytes_of("touchstone vdf rsa"), big_endian(modulus.size()), modulus, hex_field(request, "input")});
    const Integer x = reference::RsaGroup(modulus).hash_to_element(seed);
    const Bytes y = hex_field(request, "y");
    const Integer prime =
        reference::challenge_prime(sha256({sha256({bytes_of("wesolowski"), seed, big_endian(count)}), y}));
    const Integer implied = reference::power(read_big_endian(hex_field(request, "proof")), prime, n) *
                            reference::power(x, reference::power(2, count, prime), n);
    return {{"valid", (implied - read_big_endian(y)) % n == 0 || (implied + read_big_endian(y)) % n == 0}};
  };
}

Answerer with_field(const std::string& name, const Json& value) {
  return [=](const Json& request) { return fast_reply(with(request, name, value)); };
}

// Tidies x before it verifies.
Answerer tidying_x(const std::function<Bytes(const Bytes&)>& tidy) {
  return [=](const Json& request) {
    const Bytes x = hex_field(request, "x");
    return fast_reply(x.size() == form_size ? with_hex(request, "x", tidy(x)) : request);
  };
}

// Follows the segments with a count that may wrap, or with primes that it takes on trust.
Answerer careless_with_segments(bool checks_primes, bool checks_counts) {
  return [=](const Json& request) {
    Bytes proof = hex_field(request, "proof");
    const Forms group = chia_group(request);
    auto x = group.decode(hex_field(request, "x"));
    if (request["depth"] != 1 || proof.size() != 341) return fast_reply(request);
    const auto pi = group.decode(ByteView(proof).last(form_size));
    if (!x || !pi) return fast_reply(request);
    const std::uint64_t count = from_big_endian(ByteView(proof).subspan(200, 8));
    const Integer prime = read_big_endian(ByteView(proof).subspan(208, 33));
    const Bytes next = group.encode(reference::wesolowski::implied_output(group, *x, count, prime, *pi));
    const std::uint64_t total = integer_field(request, "iterations");
    if (total == count || (checks_counts && count > total) ||
        (checks_primes && prime != reference::challenge_prime(concatenate({group.encode(*x), next}))))
      return fast_reply(request);
    const Json rest = with(with(request, "depth", 0U), "iterations", total - count);
    return fast_reply(with_hex(with_hex(rest, "x", next), "proof", resized(proof, 200)));
  };
}

}  // namespace

BOOST_AUTO_TEST_SUITE(diff_delay)

BOOST_AUTO_TEST_CASE(each_missing_rule_on_residues_is_named) {
  const Examination verifying = examination_of("vdf.verify", "wesolowski-rsa", 32);
  BOOST_TEST(kinds_in(put(verifying, rsa_verifier(Missing::nothing))) == "");
  caught(verifying, rsa_verifier(Missing::length), "accepts-wrong-length", "24 bytes");
  caught(verifying, rsa_verifier(Missing::nonzero), "accepts-zero", "needs no delay");
  caught(verifying, rsa_verifier(Missing::unit), "accepts-non-unit", "factor in common");
  caught(verifying, rsa_verifier(Missing::lower_half), "accepts-negated", "above N/2");
  caught(verifying, rsa_verifier(Missing::below_modulus), "accepts-unreduced", "above N,");
  caught(verifying, with_field("scheme", "pietrzak"), "different-suite", "scheme pietrzak");
}

BOOST_AUTO_TEST_CASE(a_pietrzak_verifier_that_ignores_extra_bytes_is_caught) {
  const auto cutting = [](const Json& request) {
    const std::size_t size = (reference::bit_length(integer_field(request, "iterations")) - 1) * form_size;
    const Bytes proof = hex_field(request, "proof");
    return fast_reply(with_hex(request, "proof", resized(proof, std::min(size, proof.size()))));
  };
  caught(examination_of("vdf.verify", "pietrzak-class", 45), cutting, "accepts-wrong-length", "this count needs 800");
}

BOOST_AUTO_TEST_CASE(each_missing_rule_of_chias_format_is_named) {
  const Examination verifying = examination_of("chia.verify", "136", 60);
  // Two ways, in four places.
  BOOST_TEST(caught(verifying, with_field("lenient", true), "accepts-unreduced-form", "not reduced").cases == 8U);
  caught(verifying, tidying_x([](const Bytes& x) { return (x[0] & 8U) != 0 ? resized(Bytes{8}, form_size) : x; }),
         "accepts-bits-in-short-form", "accepts x with other bits");
  caught(verifying, tidying_x([](const Bytes& x) { return x[0] < 4 ? resized(resized(x, 19), form_size) : x; }),
         "accepts-padding", "padding");
  caught(verifying, careless_with_segments(false, true), "accepts-segment-prime", "choose the prime");
  caught(verifying, careless_with_segments(true, false), "accepts-overlong-segment", "more squarings");
}

BOOST_AUTO_TEST_CASE(a_provers_mistake_shrinks_to_the_least_count) {
  const auto stopping_at_100 = [](const Json& request) {
    return fast_reply(with(request, "iterations", std::min<std::uint64_t>(integer_field(request, "iterations"), 100)));
  };
  BOOST_TEST(
      caught(examination_of("chia.prove", "136", 1), stopping_at_100, "wrong-y", "101 times").request["iterations"] ==
      101);
  const Examination proving = examination_of("vdf.prove", "pietrzak-rsa", 8);
  caught(proving, with_field("scheme", "wesolowski"), "different-suite", "scheme wesolowski");
  const auto negating = [](const Json& request) {
    const Json reply = fast_reply(request);
    const Residues group(hex_field(request, "modulus"));
    return with_hex(reply, "y", group.encode(group.modulus - read_big_endian(hex_field(reply, "y"))));
  };
  BOOST_TEST(caught(proving, negating, "negated", "the lesser").request["iterations"] == 1);
}

BOOST_AUTO_TEST_CASE(mistakes_in_squaring_are_named) {
  const Examination squaring = examination_of("rsa.square", {}, 60);
  const auto once_more = [](const Json& request) {
    return fast_reply(with(request, "iterations", integer_field(request, "iterations") + 1));
  };
  caught(squaring, once_more, "one-squaring-more", "predicts 60 of its 60 replies");
  const auto unpadded = [](const Json& request) -> Json {
    std::string y = fast_reply(request)["y"];
    while (y.starts_with("00")) y.erase(0, 2);
    return {{"y", y}};
  };
  caught(squaring, unpadded, "wrong-length", "as long as the modulus");
}

BOOST_AUTO_TEST_SUITE_END()
