// Policy: approximate left eigenvectors of a real matrix, by the QR method with Francis's double shift.
#pragma once

#include <cmath>
#include <complex>
#include <veriroot/elimination/eigenvalues.hpp>
#include <veriroot/linalg/approximate.hpp>

namespace veriroot::detail {

/// T = Q A Q', where Q is orthogonal and T is upper triangular but for blocks of order 2 with complex eigenvalues.
class schur_form {
 public:
  explicit schur_form(matrix<double> a) : n_(a.rows()), t_(std::move(a)), q_(matrix<double>::identity(n_)) {
    for (std::size_t k = 0; k + 2 < n_; ++k) {
      for (std::size_t i = k + 2; i < n_; ++i) clear(i, k, n_);
    }
    for (std::size_t k = 0; k < n_ * n_; ++k) norm_ = std::max(norm_, std::abs(t_.data()[k]));
    for (std::size_t end = n_, rounds = 0; end > 1;) {
      std::size_t first = end - 1;
      while (first > 0 && std::abs(t_(first, first - 1)) > 0x1p-52 * norm_) --first;
      if (first > 0) t_(first, first - 1) = 0;
      if (first + 2 < end && ++rounds < 100) {
        sweep(first, end, rounds % 10 == 0);
        continue;
      }
      if (first + 2 == end) part(first);
      end = first;
      rounds = 0;
    }
  }

  /// Sets the rows and the pairs.
  void write(eigenbasis& guess) const {
    guess.rows = matrix<double>(n_, n_);
    guess.starts_pair = buffer<char>(n_);
    for (std::size_t k = 0; k < n_; k += is_block(k) ? 2 : 1) {
      guess.starts_pair[k] = is_block(k) ? 1 : 0;
      const buffer<complex> y = left_vector(k);
      for (std::size_t i = k; i < n_; ++i) {
        add(&guess.rows(k, 0), y[i].real(), &q_(i, 0));
        if (is_block(k)) add(&guess.rows(k + 1, 0), y[i].imag(), &q_(i, 0));
      }
    }
  }

 private:
  using complex = std::complex<double>;

  [[nodiscard]] bool is_block(std::size_t k) const { return k + 1 < n_ && t_(k + 1, k) != 0; }

  [[gnu::noinline]] void add(double* to, double weight, const double* from) const {
    heed_limits(n_);
    for (std::size_t j = 0; j < n_; ++j) to[j] += weight * from[j];
  }

  [[gnu::noinline]] static void turn(double* a, double* b, std::size_t count, std::size_t stride, double c, double s) {
    heed_limits(3 * count);
    for (std::size_t k = 0; k < count * stride; k += stride) {
      const double x = a[k];
      const double y = b[k];
      a[k] = c * x + s * y;
      b[k] = c * y - s * x;
    }
  }

  /// The rotation of planes i and k that takes (x, y) to the first axis. Columns before `from` and rows from `end` on
  /// are 0 there.
  [[gnu::noinline]] void rotate(std::size_t i, std::size_t k, double x, double y, std::size_t from, std::size_t end) {
    if (y == 0) return;
    const double length = std::hypot(x, y);
    turn(&t_(i, from), &t_(k, from), n_ - from, 1, x / length, y / length);
    turn(&t_(0, i), &t_(0, k), end, n_, x / length, y / length);
    turn(&q_(i, 0), &q_(k, 0), n_, 1, x / length, y / length);
  }

  void clear(std::size_t i, std::size_t k, std::size_t end) {
    rotate(k + 1, i, t_(k + 1, k), t_(i, k), k, end);
    t_(i, k) = 0;
  }

  /// The eigenvalues of the block at k are its last entry plus `half` plus or minus the root of the result.
  [[nodiscard]] double discriminant(std::size_t k, double& half) const {
    half = (t_(k, k) - t_(k + 1, k + 1)) / 2;
    return half * half + t_(k, k + 1) * t_(k + 1, k);
  }

  /// Makes a block with real eigenvalues triangular.
  void part(std::size_t k) {
    double half = 0;
    const double square = discriminant(k, half);
    if (square < 0) return;
    rotate(k, k + 1, half + std::copysign(std::sqrt(square), half), t_(k + 1, k), k, k + 2);
    t_(k + 1, k) = 0;
  }

