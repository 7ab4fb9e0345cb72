// Four numbers that are worked on side by side, one for each of four points. The functions have twins for a plain
// number, so that one template serves a single point and a batch.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

namespace crackfront {

struct Lanes {
  static constexpr int size = 4;
  using Packed = double __attribute__((vector_size(32), aligned(8)));

  Packed at;

  Lanes() = default;
  Lanes(double all) : at{all, all, all, all} {}

  Lanes& operator+=(const Lanes& other) {
    at += other.at;
    return *this;
  }
  Lanes& operator-=(const Lanes& other) {
    at -= other.at;
    return *this;
  }
  Lanes& operator*=(const Lanes& other) {
    at *= other.at;
    return *this;
  }
  Lanes& operator/=(const Lanes& other) {
    at /= other.at;
    return *this;
  }
  double sum() const { return (at[0] + at[1]) + (at[2] + at[3]); }
};

inline Lanes operator+(const Lanes& left, const Lanes& right) { return Lanes(left) += right; }
inline Lanes operator-(const Lanes& left, const Lanes& right) { return Lanes(left) -= right; }
inline Lanes operator*(const Lanes& left, const Lanes& right) { return Lanes(left) *= right; }
inline Lanes operator/(const Lanes& left, const Lanes& right) { return Lanes(left) /= right; }
inline Lanes operator-(const Lanes& value) { return -1 * value; }

inline double if_positive(double test, double then, double otherwise) { return test > 0 ? then : otherwise; }
inline Lanes if_positive(const Lanes& test, const Lanes& then, const Lanes& otherwise) {
  Lanes result;
  result.at = test.at > 0 ? then.at : otherwise.at;
  return result;
}

inline double larger_of(double left, double right) { return std::max(left, right); }
inline Lanes larger_of(const Lanes& left, const Lanes& right) {
  Lanes result;
  result.at = left.at < right.at ? right.at : left.at;
  return result;
}

inline double square_root(double value) { return std::sqrt(value); }
inline Lanes square_root(const Lanes& value) {
  Lanes result;
  result.at =
      Lanes::Packed{std::sqrt(value.at[0]), std::sqrt(value.at[1]), std::sqrt(value.at[2]), std::sqrt(value.at[3])};
  return result;
}

template <class Real>
Real magnitude_of(const Real& value) {
  return larger_of(value, -value);
}

inline bool all_below(double value, double limit) { return value < limit; }
inline bool all_below(const Lanes& value, double limit) {
  return std::max(std::max(value.at[0], value.at[1]), std::max(value.at[2], value.at[3])) < limit;
}

template <class Real>
using Triple = std::array<Real, 3>;

// Either may be of lanes or of plain numbers.
template <class Left, class Right>
auto dot_of(const Left& left, const Right& right) {
  return left[0] * right[0] + left[1] * right[1] + left[2] * right[2];
}

}  // namespace crackfront
