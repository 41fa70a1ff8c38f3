#pragma once

#include <algorithm>

#include "impl/crypto/progress.hpp"
#include "impl/crypto/vdf/number.hpp"

// Powers in a ResidueGroup or a FormGroup.

namespace touchstone::fast {

template <class Group>
using ElementIn = typename Group::Element;

// Does the squarings of one evaluation, and tells the listener between stretches of them.
class Evaluation {
 public:
  Evaluation(const Progress& progress, std::uint64_t total) : progress_(progress), total_(total) { report(); }

  template <class Group, class Element>
  void square(Group& group, Element& x, std::uint64_t count) {
    while (count > 0) {
      const std::uint64_t stretch = std::min(count, stretch_length - done_ % stretch_length);
      group.square(x, stretch);
      count -= stretch;
      done_ += stretch;
      if (done_ % stretch_length == 0 || done_ == total_) report();
    }
  }

 private:
  static constexpr std::uint64_t stretch_length = 1U << 16U;

  void report() const {
    if (progress_) progress_(done_, total_);
  }

  const Progress& progress_;
  std::uint64_t total_;
  std::uint64_t done_ = 0;
};

// Starts as the identity, and spares the work of multiplying that.
template <class Group>
class Product {
 public:
  void multiply(Group& group, const ElementIn<Group>& factor) {
    if (empty_) {
      value_ = factor;
      empty_ = false;
    } else {
      group.multiply(value_, factor);
    }
  }
  void multiply(Group& group, const Product& other) {
    if (!other.empty_) multiply(group, other.value_);
  }
  void square(Group& group, std::uint64_t count) {
    if (!empty_ && count > 0) group.square(value_, count);
  }
  TOUCHSTONE_INLINE void prefetch() const { Group::prefetch(value_); }
  void clear() { empty_ = true; }
  [[nodiscard]] ElementIn<Group> value(const Group& group) const { return empty_ ? group.identity() : value_; }

 private:
  ElementIn<Group> value_;
  bool empty_ = true;
};

template <class Group>
struct Power {
  const ElementIn<Group>& base;
  const Number& exponent;
};

// By sliding windows, with the squarings shared among the factors.
template <class Group>
ElementIn<Group> product_of_powers(Group& group, std::initializer_list<Power<Group>> powers) {
  constexpr unsigned window = 4;
  constexpr std::size_t odd_digits = 1U << (window - 1);
  std::vector<ElementIn<Group>> odd_powers;
  std::vector<std::pair<std::size_t, std::size_t>> factors;  // A bit's position, and an index in odd_powers.
  for (const auto& [base, exponent] : powers) {
    for (std::size_t bit = 0; bit < bits_in(exponent); ++bit) {
      const Word digit = bits_at(exponent, bit, window);
      if (digit % 2 == 0) continue;
      factors.emplace_back(bit, odd_powers.size() + digit / 2);
      bit += window - 1;
    }
    ElementIn<Group> step = base;
    group.square(step, 1);
    odd_powers.push_back(base);
    for (std::size_t i = 1; i < odd_digits; ++i) {
      odd_powers.push_back(odd_powers.back());
      group.multiply(odd_powers.back(), step);
    }
  }
  std::ranges::sort(factors);
  Product<Group> product;
  for (std::size_t i = factors.size(); i-- > 0;) {
    product.multiply(group, odd_powers[factors[i].second]);
    product.square(group, factors[i].first - (i > 0 ? factors[i - 1].first : 0));
  }
  return product.value(group);
}

}  // namespace touchstone::fast
