#include "impl/diff/primitives/vrf_forge.hpp"

namespace touchstone::diff::primitives {
namespace {

constexpr std::size_t l_modulo_8 = 5;

Bytes challenge_of(VrfSuite suite, ChallengeLayout layout, ByteView key, ByteView h_and_gamma, const Point& u,
                   const Point& v) {
  return resized(sha512({Bytes{suite_byte(suite), 2}, layout.has_key ? key : ByteView{}, h_and_gamma, u.encode(),
                         v.encode(), Bytes(layout.has_closing_zero ? 1 : 0)}),
                 vrf_s_at - vrf_c_at);
}

// How many times a point's torsion ends up in U or V, modulo 8.
std::size_t torsion_factor(Subtraction subtraction, std::size_t c) {
  if (subtraction == Subtraction::dropping_torsion) return 0;
  return (8 - c % 8 + (subtraction == Subtraction::exact ? 0 : l_modulo_8)) % 8;
}

// L times a point is 5 times its torsion, and 5 is its own inverse modulo 8.
Point torsion_of(const Point& point) { return Integer(l_modulo_8) * (reference::group_order() * point); }

Bytes spelt(const Point& point, const Bytes& spelling) {
  return spelling.empty() ? concatenate({point.encode()}) : spelling;
}

}  // namespace

const std::vector<std::string_view>& vrf_suite_names() {
  static const std::vector<std::string_view> names{"ell2", "tai", "draft03"};
  return names;
}

VrfSuite vrf_suite_named(std::string_view name) {
  if (name == "tai") return VrfSuite::tai;
  return name == "draft03" ? VrfSuite::draft03 : VrfSuite::ell2;
}

ChallengeLayout layout_of(VrfSuite suite) { return {suite != VrfSuite::draft03, suite != VrfSuite::draft03}; }

std::string describe(ChallengeLayout layout) {
  return text(layout.has_key ? "with" : "without", " the public key and ", layout.has_closing_zero ? "with" : "without",
              " a closing zero byte");
}

const Point& torsion_point(std::size_t multiple) {
  static const std::array<Point, 8> points = [] {
    std::array<Point, 8> all;
    for (Integer y = 2; (Integer(4) * all[1]).is_identity(); ++y)
      all[1] = reference::group_order() * Point::with_y(y, false).value_or(Point());
    for (std::size_t i = 2; i < all.size(); ++i) all[i] = all[i - 1] + all[1];
    return all;
  }();
  return points[multiple % 8];
}

// U and V depend on c modulo 8, and c on them. So this guesses that remainder, and moves the nonce on until it is
// right.
Json forge(const ProofRecipe& recipe) {
  const Point key = recipe.x * Point::base() + torsion_point(recipe.key_torsion);
  const Bytes hashed_key = spelt(key, recipe.hashes_spellings ? recipe.key_spelling : Bytes{});
  const Point h = reference::hash_to_curve(recipe.suite, hashed_key, {});
  const Point gamma = recipe.x * h + torsion_point(recipe.gamma_torsion);
  const Bytes h_and_gamma =
      concatenate({h.encode(), spelt(gamma, recipe.hashes_spellings ? recipe.gamma_spelling : Bytes{})});
  const bool has_torsion = recipe.key_torsion + recipe.gamma_torsion > 0;
  for (Integer nonce = recipe.least_nonce;; ++nonce) {
    // An odd guess leaves torsion in U and V, so the ways to subtract come apart.
    const std::size_t guess = nonce.get_ui() % 4 * 2 + 1;
    const std::size_t factor = torsion_factor(recipe.subtraction, guess);
    const Point u = nonce * Point::base() + torsion_point(factor * recipe.key_torsion);
    const Point v = nonce * h + torsion_point(factor * recipe.gamma_torsion);
    const Bytes hashed = challenge_of(recipe.suite, recipe.layout, hashed_key, h_and_gamma, u, v);
    if (has_torsion && hashed[0] % 8U != guess) continue;
    const Integer c = reference::read_little_endian(hashed) ^ recipe.c_error;
    const Integer s = (nonce + c * recipe.x) % reference::group_order();
    const Bytes pi = concatenate({spelt(gamma, recipe.gamma_spelling), reference::write_little_endian(c, hashed.size()),
                                  reference::write_little_endian(s)});
    return {{"pk", to_hex(spelt(key, recipe.key_spelling))}, {"alpha", ""}, {"pi", to_hex(pi)}};
  }
}

OpenedProof::OpenedProof(VrfSuite suite, ByteView key, ByteView alpha, ByteView pi)
    : suite_(suite),
      c_(resized(pi.subspan(vrf_c_at), vrf_s_at - vrf_c_at)),
      key_(Point::decode(key).value()),
      gamma_(Point::decode(pi.first(vrf_c_at)).value()),
      h_(reference::hash_to_curve(suite, key, alpha)) {
  const Integer c = reference::read_little_endian(c_);
  const Integer s = reference::read_little_endian(pi.subspan(vrf_s_at));
  u_ = s * Point::base() - c * key_;
  v_ = s * h_ - c * gamma_;
}

bool OpenedProof::key_has_torsion() const { return !torsion_of(key_).is_identity(); }
bool OpenedProof::gamma_has_torsion() const { return !torsion_of(gamma_).is_identity(); }

std::size_t OpenedProof::wrong_bytes(ChallengeLayout layout, Subtraction subtraction) const {
  const Integer extra = (torsion_factor(subtraction, c_[0]) + c_[0]) % 8;
  const Point u = extra == 0 ? u_ : u_ + extra * torsion_of(key_);
  const Point v = extra == 0 ? v_ : v_ + extra * torsion_of(gamma_);
  const Bytes hashed = challenge_of(suite_, layout, key_.encode(), concatenate({h_.encode(), gamma_.encode()}), u, v);
  std::size_t count = 0;
  for (std::size_t i = 0; i < c_.size(); ++i) count += hashed[i] != c_[i] ? 1U : 0U;
  return count;
}

}  // namespace touchstone::diff::primitives
