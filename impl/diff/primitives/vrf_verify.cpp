#include <numeric>

#include "impl/diff/primitives/vrf.hpp"

namespace touchstone::diff::primitives {
namespace {

class VrfClaims {
 public:
  explicit VrfClaims(std::string_view suite) : name_(suite), suite_(vrf_suite_named(suite)), plain_(honest_in(suite)) {
    add("an honest proof", plain_);
    add_large_s();
    add_other_dialects();
    add_small_keys();
    add_mixed_orders();
    add_wrong_challenges();
    add_wrong_lengths();
    add_misspelt_points();
    add_odd_secrets();
    add_changed_fields();
  }

  Cases take() { return std::move(cases_); }

 private:
  static Json honest_in(std::string_view suite) {
    return honest_vrf_claim({{"op", "vrf.prove"}, {"suite", suite}, {"sk", to_hex(Digest{})}, {"alpha", ""}});
  }

  void add(std::string covers, const Json& claim) {
    cases_.push_back({std::move(covers),
                      {{"op", "vrf.verify"},
                       {"suite", name_},
                       {"pk", claim["pk"]},
                       {"alpha", claim["alpha"]},
                       {"pi", claim["pi"]}}});
  }
  void add_with(std::string covers, const std::string& name, ByteView bytes) {
    add(std::move(covers), with_hex(plain_, name, bytes));
  }
  void add_with_s(std::string covers, const Integer& s) {
    add_with(std::move(covers), "pi", patched(pi_, vrf_s_at, reference::write_little_endian(s)));
  }

  // Verifiers that look only at the top bits of s stop some multiples and not others.
  void add_large_s() {
    const Integer s = reference::read_little_endian(ByteView(pi_).subspan(vrf_s_at));
    for (const int times : {1, 2, 4, 8, 14})
      add_with_s(text("an honest proof with s + ", times == 1 ? "" : text(times), "L"),
                 s + times * reference::group_order());
    for (const unsigned bit : {253U, 254U, 255U})
      add_with_s(text("an honest proof with bit ", bit, " of s set"), s + (Integer(1) << bit));
    add_with_s("s = L", reference::group_order());
    add_with_s("s = L - 1", reference::group_order() - 1);
    add_with_s("s = 0", 0);
  }

  void add_other_dialects() {
    for (const std::string_view other : vrf_suite_names())
      if (other != name_) add(text("an honest proof of the suite ", other), honest_in(other));
    for (const ChallengeLayout layout : challenge_layouts)
      if (layout != layout_of(suite_)) add(text("a challenge hashed ", describe(layout)), forge({suite_, layout}));
  }

  static int order_of(std::size_t torsion) { return static_cast<int>(8 / std::gcd(torsion, std::size_t{8})); }

  void add_small_keys() {
    for (std::size_t torsion = 0; torsion < 8; ++torsion) {
      ProofRecipe recipe{.suite = suite_, .x = 0, .key_torsion = torsion};
      add(text("a key of order ", order_of(torsion), ", with equations that hold"), forge(recipe));
      if (torsion == 0) continue;
      recipe.subtraction = Subtraction::negating_modulo_l;
      add(text("a key of order ", order_of(torsion), ", with equations that hold for L - c"), forge(recipe));
    }
  }

  void add_mixed_orders() {
    const std::array<std::pair<Subtraction, const char*>, 3> ways{
        {{Subtraction::exact, "with equations that hold"},
         {Subtraction::negating_modulo_l, "with equations that hold only for L - c in place of -c"},
         {Subtraction::dropping_torsion, "with equations that hold only without it"}}};
    for (const auto& [subtraction, how] : ways) {
      for (std::size_t torsion = 1; torsion < 8; ++torsion) {
        if (subtraction != Subtraction::exact && 8 % torsion != 0) continue;
        const std::string part = text(" has a part of order ", order_of(torsion), ", ", how);
        add("Gamma" + part, forge({.suite = suite_, .gamma_torsion = torsion, .subtraction = subtraction}));
        add("the key" + part, forge({.suite = suite_, .key_torsion = torsion, .subtraction = subtraction}));
      }
      add(text("each of the key and Gamma has a part of order 8, ", how),
          forge({.suite = suite_, .key_torsion = 1, .gamma_torsion = 3, .subtraction = subtraction}));
    }
  }

  void add_wrong_challenges() {
    for (unsigned byte = 0; byte < vrf_s_at - vrf_c_at; ++byte) {
      add(text("only byte ", byte, " of c is not the hash"),
          forge({.suite = suite_, .c_error = Integer(1) << (8 * byte + byte % 8)}));
    }
  }

  void add_wrong_lengths() {
    for (const std::size_t size : {81U, 79U, 96U, 128U, 48U, 0U})
      add_with(text("an honest proof, cut or padded to length ", size), "pi", resized(pi_, size));
    for (const std::size_t size : {33U, 31U, 64U, 0U})
      add_with(text("an honest key, cut or padded to length ", size), "pk", resized(key_, size));
    // Padding with zeros would make these whole again.
    for (const char* name : {"pi", "pk"}) {
      for (ProofRecipe recipe{.suite = suite_, .x = 2};; ++recipe.x) {
        const bool is_key = name == std::string_view("pk");
        if (is_key && (recipe.x * Point::base()).encode().back() != 0) continue;
        const Json claim = forge(recipe);
        const Bytes bytes = hex_field(claim, name);
        if (bytes.back() != 0) continue;
        add(text(name, " without the zero byte at its end"), with_hex(claim, name, resized(bytes, bytes.size() - 1)));
        break;
      }
    }
  }