  /// The shifts are the eigenvalues of the last block, or are moved to break a cycle.
  [[gnu::noinline]] void sweep(std::size_t first, std::size_t end, bool is_moved) {
    const std::size_t last = end - 1;
    const double top = t_(first, first) - (is_moved ? 0.7 * std::abs(t_(last, last - 1)) : 0);
    const double a = top - t_(last - 1, last - 1);
    const double d = top - t_(last, last);
    const double below = t_(first + 1, first);
    const double x = a * d - t_(last - 1, last) * t_(last, last - 1) + t_(first, first + 1) * below;
    const double y = below * (a + d + t_(first + 1, first + 1) - t_(first, first));
    const double z = below * t_(first + 2, first + 1);
    rotate(first + 1, first + 2, y, z, first, std::min(end, first + 4));
    rotate(first, first + 1, x, z == 0 ? y : std::hypot(y, z), first, std::min(end, first + 4));
    for (std::size_t k = first; k + 2 < end; ++k) {
      for (std::size_t i = k + 2; i < std::min(end, k + 4); ++i) clear(i, k, std::min(end, k + 5));
    }
  }

  /// y with y T = value y, which is 0 before entry k.
  [[nodiscard, gnu::noinline]] buffer<complex> left_vector(std::size_t k) const {
    buffer<complex> y(n_);  // Beyond the entries that are solved for, it holds their part of -y T.
    complex value = t_(k, k);
    y[k] = 1;
    if (is_block(k)) {
      double half = 0;
      const double root = std::sqrt(std::abs(discriminant(k, half)));
      value = {t_(k + 1, k + 1) + half, root};
      y[k + 1] = complex(-half, root) / t_(k + 1, k);
    }
    for (std::size_t i = k, next = 0; i < n_; i = next) {
      next = i + (is_block(i) ? 2 : 1);
      const complex a = t_(i, i) - value;
      if (i > k && is_block(i)) {
        const complex d = t_(i + 1, i + 1) - value;
        const complex factor = inverse(a * d - t_(i, i + 1) * t_(i + 1, i));
        const complex given = y[i];
        y[i] = (given * d - y[i + 1] * t_(i + 1, i)) * factor;
        y[i + 1] = (y[i + 1] * a - given * t_(i, i + 1)) * factor;
      } else if (i > k) {
        y[i] *= inverse(a);
      }
      heed_limits(4 * (n_ - i));
      for (std::size_t row = i; row < next; ++row) {
        for (std::size_t j = next; j < n_; ++j) y[j] -= y[row] * t_(row, j);
      }
    }
    return y;
  }

  [[nodiscard]] complex inverse(const complex& z) const {
    return std::conj(z) / std::max(std::norm(z), 0x1p-104 * norm_ * norm_ + 1e-300);
  }

  std::size_t n_;
  matrix<double> t_;
  matrix<double> q_;
  double norm_ = 0;
};

/// Positive powers of two s, for which the rows and columns of a(i, k) s_k / s_i are of like size. It makes a that.
[[nodiscard]] inline buffer<double> balance(matrix<double>& a) {
  const std::size_t n = a.rows();
  buffer<double> scales(n, 1);
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (std::size_t i = 0; i < n; ++i) {
      heed_limits(4 * n);
      double across = 0x1p-20 * std::abs(a(i, i)) + 1e-30;
      double down = across;
      for (std::size_t k = 0; k < n; ++k) {
        across += k == i ? 0 : std::abs(a(i, k));
        down += k == i ? 0 : std::abs(a(k, i));
      }
      const double factor = std::ldexp(1.0, (std::ilogb(across) - std::ilogb(down)) / 2);
      if (!(across / factor + down * factor < 0.9 * (across + down)) || std::abs(std::ilogb(scales[i] * factor)) > 150)
        continue;
      for (std::size_t k = 0; k < n; ++k) {
        a(i, k) /= factor;
        a(k, i) *= factor;
      }
      scales[i] *= factor;
      has_changed = true;
    }
  }
  return scales;
}

/// Moves the scales toward those for which the products of the lengths of the rows and their columns are least.
inline void refine_scales(eigenbasis& guess) {
  constexpr int rounds = 5;
  const std::size_t n = guess.scales.size();
  for (int round = 0; round < rounds; ++round) {
    heed_limits(8 * n * n);
    buffer<double> up(n, 1e-300);
    buffer<double> down = up;
    for (std::size_t k = 0; k < n; ++k) {
      double of_row = 1e-300;
      double of_column = 1e-300;
      for (std::size_t i = 0; i < n; ++i) {
        of_row += std::norm(guess.rows(k, i) * guess.scales[i]);
        of_column += std::norm(guess.inverse(i, k) / guess.scales[i]);
      }
      for (std::size_t i = 0; i < n; ++i) {
        down[i] += std::norm(guess.rows(k, i)) / of_row;
        up[i] += std::norm(guess.inverse(i, k)) / of_column;
      }
    }
    for (std::size_t i = 0; i < n; ++i) {
      const double next = std::sqrt(std::sqrt(up[i]) / std::sqrt(down[i]));
      if (next > 1e-100 && next < 1e100) guess.scales[i] = next;
    }
  }
}

}  // namespace veriroot::detail
