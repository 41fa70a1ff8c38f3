#pragma once

#include <optional>

#include "spec/crypto/integer.hpp"

// The curve -x^2 + y^2 = 1 + d x^2 y^2 modulo 2^255 - 19, written for reading. Its time depends on secrets.

namespace touchstone::reference {

namespace field {

const Integer& prime();
Integer reduce(Integer value);
// Division by zero gives zero.
Integer divide(const Integer& numerator, const Integer& denominator);
// The even root, if there is one.
std::optional<Integer> square_root(const Integer& value);

}  // namespace field

// L, the order of the base point.
const Integer& group_order();

class Point {
 public:
  Point() = default;  // The identity.
  Point(const Integer& x, const Integer& y) : x_(x), y_(y), t_(field::reduce(x * y)) {}
  static const Point& base();
  // RFC 8032, 5.1.3: refuses a y that is not reduced, and a sign bit on x = 0.
  static std::optional<Point> decode(ByteView bytes);
  static std::optional<Point> with_y(const Integer& y, bool odd_x);

  [[nodiscard]] Digest encode() const;
  [[nodiscard]] Point times_cofactor() const { return Integer(8) * *this; }
  [[nodiscard]] bool is_identity() const { return x_ == 0 && y_ == z_; }

  friend Point operator+(const Point& p, const Point& q);
  friend Point operator-(const Point& p, Point q);
  // The scalar is not reduced, which matters for points outside the prime-order subgroup.
  friend Point operator*(const Integer& scalar, const Point& p);

 private:
  // Extended coordinates: the point is (x/z, y/z), and t = xy/z.
  Integer x_ = 0;
  Integer y_ = 1;
  Integer z_ = 1;
  Integer t_ = 0;
};

}  // namespace touchstone::reference
