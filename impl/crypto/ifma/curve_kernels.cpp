#ifdef __x86_64__

#include <algorithm>

#include "impl/crypto/curve/kernels.hpp"
#include "impl/crypto/ifma/field_lanes.hpp"
#include "impl/crypto/ifma/sha512_lanes.hpp"

TOUCHSTONE_BEGIN_IFMA
#include "impl/crypto/curve/formulas.hpp"
#include "impl/crypto/curve/ladders.hpp"

namespace touchstone::fast::ifma {
namespace {

struct DigitLanes {
  Vector magnitude;
  LaneMask negative;
};

// signed_digit, for scalars that each fill `spread` lanes.
template <std::size_t spread>
class ScalarLanes {
 public:
  template <class Source>
  ScalarLanes(const Source& source, unsigned window) : bits_(window) {
    for (std::size_t lane = 0; lane < 8; ++lane) {
      const auto words = std::bit_cast<std::array<Word, 4>>(source(lane / spread));
      for (std::size_t i = 0; i < words.size(); ++i) words_[i + 1][lane] = words[i];
    }
  }

  DigitLanes operator[](std::size_t index) const {
    const std::size_t start = index * bits_ + 63;
    const Vector from_start = words_[start / 64] >> (start % 64) | words_[start / 64 + 1] << 1U << (63 - start % 64);
    const Vector window = from_start & low_bits(bits_ + 1);
    const __m512i digit = raw(((window + 1) >> 1U) - (window >> bits_ << bits_));
    return {typed(_mm512_abs_epi64(digit)), _mm512_movepi64_mask(digit)};
  }

 private:
  Vector words_[6] = {};
  unsigned bits_;
};

// Eight points, one in each lane: the most work in a given time.
struct EightPoints : EdwardsLaw<FieldLanes> {
  static constexpr std::size_t width = 8;
  using Digits = ScalarLanes<1>;

  template <class Source>
  static Point load(const Source& source) {
    const auto coordinate = [&](Field CurvePoint::* which) {
      return FieldLanes::from_lanes([&](std::size_t lane) -> const Field& { return source(lane).*which; });
    };
    return {coordinate(&CurvePoint::x), coordinate(&CurvePoint::y), coordinate(&CurvePoint::z),
            coordinate(&CurvePoint::t)};
  }
  static CurvePoint lane(const Point& p, std::size_t i) { return {p.x.lane(i), p.y.lane(i), p.z.lane(i), p.t.lane(i)}; }

  template <class Kind>
  TOUCHSTONE_INLINE static void negate_if(LaneMask mask, Kind& q) {
    const FieldLanes sum = q.sum;
    q.sum = choose(mask, q.difference, sum);
    q.difference = choose(mask, sum, q.difference);
    q.t2d = choose<SumLanes>(mask, SumLanes{} - q.t2d, q.t2d);
  }

  static Addend pick(const std::array<Addend, 9>& table, const DigitLanes& digit) {
    FieldLanes sum = table[0].sum;
    FieldLanes difference = table[0].difference;
    FieldLanes t2d = table[0].t2d;
    FieldLanes z2 = table[0].z2;
    for (std::size_t i = 1; i < table.size(); ++i) {
      const LaneMask mask = lanes_equal(digit.magnitude, i);
      sum = choose(mask, table[i].sum, sum);
      difference = choose(mask, table[i].difference, difference);
      t2d = choose(mask, table[i].t2d, t2d);
      z2 = choose(mask, table[i].z2, z2);
    }
    Addend q{sum, difference, t2d, z2};
    negate_if(digit.negative, q);
    return q;
  }

  static AffineAddend pick(const BaseRow& row, const DigitLanes& digit) {
    const LaneMask zero = lanes_equal(digit.magnitude, 0);
    const auto coordinate = [&](std::size_t which, Word of_identity) {
      FieldLanes value;
      TOUCHSTONE_UNROLL
      for (std::size_t limb = 0; limb < 5; ++limb) {
        const Word* entries = row.coordinates[which][limb].data();
        value.limbs[limb] = choose(zero, broadcast(limb == 0 ? of_identity : 0),
                                   permute(load_vector(entries), load_vector(entries + 8), digit.magnitude - 1));
      }
      return value;
    };
    AffineAddend q{coordinate(0, 1), coordinate(1, 1), coordinate(2, 0)};
    negate_if(digit.negative, q);
    return q;
  }
};

// Two points, with x, y, z and t in four lanes each: the shortest time for one proof. The four products at each stage
// of EdwardsLaw's formulas become one, and the names are the same.
struct TwoPoints {
  static constexpr std::size_t width = 2;
  using Digits = ScalarLanes<4>;
  using Point = SumLanes;     // A product.
  using Addend = FieldLanes;  // y - x, y + x, 2z, 2dt

  template <int a, int b, int c, int d, class Kind>
  TOUCHSTONE_INLINE static Kind shuffled(const Kind& x) {
    Kind result;
    TOUCHSTONE_UNROLL
    for (std::size_t i = 0; i < 5; ++i)
      result.limbs[i] = __builtin_shufflevector(x.limbs[i], x.limbs[i], a, b, c, d, a + 4, b + 4, c + 4, d + 4);
    return result;
  }

  static constexpr LaneMask lane_0 = 0x11;
  static constexpr LaneMask lane_1 = 0x22;
  static constexpr LaneMask lane_2 = 0x44;
  static constexpr LaneMask lane_3 = 0x88;

