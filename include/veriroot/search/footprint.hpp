// Policy: boxes on a scale that is absolute near 0 and relative far from it, to tell how large and close they are.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <veriroot/linalg/box.hpp>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/simd/approximate.hpp>

namespace veriroot::detail {

/// x up to 1, and 1 + log x beyond. It is odd, and finite at infinity.
[[nodiscard, gnu::noinline]] inline double compressed(double x) {
  return std::abs(x) <= 1 ? x : std::copysign(1 + std::log(std::min(std::abs(x), 1e308)), x);
}

class footprint {
 public:
  footprint() = default;
  template <interval_number T>
  footprint(const interval<T>* sides, std::size_t count) {
    assign(sides, count);
  }

  template <interval_number T>
  explicit footprint(const box<T>& x) : footprint(x.data(), x.size()) {}

  template <interval_number T>
  void assign(const interval<T>* sides, std::size_t count) {
    sides_.resize(count);
    for (std::size_t j = 0; j < count; ++j) {
      const interval<double> side = in_double(sides[j]);
      sides_[j] = {compressed(side.lower()), compressed(side.upper())};
    }
  }

  [[nodiscard]] std::size_t dimension() const { return sides_.size(); }
  [[nodiscard]] double lower(std::size_t j) const { return sides_[j].lower; }
  [[nodiscard]] double upper(std::size_t j) const { return sides_[j].upper; }
  [[nodiscard]] double size() const { return size_with(*this); }
  /// The distance from the origin, and that of the hull with `other`.
  [[nodiscard]] double nearest() const { return nearest_with(*this); }
  [[nodiscard]] double nearest_with(const footprint& other) const {
    double most = 0;
    for (std::size_t j = 0; j < sides_.size(); ++j) {
      most = std::max({most, std::min(lower(j), other.lower(j)), -std::max(upper(j), other.upper(j))});
    }
    return most;
  }
  /// The size of the hull with `other`.
  [[nodiscard, gnu::noinline]] double size_with(const footprint& other) const {
    double most = 0;
    for (std::size_t j = 0; j < sides_.size(); ++j) {
      most = std::max(most, std::max(upper(j), other.upper(j)) - std::min(lower(j), other.lower(j)));
    }
    return most;
  }
  [[nodiscard, gnu::noinline]] double distance(const footprint& other) const {
    double most = 0;
    for (std::size_t j = 0; j < sides_.size(); ++j) {
      most = std::max(most, std::max(lower(j), other.lower(j)) - std::min(upper(j), other.upper(j)));
    }
    return most;
  }
  void include(const footprint& other) {
    for (std::size_t j = 0; j < sides_.size(); ++j) {
      sides_[j] = {std::min(lower(j), other.lower(j)), std::max(upper(j), other.upper(j))};
    }
  }

 private:
  struct span {
    double lower = 0;
    double upper = 0;
  };
  buffer<span> sides_;
};

}  // namespace veriroot::detail
