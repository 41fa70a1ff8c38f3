#include "spec/crypto/edwards25519.hpp"

namespace touchstone::reference {
namespace field {

const Integer& prime() {
  static const Integer value = (Integer(1) << 255) - 19;
  return value;
}

Integer reduce(Integer value) { return modulo(std::move(value), prime()); }

Integer divide(const Integer& numerator, const Integer& denominator) {
  return reduce(numerator * power(denominator, prime() - 2, prime()));
}

std::optional<Integer> square_root(const Integer& value) {
  // The prime is 5 modulo 8, so this power is a root of the value or of its negative.
  static const Integer root_of_minus_one = power(2, (prime() - 1) / 4, prime());
  Integer root = power(value, (prime() + 3) / 8, prime());
  if (reduce(root * root - value) != 0) root = reduce(root * root_of_minus_one);
  if (reduce(root * root - value) != 0) return std::nullopt;
  return root % 2 == 0 ? root : reduce(-root);
}

}  // namespace field

namespace {

using field::reduce;

const Integer& curve_d() {
  static const Integer value = field::divide(-121665, 121666);
  return value;
}

}  // namespace

const Integer& group_order() {
  static const Integer value = (Integer(1) << 252) + Integer("27742317777372353535851937790883648493");
  return value;
}

const Point& Point::base() {
  static const Point value = with_y(field::divide(4, 5), false).value();
  return value;
}

std::optional<Point> Point::with_y(const Integer& y, bool odd_x) {
  const auto x = field::square_root(field::divide(y * y - 1, curve_d() * y * y + 1));
  if (!x || (*x == 0 && odd_x)) return std::nullopt;
  return Point(odd_x ? reduce(-*x) : *x, y);
}

std::optional<Point> Point::decode(ByteView bytes) {
  if (bytes.size() != 32) return std::nullopt;
  const Integer y = read_little_endian(bytes) % (Integer(1) << 255);
  if (y >= field::prime()) return std::nullopt;
  return with_y(y, bytes.back() >= 0x80);
}

Digest Point::encode() const {
  const Integer sign = field::divide(x_, z_) % 2;
  return write_little_endian(field::divide(y_, z_) + (sign << 255));
}

// The complete addition law of RFC 8032, 5.1.4; it also doubles.
Point operator+(const Point& p, const Point& q) {
  const Integer a = reduce((p.y_ - p.x_) * (q.y_ - q.x_));
  const Integer b = reduce((p.y_ + p.x_) * (q.y_ + q.x_));
  const Integer c = reduce(2 * curve_d() * p.t_ * q.t_);
  const Integer d = reduce(2 * p.z_ * q.z_);
  Point sum;
  sum.x_ = reduce((b - a) * (d - c));
  sum.y_ = reduce((d + c) * (b + a));
  sum.z_ = reduce((d - c) * (d + c));
  sum.t_ = reduce((b - a) * (b + a));
  return sum;
}

Point operator-(const Point& p, Point q) {
  q.x_ = reduce(-q.x_);
  q.t_ = reduce(-q.t_);
  return p + q;
}

Point operator*(const Integer& scalar, const Point& p) {
  Point product;
  for (std::size_t bit = mpz_sizeinbase(scalar.get_mpz_t(), 2); bit-- > 0;) {
    product = product + product;
    if (mpz_tstbit(scalar.get_mpz_t(), bit) != 0) product = product + p;
  }
  return product;
}

}  // namespace touchstone::reference
