#pragma once

#include "impl/crypto/curve/kernels.hpp"

// The group law, once for a Field and for lanes of them. F::Sum is a value that has not been carried, and turning it
// into an F carries it where F needs that. The formulas are Hisil, Wong, Carter and Dawson's, and hold for all points.

namespace touchstone::fast {
// Each code path compiles these for its own instruction set, so the linker must not merge the copies.
namespace {

template <class F>
struct EdwardsLaw {
  using Point = Extended<F>;
  using Sum = typename F::Sum;

  struct Addend {
    F sum, difference, t2d;  // y + x, y - x and 2dt.
    F z2;
  };
  // With z = 1.
  struct AffineAddend {
    F sum, difference, t2d;
  };

  static Point identity() {
    const F one = F::in_every_lane(Field::of(1));
    return {F{}, one, one, F{}};
  }

  static Addend addend(const Point& p) {
    return {p.y + p.x, p.y - p.x, p.t * F::in_every_lane(curve_constants().twice_d), p.z + p.z};
  }

  // Only an addition reads t, so only the last doubling makes it. In both functions a product is carried one product
  // after it is made, so that the processor has other work while it waits.
  [[gnu::noinline]] static void double_times(Point& p, unsigned count) {
    while (count-- > 0) {
      const Sum yy = square(p.y);
      const Sum xx = square(p.x);
      const Sum zz = square(p.z);
      const Sum xy = p.x * p.y;
      const F g = yy - xx;
      const F h = yy + xx;
      const F f = zz + zz + xx - yy;
      const Sum y = g * h;
      const F e = xy + xy;
      const Sum x = e * f;
      p.y = y;
      const Sum z = f * g;
      p.x = x;
      p.z = z;
      if (count == 0) p.t = e * h;
    }
  }

  template <class Kind>
  [[gnu::noinline]] static void add(Point& p, const Kind& q, bool with_t = true) {
    const F difference = p.y - p.x;
    const F sum = p.y + p.x;
    const Sum c = p.t * q.t2d;
    Sum d = p.z + p.z;
    if constexpr (std::is_same_v<Kind, Addend>) d = p.z * q.z2;
    const Sum a = difference * q.difference;
    const F f = d - c;
    const F g = d + c;
    const Sum b = sum * q.sum;
    const Sum z = f * g;
    const F e = b - a;
    const F h = b + a;
    const Sum y = g * h;
    p.z = z;
    const Sum x = e * f;
    p.y = y;
    p.x = x;
    if (with_t) p.t = e * h;
  }
};

}  // namespace
}  // namespace touchstone::fast
