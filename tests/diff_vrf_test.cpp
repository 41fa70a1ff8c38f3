#include <sodium.h>

#include "impl/diff/primitives/vrf_forge.hpp"
#include "tests/planted_peer.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::diff::primitives;
using reference::group_order;
using reference::read_little_endian;

namespace {

const Examination& verifying() {
  static const Examination examination = examination_of("vrf.verify", "draft03", 160);
  return examination;
}

Json refusal() { return {{"valid", false}}; }

bool has_prime_order(ByteView point) {
  return point.size() >= 32 && crypto_core_ed25519_is_valid_point(point.data()) == 1;
}

bool has_plain_points(const Json& request) {
  return has_prime_order(hex_field(request, "pk")) && has_prime_order(hex_field(request, "pi"));
}

struct Flaws {
  bool takes_small_keys = false;
  bool takes_any_spelling = false;
  bool negates_modulo_l = false;
  std::size_t compared_bytes = 16;
};

// A draft03 verifier that shares no code with the forger.
Json flawed_verdict(const Json& request, Flaws flaws) {
  const Bytes key = hex_field(request, "pk");
  const Bytes pi = hex_field(request, "pi");
  if (key.size() != 32 || pi.size() != 80) return refusal();
  const auto decode = [&](ByteView bytes) {
    if (!flaws.takes_any_spelling) return Point::decode(bytes);
    const Integer y = read_little_endian(bytes) % (Integer(1) << 255) % reference::field::prime();
    const auto signed_point = Point::with_y(y, bytes[31] >= 0x80);
    return signed_point ? signed_point : Point::with_y(y, false);
  };
  const auto y = decode(key);
  const auto gamma = decode(resized(pi, 32));
  const Integer c = read_little_endian(ByteView(pi).subspan(32, 16));
  const Integer s = read_little_endian(ByteView(pi).last(32));
  if (!y || !gamma || s >= group_order() || (y->times_cofactor().is_identity() && !flaws.takes_small_keys))
    return refusal();
  const Point h = reference::hash_to_curve(VrfSuite::draft03, y->encode(), hex_field(request, "alpha"));
  const auto combine = [&](const Point& base, const Point& point) {
    return (flaws.negates_modulo_l ? s * base + Integer(group_order() - c) * point : s * base - c * point).encode();
  };
  const Digest512 hashed =
      sha512({Bytes{4, 2}, h.encode(), gamma->encode(), combine(Point::base(), *y), combine(h, *gamma)});
  if (resized(hashed, flaws.compared_bytes) != resized(ByteView(pi).subspan(32), flaws.compared_bytes))
    return refusal();
  return {{"valid", true}, {"beta", to_hex(sha512({Bytes{4, 3}, gamma->times_cofactor().encode()}))}};
}

// Flaws that concern unusual points need the slow verifier only for those.
Answerer flawed_on_odd_points(Flaws flaws) {
  return [=](const Json& request) {
    return has_plain_points(request) ? fast_reply(request) : flawed_verdict(request, flaws);
  };
}

Json reducing_s(const Json& request) {
  const Bytes pi = hex_field(request, "pi");
  if (pi.size() != 80) return refusal();
  const Integer s = read_little_endian(ByteView(pi).last(32)) % group_order();
  return fast_reply(with_hex(request, "pi", patched(pi, 48, reference::write_little_endian(s))));
}

Answerer in_suite(const std::string& suite) {
  return [=](const Json& request) { return fast_reply(with(request, "suite", suite)); };
}

Answerer item_by_item(const Answerer& verify) {
  return [=](const Json& request) -> Json {
    Json results = Json::array();
    for (const Json& item : request["items"])
      results.push_back(verify(with(with(item, "op", "vrf.verify"), "suite", request["suite"])));
    return {{"results", results}};
  };
}

}  // namespace

BOOST_AUTO_TEST_SUITE(diff_vrf)

BOOST_AUTO_TEST_CASE(a_right_verifier_passes_whatever_case_its_hex_has) {
  const auto comparison = put(verifying(), [](const Json& request) {
    Json reply = with(fast_reply(request), "note", "extra");
    std::string beta = reply.value("beta", "");
    for (char& digit : beta) digit = static_cast<char>(std::toupper(digit));
    return with(reply, "beta", "0x" + beta);
  });
  BOOST_TEST(comparison.cases == 160U);
  BOOST_TEST(kinds_in(comparison) == "");
}