  // Only points of small order have both a second spelling and a known logarithm.
  void add_misspelt_points() {
    const Integer& p = reference::field::prime();
    const Integer sign = Integer(1) << 255;
    const std::array<Integer, 6> spellings{p + 1, sign + 1, sign + p + 1, sign + p - 1, p, sign + p};
    for (const Integer& number : spellings) {
      const Bytes spelling = reference::write_little_endian(number, 32);
      const Integer y = number % sign % p;
      const Digest point = Point::with_y(y, y == 0 && number >= sign).value().encode();
      std::size_t torsion = 0;
      while (torsion_point(torsion).encode() != point) ++torsion;
      for (const bool as_sent : {true, false}) {
        const std::string how = text(" is a second spelling of a point of order ", order_of(torsion), ", hashed ",
                                     as_sent ? "as sent" : "in its first spelling");
        add("the key" + how, forge({.suite = suite_,
                                    .x = 0,
                                    .key_torsion = torsion,
                                    .key_spelling = spelling,
                                    .hashes_spellings = as_sent}));
        add("the key is the identity, and Gamma" + how, forge({.suite = suite_,
                                                               .x = 0,
                                                               .gamma_torsion = torsion,
                                                               .gamma_spelling = spelling,
                                                               .hashes_spellings = as_sent}));
      }
    }
    const Digest off_curve = reference::write_little_endian(2);
    add("the key is off the curve, and the proof fits the identity",
        forge({.suite = suite_, .x = 0, .key_spelling = concatenate({off_curve})}));
    add_with("the key is off the curve", "pk", off_curve);
    add_with("Gamma is off the curve", "pi", patched(pi_, 0, off_curve));
  }

  void add_odd_secrets() {
    const Integer last = reference::group_order() - 1;
    add("the nonce is 0, so U and V are the identity", forge({.suite = suite_, .least_nonce = 0}));
    add("the nonce is L - 1", forge({.suite = suite_, .least_nonce = last}));
    add("the key is B, so Gamma is H", forge({.suite = suite_, .x = 1}));
    add("the key is -B", forge({.suite = suite_, .x = last}));
    add("the key is B and the nonce is 0, so s = c", forge({.suite = suite_, .x = 1, .least_nonce = 0}));
  }

  void add_changed_fields() {
    add_with("another alpha", "alpha", Bytes{0});
    add_with("the key is negated", "pk", flipped(key_, 31, 0x80));
    add_with("Gamma is negated", "pi", flipped(pi_, 31, 0x80));
    add_with("Gamma is the identity", "pi", patched(pi_, 0, Point().encode()));
    add_with("c = 0", "pi", patched(pi_, vrf_c_at, Bytes(vrf_s_at - vrf_c_at)));
    add_with("one bit of s is changed", "pi", flipped(pi_, vrf_s_at));
    add_with("a proof of zeros", "pi", Bytes(vrf_proof_size));
    add_with("a proof of ff bytes", "pi", Bytes(vrf_proof_size, 0xff));
  }

  std::string_view name_;
  VrfSuite suite_;
  Json plain_;
  Bytes key_ = hex_field(plain_, "pk");
  Bytes pi_ = hex_field(plain_, "pi");
  Cases cases_;
};

Cases vrf_verify_cases(std::string_view suite) {
  Cases cases = pointed_vrf_claims(suite);
  const Cases honest = vrf_prove_cases(suite);
  for (const Case& one : std::span(honest).subspan(1))
    cases.push_back(shrinkable("an honest proof: " + one.covers, one.request, simpler_vrf_prove, honest_vrf_claim));
  const Json longest = cases.back().request;
  const Bytes alpha = hex_field(longest, "alpha");
  cases.push_back({"the end of a long alpha is changed", with_hex(longest, "alpha", flipped(alpha, alpha.size() - 1))});
  return cases;
}

}  // namespace

Json honest_vrf_claim(const Json& prove_request) {
  const Json proof = fast_reply(prove_request);
  return {{"op", "vrf.verify"},
          {"suite", prove_request["suite"]},
          {"pk", proof["pk"]},
          {"alpha", prove_request["alpha"]},
          {"pi", proof["pi"]}};
}

Cases pointed_vrf_claims(std::string_view suite) { return VrfClaims(suite).take(); }

Case drawn_vrf_claim(std::string_view suite, Choices& choices) {
  Case honest = shrinkable("", drawn_vrf_prove(suite, choices).request, simpler_vrf_prove, honest_vrf_claim);
  if (choices.chance(1, 2)) return honest;
  const std::string name = choices.chance(1, 4) ? "pk" : "pi";
  const Bytes bytes = hex_field(honest.request, name);
  const std::uint64_t bit = choices.below(8 * bytes.size());
  return {text("an honest proof with bit ", bit, " of ", name, " changed"),
          with_hex(honest.request, name, flipped(bytes, bit / 8, static_cast<std::uint8_t>(1U << (bit % 8))))};
}

Examiner vrf_verify_examiner() {
  return {"vrf.verify", vrf_suite_names(), vrf_verify_cases,    drawn_vrf_claim,
          100,          read_vrf_verdict,  diagnose_vrf_verdict};
}

}  // namespace touchstone::diff::primitives