  template <class Source>
  static FieldLanes load(const Source& source) {
    constexpr std::array coordinates{&CurvePoint::x, &CurvePoint::y, &CurvePoint::z, &CurvePoint::t};
    return FieldLanes::from_lanes([&](std::size_t i) -> const Field& { return source(i / 4).*coordinates[i % 4]; });
  }
  static CurvePoint lane(const FieldLanes& p, std::size_t i) {
    return {p.lane(4 * i), p.lane(4 * i + 1), p.lane(4 * i + 2), p.lane(4 * i + 3)};
  }
  static Point identity() { return choose(lane_1 | lane_2, FieldLanes::in_every_lane(Field::of(1)), FieldLanes{}); }

  TOUCHSTONE_INLINE static FieldLanes difference_and_sum(const Point& p) {
    const SumLanes swapped = shuffled<1, 0, 3, 2>(p);
    return choose(lane_0, swapped - p, choose(lane_1, swapped + p, p));
  }

  static Addend addend(const Point& p) {
    const FieldLanes small =
        choose(lane_2, FieldLanes::in_every_lane(Field::of(2)), FieldLanes::in_every_lane(Field::of(1)));
    return difference_and_sum(p) * choose(lane_3, FieldLanes::in_every_lane(curve_constants().twice_d), small);
  }

  TOUCHSTONE_INLINE static Point from_ehgf(const FieldLanes& ehgf) {
    return shuffled<0, 1, 2, 0>(ehgf) * shuffled<3, 2, 3, 1>(ehgf);
  }

  [[gnu::noinline]] static void double_times(Point& point, unsigned count) {
    Point p = point;
    while (count-- > 0) {
      // x^2, y^2, z^2 and (x + y)^2.
      const SumLanes squares = square(choose(lane_3, shuffled<0, 0, 0, 0>(p) + shuffled<1, 1, 1, 1>(p), p));
      const SumLanes xx = shuffled<0, 0, 0, 0>(squares);
      const SumLanes yy = shuffled<1, 1, 1, 1>(squares);
      const SumLanes rest = shuffled<3, 1, 1, 2>(squares);
      const SumLanes added = choose(lane_1 | lane_3, rest + xx, rest) + choose(lane_3, rest, SumLanes{});
      const SumLanes taken = choose(lane_0 | lane_2, xx, SumLanes{}) + choose(lane_0 | lane_3, yy, SumLanes{});
      p = from_ehgf(added - taken);
    }
    point = p;
  }

  [[gnu::noinline]] static void add(Point& p, const Addend& q, bool /*with_t*/ = true) {
    const SumLanes abdc = difference_and_sum(p) * q;
    const SumLanes swapped = shuffled<1, 0, 3, 2>(abdc);
    p = from_ehgf(choose(lane_0 | lane_3, swapped - abdc, swapped + abdc));
  }

  static Addend pick(const std::array<Addend, 9>& table, const DigitLanes& digit) {
    Addend q = table[0];
    for (std::size_t i = 1; i < table.size(); ++i) q = choose(lanes_equal(digit.magnitude, i), table[i], q);
    const auto negative = choose<SumLanes>(lane_3, SumLanes{} - q, shuffled<1, 0, 2, 3>(q));
    return choose<SumLanes>(digit.negative, negative, q);
  }
};

void hash_all(std::span<const ByteView> messages, std::span<Digest512> digests) {
  if (messages.size() <= 2) return portable_curve_kernels().hash(messages, digests);
  sha512_side_by_side(messages, digests);
}

void raise(std::span<Field> values) {
  if (values.size() == 1) return portable_curve_kernels().raise(values);
  if (values.size() <= FieldLanes::width) return Raising<FieldLanes, 1>::raise(values);
  Raising<FieldLanes, 2>::raise(values);
}

void times_cofactor(std::span<CurvePoint> points) {
  if (points.size() <= TwoPoints::width) return Ladders<TwoPoints>::times_cofactor(points);
  Ladders<EightPoints>::times_cofactor(points);
}

void multiply(std::span<const Multiple> jobs, std::span<CurvePoint> results) {
  if (jobs.size() <= TwoPoints::width) return Ladders<TwoPoints>::multiply(jobs, results);
  Ladders<EightPoints>::multiply(jobs, results);
}

// U has the shape of V, with the base point for H and the key for Gamma. So one proof fills both halves.
void commitments(std::span<const Equations> jobs, std::span<Commitments> results) {
  if (jobs.size() > 2) return Ladders<EightPoints>::commitments(jobs, results);
  for (std::size_t k = 0; k < jobs.size(); ++k) {
    const Equations& job = jobs[k];
    std::array<Commitments, 2> both;
    Ladders<TwoPoints>::v_commitments(std::array{Equations{job.s, job.c, {}, base_point(), job.minus_key}, job}, both);
    results[k] = {both[0].v, both[1].v};
  }
}

}  // namespace
}  // namespace touchstone::fast::ifma
TOUCHSTONE_END_IFMA

namespace touchstone::fast {

const CurveKernels& ifma_curve_kernels() {
  static constexpr CurveKernels kernels{
      ifma::hash_all,   ifma::raise, ifma::times_cofactor, ifma::multiply, Ladders<ifma::EightPoints>::multiply_base,
      ifma::commitments};
  return kernels;
}

}  // namespace touchstone::fast

#endif
