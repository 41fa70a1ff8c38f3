#include "spec/crypto/vdf/class_group.hpp"

namespace touchstone::reference {
namespace {

// gcd = u x + v y.
struct Bezout {
  Integer gcd;
  Integer u;
  Integer v;
};

Bezout bezout(const Integer& x, const Integer& y) {
  Bezout result;
  mpz_gcdext(result.gcd.get_mpz_t(), result.u.get_mpz_t(), result.v.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
  return result;
}

}  // namespace

// Dirichlet's composition, with e = gcd(f.a, g.a, (f.b + g.b) / 2) written as a combination of the three.
Form ClassGroup::multiply(const Form& f, const Form& g) const {
  const Bezout pair = bezout(f.a, g.a);
  const auto [e, of_pair, of_mean] = bezout(pair.gcd, (f.b + g.b) / 2);
  const Integer b = of_pair * (pair.u * f.a * g.b + pair.v * g.a * f.b) + of_mean * (f.b * g.b + discriminant_) / 2;
  return reduce({f.a * g.a / (e * e), b / e});
}

// Gauss's reduction.
Form ClassGroup::reduce(Form f) const {
  while (true) {
    f.b = f.a - modulo(f.a - f.b, 2 * f.a);
    const Integer c = (f.b * f.b - discriminant_) / (4 * f.a);
    if (f.a < c || (f.a == c && f.b >= 0)) return f;
    f = {c, -f.b};
  }
}

}  // namespace touchstone::reference
