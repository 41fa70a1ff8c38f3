#include "impl/diff/primitives/vrf.hpp"

namespace touchstone::diff::primitives {
namespace {

std::optional<Diagnosis> undecodable_point(std::string_view kind, std::string_view name, ByteView bytes) {
  if (Point::decode(bytes)) return std::nullopt;
  const Integer y = reference::read_little_endian(bytes) % (Integer(1) << 255) % reference::field::prime();
  if (!Point::with_y(y, false))
    return Diagnosis{text("accepts-", kind, "-off-curve"), text("accepts a ", name, " that is not on the curve")};
  return Diagnosis{text("accepts-non-canonical-", kind),
                   text("accepts a ", name, " with y >= p, or with the sign bit set on x = 0, which RFC 8032 section ",
                        "5.1.3 forbids")};
}

std::optional<Diagnosis> broken_vrf_rule(ByteView key, ByteView pi) {
  if (key.size() != 32)
    return Diagnosis{"accepts-key-length", text("accepts a key of ", key.size(), " bytes; a key has exactly 32")};
  if (pi.size() != vrf_proof_size)
    return Diagnosis{"accepts-proof-length", text("accepts a proof of ", pi.size(), " bytes; a proof has exactly 80")};
  if (auto fault = undecodable_point("key", "key", key)) return fault;
  if (auto fault = undecodable_point("gamma", "Gamma", pi.first(vrf_c_at))) return fault;
  if (Point::decode(key)->times_cofactor().is_identity()) {
    return Diagnosis{"accepts-small-order-key",
                     "accepts a key of small order, which the key validation of RFC 9381 section 5.4.5 refuses. Such "
                     "a key has one output for every input, and anyone can prove it"};
  }
  if (reference::read_little_endian(pi.subspan(vrf_s_at)) >= reference::group_order()) {
    return Diagnosis{"accepts-large-s",
                     "accepts s >= L, which RFC 9381 section 5.4.4 forbids. Anyone can then turn a proof into another "
                     "with the same output"};
  }
  return std::nullopt;
}

OpenedProof opened(const Json& request) {
  return {vrf_suite_named(vrf_suite_in(request)), hex_field(request, "pk"), hex_field(request, "alpha"),
          hex_field(request, "pi")};
}

Diagnosis wrongly_accepted_vrf(const Exchange& exchange) {
  const Json& request = exchange.request;
  if (auto fault = broken_vrf_rule(hex_field(request, "pk"), hex_field(request, "pi"))) return *fault;
  const std::string name = vrf_suite_in(request);
  for (const std::string_view other : vrf_suite_names()) {
    if (other != name && fast_reply(with(request, "suite", other)) == exchange.actual)
      return other_vrf_suite(name, other);
  }
  const VrfSuite suite = vrf_suite_named(name);
  const OpenedProof proof = opened(request);
  for (const ChallengeLayout layout : challenge_layouts)
    if (proof.wrong_bytes(layout) == 0) return other_challenge_layout(suite, layout);
  if (proof.wrong_bytes(layout_of(suite), Subtraction::negating_modulo_l) == 0) {
    return {"negates-c-modulo-l",
            "accepts a proof that holds only if L - c stands for -c in U = sB - cY and V = sH - cGamma (RFC 9381 "
            "section 5.3). The two differ when the key or Gamma has a part of small order"};
  }
  if (proof.wrong_bytes(layout_of(suite), Subtraction::dropping_torsion) == 0) {
    return {"drops-torsion",
            "accepts a proof that holds only if the part of small order is dropped from the key or Gamma. RFC 9381 "
            "section 5.3 keeps it in U and V"};
  }
  if (proof.wrong_bytes(layout_of(suite)) == 1) {
    return {"compares-part-of-c",
            "accepts a c that differs from the hash in one byte. RFC 9381 section 5.3 compares all 16"};
  }
  return {"accepts-false-proof", "accepts a proof whose c is not the hash of its points (RFC 9381 section 5.3)"};
}

Diagnosis wrongly_refused_vrf(const Json& request) {
  const OpenedProof proof = opened(request);
  const auto mixed = [](std::string_view kind, std::string_view name) -> Diagnosis {
    return {text("refuses-mixed-order-", kind), text("refuses a valid proof whose ", name,
                                                     " has a part of small order, which RFC 9381 section 5.3 allows. ",
                                                     "Look for a subgroup check, or for -c taken modulo L")};
  };
  if (proof.key_has_torsion()) return mixed("key", "key");
  if (proof.gamma_has_torsion()) return mixed("gamma", "Gamma");
  if (proof.has_zero_nonce())
    return {"refuses-identity", "refuses a valid proof whose U and V are the identity, which RFC 9381 allows"};
  return {"refuses-valid-proof",
          text("refuses a valid proof for an alpha of ", hex_field(request, "alpha").size(), " bytes")};
}

}  // namespace

std::string vrf_suite_in(const Json& request) { return request.value("suite", "ell2"); }

Diagnosis other_vrf_suite(std::string_view asked, std::string_view found) {
  return {
      "different-suite",
      text("answers as the suite ", found, found == "draft03" ? ", the draft that Algorand and Cardano deploy," : "",
           " when asked for ", asked, ". If that is meant, test it with --suite ", found),
      true};
}

Diagnosis other_challenge_layout(VrfSuite suite, ChallengeLayout found) {
  return {"different-draft",
          text("hashes the challenge ", describe(found), ", and this suite hashes it ", describe(layout_of(suite)),
               ". Drafts of RFC 9381 differ in this, so it may follow another one"),
          true};
}

Diagnosis wrong_vrf_output(VrfSuite suite, ByteView pi, ByteView beta) {
  const Point gamma = Point::decode(pi.first(vrf_c_at)).value();
  const auto hashes = [&](const Point& point, bool closing_zero) {
    return std::ranges::equal(beta, sha512({Bytes{suite_byte(suite), 3}, point.encode(), Bytes(closing_zero ? 1 : 0)}));
  };
  const bool closing_zero = layout_of(suite).has_closing_zero;
  if (hashes(gamma, closing_zero)) {
    return {"output-without-cofactor",
            "hashes Gamma for beta, where RFC 9381 section 5.2 hashes 8 Gamma. A key can then prove several outputs "
            "for one input"};
  }
  if (hashes(gamma.times_cofactor(), !closing_zero)) {
    return {"output-of-different-draft", text("hashes beta ", closing_zero ? "without" : "with",
                                              " a closing zero byte. RFC 9381 has one, and draft03 has none")};
  }
  return {"wrong-output", "agrees on the proof, but gives another beta than RFC 9381 section 5.2 makes from Gamma"};
}

Json read_vrf_verdict(const Json& reply) {
  Json verdict = read_validity(reply);
  if (verdict["valid"] == true) verdict["beta"] = to_hex(hex_field(reply, "beta"));
  return verdict;
}

Diagnosis diagnose_vrf_verdict(const Exchange& exchange) {
  const auto& [request, expected, actual] = exchange;
  if (expected["valid"] == false) return wrongly_accepted_vrf(exchange);
  if (actual["valid"] == false) return wrongly_refused_vrf(request);
  return wrong_vrf_output(vrf_suite_named(vrf_suite_in(request)), hex_field(request, "pi"), hex_field(actual, "beta"));
}

}  // namespace touchstone::diff::primitives
