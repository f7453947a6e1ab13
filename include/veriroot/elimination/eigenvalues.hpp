// Boxes that hold the real zeros, from the multiplication matrices. It requires `rounding_upward`.
#pragma once

#include <vector>
#include <veriroot/elimination/multiplication.hpp>
#include <veriroot/linalg/matrix.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// A guess at the left eigenvectors that the matrices share. Any numbers below 1e100 in size are valid.
struct eigenbasis {
  matrix<double> rows;       ///< W. A complex vector has its real part and then its imaginary part.
  matrix<double> inverse;    ///< V.
  buffer<char> starts_pair;  ///< By row.
  buffer<double> scales;     ///< Positive numbers s, for the norm |v| = max |v_i| / s_i.
};

/// For z = W v and F = I - V W we have v = V z + F v. So if |F| < 1, one of the D entries of z has
/// |V_k| |z_k| >= (1 - |F|) |v| / D, where V_k is a column. For its row w and any number c, M v = x_j v gives
/// (x_j - c) w v = (w M - c w) v, and so |x_j - c| <= |w M - c w| |V_k| D / (1 - |F|). For the two rows of a complex w,
/// |w v| is at least both entries of z.
class eigenvalue_boxes {
 public:
  eigenvalue_boxes(const multiplication& m, const eigenbasis& guess) : m_(m), guess_(guess), lengths_(size_) {
    for (std::size_t k = 0; k < size_ * size_; ++k) w_[k / size_].add(k % size_, point_interval(guess.rows.data()[k]));
    interval<double> defect;
    for (std::size_t i = 0; i < size_; ++i) {
      interval_row f(size_);
      f.add(i, -1);
      for (std::size_t k = 0; k < size_; ++k) {
        f.add(point_interval(guess.inverse(i, k)), w_[k]);
        lengths_[k] = std::max(lengths_[k], std::abs(guess.inverse(i, k)) / guess.scales[i]);
      }
      defect = hull(defect, norm(f) / guess.scales[i]);
    }
    if (defect.upper() < 1) stretch_ = static_cast<double>(size_) / (1 - defect);
  }

  /// Every zero in `ranges` lies in one of these.
  [[nodiscard]] std::vector<box<double>> within(const box<double>& ranges) const {
    if (!stretch_.is_bounded()) return {ranges};
    std::vector<box<double>> list;
    for (std::size_t k = 0, last = 0; k < size_; k = last + 1) {
      last = guess_.starts_pair[k] != 0 && k + 1 < size_ ? k + 1 : k;
      box<double> x = ranges;
      for (std::size_t j = 0; j < x.size() && !x.is_empty(); ++j) x[j] = intersect(x[j], side(j, k, last));
      if (!x.is_empty()) list.push_back(std::move(x));
    }
    return list;
  }

 private:
  /// From 0 to above |r v| / |v|.
  [[nodiscard]] interval<double> norm(const interval_row& r) const {
    double sum = 0;
    for (std::size_t i = 0; i < size_; ++i) sum += r.size_of(i) * guess_.scales[i];
    return sum < 1e308 ? interval<double>(0, sum) : interval<double>::at_least(0);
  }

  /// The real part of the disc of x_j for the rows from k to `last`. Its centre is the Rayleigh quotient.
  [[nodiscard]] interval<double> side(std::size_t j, std::size_t k, std::size_t last) const {
    const double* const a = &guess_.rows(k, 0);
    const double* const b = &guess_.rows(last, 0);
    interval_row of_a = m_.image(a, j);
    interval_row of_b = last > k ? m_.image(b, j) : of_a;
    double real = 0;
    double imaginary = 0;
    double total = 1e-300;
    for (std::size_t i = 0; i < size_; ++i) {
      const double weight = guess_.scales[i] * guess_.scales[i];
      real += weight * (of_a.upper(i) * a[i] + of_b.upper(i) * b[i]);
      imaginary += weight * (of_b.upper(i) * a[i] - of_a.upper(i) * b[i]);
      total += weight * (a[i] * a[i] + b[i] * b[i]);
    }
    real /= total;
    imaginary = last > k ? imaginary / total : 0;
    if (!(std::abs(real) + std::abs(imaginary) < 1e100)) return interval<double>::entire();
    of_a.add(-real, w_[k]);
    of_a.add(imaginary, w_[last]);
    of_b.add(-real, w_[last]);
    of_b.add(-imaginary, w_[k]);
    const double length = std::max(lengths_[k], lengths_[last]);
    if (!(length < 1e308)) return interval<double>::entire();
    const interval<double> radius = (last > k ? norm(of_a) + norm(of_b) : norm(of_a)) * length * stretch_;
    return radius.upper() < std::abs(imaginary) ? interval<double>::empty() : real + hull(radius, -radius);
  }

  const multiplication& m_;
  const eigenbasis& guess_;
  std::size_t size_ = m_.size();
  buffer<interval_row> w_ = buffer<interval_row>(size_, interval_row(size_));
  buffer<double> lengths_;                                 ///< Above each |V_k|.
  interval<double> stretch_ = interval<double>::entire();  ///< Holds D / (1 - a bound of |F|).
};

/// Holds x_j at every zero. Since v is not 0, |x_j|^k is at most the spectral radius of M^k. For any u > 0 that is at
/// most the largest (|M^k| u)_i / u_i (Collatz and Wielandt).
[[nodiscard]] inline interval<double> spectral_bound(const multiplication& matrices, std::size_t j) {
  constexpr int rounds = 12;
  constexpr double least_gain = 1.5;
  const std::size_t size = matrices.size();
  buffer<interval_row> m;
  for (std::size_t i = 0; i < size; ++i) m.push_back(matrices.row(j, i));
  interval<double> best = interval<double>::at_least(0);
  buffer<double> u(size, 1);
  buffer<double> sizes(size * size);
  for (int power = 1;; power *= 2) {
    double largest = 0;
    for (std::size_t k = 0; k < size * size; ++k) largest = std::max(largest, sizes[k] = m[k / size].size_of(k % size));
    double least = 1e300;
    for (int round = 0; round < (power == 1 ? 2 * rounds : rounds); ++round) {
      heed_limits(size * size);
      buffer<double> image(size);
      double ratio = 0;
      for (std::size_t k = 0; k < size; ++k) {
        for (std::size_t i = 0; i < size; ++i) image[i] += sizes[i * size + k] * u[k];
      }
      for (std::size_t i = 0; i < size; ++i) ratio = std::max(ratio, image[i] / u[i]);
      least = std::min(least, ratio);
      for (std::size_t i = 0; i < size; ++i) {
        const double next = std::sqrt(u[i]) * std::sqrt(image[i] / (least + 1e-300));
        if (next > 1e-280 && next < 1e280) u[i] = next;
      }
    }
    const double before = best.upper();
    if (least < 1e300) best = intersect(best, rootn(interval<double>(0, least), power));
    if (!(largest < 1e150) || power == 16 || !(least_gain * best.upper() < before)) return hull(best, -best);
    buffer<interval_row> square(size, interval_row(size));
    for (std::size_t k = 0; k < size * size; ++k) square[k / size].add(m[k / size][k % size], m[k % size]);
    m = std::move(square);
  }
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END