BOOST_AUTO_TEST_CASE(each_missing_rule_is_named) {
  caught(verifying(), reducing_s, "accepts-large-s", "accepts s >= L, which RFC 9381 section 5.4.4 forbids");
  caught(verifying(), flawed_on_odd_points({.takes_small_keys = true}), "accepts-small-order-key", "5.4.5");
  caught(verifying(), flawed_on_odd_points({.takes_small_keys = true, .takes_any_spelling = true}),
         "accepts-non-canonical-gamma accepts-non-canonical-key accepts-small-order-key", "small order");
  caught(
      verifying(), [](const Json& request) { return flawed_verdict(request, {.compared_bytes = 15}); },
      "compares-part-of-c", "only byte 15");
  const auto fitting = [](const std::string& name, std::size_t size) {
    return [=](const Json& request) {
      return fast_reply(with_hex(request, name, resized(hex_field(request, name), size)));
    };
  };
  caught(verifying(), fitting("pi", 80), "accepts-proof-length", "a proof of 79 bytes");
  caught(verifying(), fitting("pk", 32), "accepts-key-length", "a key of 31 bytes");
}

BOOST_AUTO_TEST_CASE(points_of_mixed_order_tell_verifiers_apart) {
  caught(verifying(), flawed_on_odd_points({.negates_modulo_l = true}),
         "negates-c-modulo-l refuses-mixed-order-gamma refuses-mixed-order-key", "-c taken modulo L");
  caught(
      verifying(),
      [](const Json& request) { return has_prime_order(hex_field(request, "pk")) ? fast_reply(request) : refusal(); },
      "refuses-mixed-order-key", "subgroup check");
}

BOOST_AUTO_TEST_CASE(another_suite_is_one_mismatch) {
  BOOST_TEST(caught(verifying(), in_suite("tai"), "different-suite", "--suite tai").cases > 30U);
  caught(examination_of("vrf.prove", "ell2", 3), in_suite("draft03"), "different-suite", "Algorand and Cardano");
}

BOOST_AUTO_TEST_CASE(a_provers_mistake_is_placed_and_shrunk) {
  const Examination proving = examination_of("vrf.prove", "ell2", 45);
  const auto cutting = [](const Json& request) {
    const Bytes alpha = hex_field(request, "alpha");
    return fast_reply(with_hex(request, "alpha", resized(alpha, std::min<std::size_t>(alpha.size(), 100))));
  };
  const Json shrunk = caught(proving, cutting, "wrong-gamma", "alpha of 101 bytes").request;
  BOOST_TEST(shrunk["alpha"] == std::string(202, '0'));
  BOOST_TEST(shrunk["sk"] == std::string(64, '0'));

  const auto without_cofactor = [](const Json& request) {
    const Json reply = fast_reply(request);
    return with_hex(reply, "beta", sha512({Bytes{4, 3}, resized(hex_field(reply, "pi"), 32), Bytes{0}}));
  };
  caught(proving, without_cofactor, "output-without-cofactor", "8 Gamma");
}

BOOST_AUTO_TEST_CASE(another_nonce_and_another_draft_are_recognised) {
  const auto proving_with = [](ChallengeLayout layout) {
    return [=](const Json& request) {
      const Integer hashed = read_little_endian(resized(sha512({hex_field(request, "sk")}), 32));
      const Integer x = hashed % (Integer(1) << 254) / 8 * 8 + (Integer(1) << 254);
      return with(fast_reply(request), "pi", forge({VrfSuite::ell2, layout, x})["pi"]);
    };
  };
  const Examination proving = examination_of("vrf.prove", "ell2", 1);
  caught(proving, proving_with({true, true}), "different-nonce", "5.4.2.2");
  caught(proving, proving_with({false, true}), "different-draft",
         "challenge without the public key and with a closing");
}

BOOST_AUTO_TEST_CASE(a_batch_is_judged_item_by_item) {
  const Examination batches = examination_of("vrf.verify_many", "tai", 10);
  BOOST_TEST(kinds_in(put(batches, fast_reply)) == "");
  BOOST_TEST(caught(batches, item_by_item(reducing_s), "accepts-large-s", "s >= L").request["items"].size() == 1U);
  const auto all_or_none = [](const Json& request) {
    const Json reply = fast_reply(request);
    const bool is_spoilt = std::count(reply["results"].begin(), reply["results"].end(), refusal()) > 0;
    return is_spoilt ? item_by_item([](const Json&) { return refusal(); })(request) : reply;
  };
  caught(batches, all_or_none, "refuses-whole-batch", "its own verdict");
  const auto backwards = [](const Json& request) {
    Json reply = fast_reply(request);
    std::reverse(reply["results"].begin(), reply["results"].end());
    return reply;
  };
  caught(batches, backwards, "wrong-order", "another order");
}

BOOST_AUTO_TEST_SUITE_END()
