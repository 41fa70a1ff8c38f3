#pragma once

#include <algorithm>

#include "impl/crypto/curve/kernels.hpp"

// The kernels, once for every way of holding points. A `Lanes` type has a group law on `width` points at a time, and:
//   load(source), lane(point, i)   move points in and out; source(i) is the CurvePoint for lane i
//   Digits(source, bits)           cuts the scalars source(i) into signed digits
//   pick(table, digit)             the multiple that each lane's digit names, from a Table or a BaseRow
// Spare lanes repeat the last job.

namespace touchstone::fast {
// Each code path compiles these for its own instruction set, so the linker must not merge the copies.
namespace {

template <class Lanes>
struct Ladders {
  using Point = typename Lanes::Point;
  using Digits = typename Lanes::Digits;
  using Table = std::array<typename Lanes::Addend, 9>;  // 0 to 8 times a point.

  static constexpr unsigned window = 4;
  static constexpr std::size_t scalar_digits = 64;
  static constexpr std::size_t challenge_digits = 33;

  // Calls `work` with a function from a lane to its job, and gives the lanes of what it returns to `keep`.
  template <class Job, class Work, class Keep>
  static void side_by_side(std::span<Job> jobs, const Work& work, const Keep& keep) {
    for (std::size_t first = 0; first < jobs.size(); first += Lanes::width) {
      const std::size_t count = std::min(Lanes::width, jobs.size() - first);
      const Point points = work([&](std::size_t lane) -> Job& { return jobs[first + std::min(lane, count - 1)]; });
      for (std::size_t lane = 0; lane < count; ++lane) keep(first + lane) = Lanes::lane(points, lane);
    }
  }

  static Table table_of(Point p) {
    Table table;
    table[0] = Lanes::addend(Lanes::identity());
    table[1] = Lanes::addend(p);
    for (std::size_t i = 2; i < table.size(); ++i) {
      Lanes::add(p, table[1]);
      table[i] = Lanes::addend(p);
    }
    return table;
  }

  struct Term {
    template <class Jobs, class Job>
    Term(const Jobs& job, Scalar Job::* scalar, CurvePoint Job::* point, std::size_t digit_count)
        : table(table_of(Lanes::load([&](std::size_t i) -> const CurvePoint& { return job(i).*point; }))),
          digits([&](std::size_t i) -> const Scalar& { return job(i).*scalar; }, window),
          length(digit_count) {}

    Table table;
    Digits digits;
    std::size_t length;
  };

  // The terms share their doublings. The last is the longest.
  static Point sum_of(std::initializer_list<const Term*> terms) {
    const Term* longest = *std::prev(terms.end());
    Point sum = Lanes::identity();
    for (std::size_t index = longest->length; index-- > 0;) {
      for (const Term* term : terms) {
        const bool doubling_follows = term == longest && index > 0;
        if (index < term->length) Lanes::add(sum, Lanes::pick(term->table, term->digits[index]), !doubling_follows);
        if (doubling_follows) Lanes::double_times(sum, window);
      }
    }
    return sum;
  }

  static Point plus_base_multiple(Point sum, const Digits& digits) {
    const std::span<const BaseRow> rows = base_table();
    for (std::size_t index = 0; index < rows.size(); ++index) Lanes::add(sum, Lanes::pick(rows[index], digits[index]));
    return sum;
  }

  static void times_cofactor(std::span<CurvePoint> points) {
    const auto work = [](const auto& job) {
      Point p = Lanes::load(job);
      Lanes::double_times(p, 3);
      return p;
    };
    side_by_side(points, work, [&](std::size_t i) -> CurvePoint& { return points[i]; });
  }

  static void multiply(std::span<const Multiple> jobs, std::span<CurvePoint> results) {
    const auto work = [](const auto& job) {
      const Term term(job, &Multiple::scalar, &Multiple::point, scalar_digits);
      return sum_of({&term});
    };
    side_by_side(jobs, work, [&](std::size_t i) -> CurvePoint& { return results[i]; });
  }

  static void multiply_base(std::span<const Scalar> scalars, std::span<CurvePoint> results) {
    const auto work = [](const auto& job) { return plus_base_multiple(Lanes::identity(), Digits(job, base_window)); };
    side_by_side(scalars, work, [&](std::size_t i) -> CurvePoint& { return results[i]; });
  }

  static void u_commitments(std::span<const Equations> jobs, std::span<Commitments> results) {
    const auto work = [](const auto& job) {
      const Term key(job, &Equations::c, &Equations::minus_key, challenge_digits);
      return plus_base_multiple(sum_of({&key}),
                                Digits([&](std::size_t i) -> const Scalar& { return job(i).s; }, base_window));
    };
    side_by_side(jobs, work, [&](std::size_t i) -> CurvePoint& { return results[i].u; });
  }

  static void v_commitments(std::span<const Equations> jobs, std::span<Commitments> results) {
    const auto work = [](const auto& job) {
      const Term h(job, &Equations::s, &Equations::h, scalar_digits);
      const Term gamma(job, &Equations::c, &Equations::minus_gamma, challenge_digits);
      return sum_of({&gamma, &h});
    };
    side_by_side(jobs, work, [&](std::size_t i) -> CurvePoint& { return results[i].v; });
  }

  static void commitments(std::span<const Equations> jobs, std::span<Commitments> results) {
    u_commitments(jobs, results);
    v_commitments(jobs, results);
  }
};

// One squaring must wait for the last, so one or two chains of them take turns.
template <class F, std::size_t chains>
struct Raising {
  using Values = std::array<F, chains>;

  // x^(2^count) y
  [[gnu::noinline]] static Values shifted_times(const Values& x, unsigned count, const Values& y) {
    F first = x.front();
    typename F::Sum second = x.back();
    while (count-- > 0) {
      const typename F::Sum next = square(first);
      if constexpr (chains == 2) second = square(second);
      first = next;
    }
    if constexpr (chains == 2) return {first * y[0], F(second) * y[1]};
    return {first * y[0]};
  }

  // The exponent is 250 ones, a zero and a one. Each name gives a number of ones.
  static Values raised(const Values& x1) {
    const Values x2 = shifted_times(x1, 1, x1);
    const Values x5 = shifted_times(shifted_times(x2, 2, x2), 1, x1);
    const Values x10 = shifted_times(x5, 5, x5);
    const Values x25 = shifted_times(shifted_times(x10, 10, x10), 5, x5);
    const Values x50 = shifted_times(x25, 25, x25);
    const Values x125 = shifted_times(shifted_times(x50, 50, x50), 25, x25);
    return shifted_times(shifted_times(x125, 125, x125), 2, x1);
  }

  static void raise(std::span<Field> values) {
    for (std::size_t first = 0; first < values.size(); first += chains * F::width) {
      const std::size_t count = std::min(chains * F::width, values.size() - first);
      Values x;
      for (std::size_t i = 0; i < chains; ++i) {
        x[i] = F::from_lanes(
            [&](std::size_t lane) -> const Field& { return values[first + std::min(i * F::width + lane, count - 1)]; });
      }
      x = raised(x);
      for (std::size_t i = 0; i < count; ++i) values[first + i] = x[i / F::width].lane(i % F::width);
    }
  }
};

}  // namespace
}  // namespace touchstone::fast
