// Policy: a small, dense, strictly convex quadratic program, by the dual method of Goldfarb and Idnani.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <vector>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/linalg/index.hpp>
#include <veriroot/number/interruption.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// The least of g u + u H u / 2 with lower <= a u <= upper in each row. Rows should have about length 1.
class quadratic_program {
 public:
  struct entry {
    std::uint32_t column = 0;
    double value = 0;
  };
  struct row {
    std::size_t first = 0;  ///< Its entries.
    std::size_t end = 0;
    double lower = 0;
    double upper = 0;
    double multiplier = 0;  ///< Positive at the upper limit, and negative at the lower one.
    bool is_taken = false;
  };

  std::vector<double> hessian;  ///< By rows. `factor` reads its lower triangle, and leaves its Cholesky factor there.
  std::vector<double> gradient;
  buffer<entry> entries;
  buffer<row> rows;
  std::vector<double> solution;

  [[nodiscard]] std::span<const entry> entries_of(const row& each) const {
    return {entries.data() + each.first, each.end - each.first};
  }

  /// False if H is not positive definite.
  [[nodiscard]] bool factor() {
    n_ = gradient.size();
    for (std::size_t i = 0; i < n_; ++i) {
      heed_limits(i * i);
      double* const own = &hessian[i * n_];
      for (std::size_t j = 0; j < i; ++j) own[j] = (own[j] - dot(own, &hessian[j * n_], j)) / hessian[j * n_ + j];
      const double square = own[i] - dot(own, own, i);
      if (!(square > 1e-14 * std::abs(own[i]))) return false;
      own[i] = std::sqrt(square);
    }
    return true;
  }

  /// Requires the factor. False if the rows seem to contradict one another.
  [[nodiscard]] bool solve() {
    active_.clear();
    basis_.resize(n_ * n_);
    triangle_.resize(n_ * n_);
    solution.assign(n_, 0);
    work_ = gradient;
    forward(work_);
    move(work_, 1);
    double size = 0;
    for (const double each : solution) size = std::max(size, std::abs(each));
    for (row& each : rows) {
      each.multiplier = 0;
      each.is_taken = false;
      size = std::max({size, each.lower, -each.upper});
    }
    noise_ = 0x1p-48 * size;
    for (std::size_t left = 4 * (n_ + rows.size()); left > 0; --left) {
      row* const next = most_violated();
      if (next == nullptr) break;
      if (!take(*next)) return false;
    }
    refine();
    for (const member& each : active_) each.source->multiplier = each.sign * each.multiplier;
    return std::isfinite(dot(solution.data(), solution.data(), n_));
  }

 private:
  /// An active row, turned so that it reads sign a u <= sign limit.
  struct member {
    row* source = nullptr;
    double sign = 1;
    double multiplier = 0;
  };
  static constexpr double infinity = std::numeric_limits<double>::infinity();

  [[nodiscard]] static double dot(const double* a, const double* b, std::size_t count) {
    double sum = 0;
    for (std::size_t k = 0; k < count; ++k) sum += a[k] * b[k];
    return sum;
  }
  static void add(double* to, double weight, const double* from, std::size_t count) {
    for (std::size_t k = 0; k < count; ++k) to[k] += weight * from[k];
  }
  [[nodiscard]] double value_of(const row& each) const {
    double sum = 0;
    for (const entry& part : entries_of(each)) sum += part.value * solution[part.column];
    return sum;
  }
  [[nodiscard]] double excess(const member& each) const {
    return each.sign * (value_of(*each.source) - (each.sign > 0 ? each.source->upper : each.source->lower));
  }

  /// v becomes L^-1 v.
  void forward(std::vector<double>& v) const {
    for (std::size_t i = 0; i < n_; ++i) v[i] = (v[i] - dot(&hessian[i * n_], v.data(), i)) / hessian[i * n_ + i];
  }
  /// The solution loses length L^-T v, which uses up v.
  void move(std::vector<double>& v, double length) {
    for (std::size_t i = n_; i-- > 0;) {
      const double part = v[i] / hessian[i * n_ + i];
      add(v.data(), -part, &hessian[i * n_], i);
      solution[i] -= length * part;
    }
  }

  /// Equations come first, whether they are met or not.
  [[nodiscard]] row* most_violated() {
    heed_limits(entries.size());
    row* worst = nullptr;
    double most = noise_;
    for (row& each : rows) {
      if (each.is_taken) continue;
      if (each.lower == each.upper) return &each;
      const double value = value_of(each);
      const double miss = std::max(value - each.upper, each.lower - value);
      if (miss > most) worst = &each;
      most = std::max(most, miss);
    }
    return worst;
  }

  /// Splits L^-1 a into `shares_` of the orthonormal basis, and the rest in `work_`. Returns the square of the rest,
  /// or 0 if the row depends on the active ones.
  [[nodiscard]] double split(const member& next) {
    heed_limits(6 * n_ * n_);
    work_.assign(n_, 0);
    for (const entry& part : entries_of(*next.source)) work_[part.column] = next.sign * part.value;
    forward(work_);
    const double whole = dot(work_.data(), work_.data(), n_);
    shares_.assign(active_.size(), 0);
    double rest = whole;
    // A second pass restores the digits that the first has cancelled.
    for (int pass = 0; pass < 2 && (pass == 0 || rest < 1e-2 * whole); ++pass) {
      for (std::size_t k = 0; k < active_.size(); ++k) {
        const double share = dot(&basis_[k * n_], work_.data(), n_);
        add(work_.data(), -share, &basis_[k * n_], n_);
        shares_[k] += share;
      }
      rest = dot(work_.data(), work_.data(), n_);
    }
    return active_.size() < n_ && rest > 1e-22 * whole ? rest : 0;
  }

  /// Raises the row's multiplier until the row is met, and drops each inequality whose own falls to 0 on the way.
  [[nodiscard]] bool take(row& source) {
    source.is_taken = true;
    member next{&source, value_of(source) > source.upper ? 1.0 : -1.0};
    for (;;) {
      const double square = split(next);
      const double miss = excess(next);
      if (square == 0 && next.multiplier == 0 && miss < 1e3 * noise_ + 1e-13) return true;
      const std::size_t count = active_.size();
      rates_ = shares_;
      double length = square > 0 ? miss / square : infinity;
      std::size_t leaving = count;
      for (std::size_t k = count; k-- > 0;) {
        const double* const line = &triangle_[k * n_];
        rates_[k] = (rates_[k] - dot(line + k + 1, rates_.data() + k + 1, count - k - 1)) / line[k];
        const bool may_leave = active_[k].source->lower < active_[k].source->upper && rates_[k] > 1e-12;
        if (!may_leave || !(active_[k].multiplier < length * rates_[k])) continue;
        length = active_[k].multiplier / rates_[k];
        leaving = k;
      }
      if (!(length < infinity)) return false;
      for (std::size_t k = 0; k < count; ++k) active_[k].multiplier -= length * rates_[k];
      next.multiplier += length;
      if (leaving == count) append(next, std::sqrt(square));
      if (square > 0) move(work_, length);
      if (leaving == count) return true;
      drop(leaving);
    }
  }

  void append(const member& next, double length) {
    const std::size_t count = active_.size();
    for (std::size_t j = 0; j < n_; ++j) basis_[count * n_ + j] = work_[j] / length;
    for (std::size_t k = 0; k < count; ++k) triangle_[k * n_ + count] = shares_[k];
    triangle_[count * n_ + count] = length;
    active_.push_back(next);
  }

  /// Rotations make the triangle without that column a triangle again.
  void drop(std::size_t leaving) {
    active_[leaving].source->is_taken = false;
    active_.erase(active_.begin() + leaving);
    const std::size_t count = active_.size();
    for (std::size_t k = 0; k <= count; ++k) {
      double* const line = &triangle_[k * n_];
      std::copy(line + leaving + 1, line + count + 1, line + leaving);
    }
    for (std::size_t k = leaving; k < count; ++k) {
      const double length = std::hypot(triangle_[k * n_ + k], triangle_[(k + 1) * n_ + k]);
      const double cosine = triangle_[k * n_ + k] / length;
      const double sine = triangle_[(k + 1) * n_ + k] / length;
      const auto rotate = [&](double* upper, std::size_t size) {
        for (std::size_t j = 0; j < size; ++j) {
          const double first = upper[j];
          upper[j] = cosine * first + sine * upper[n_ + j];
          upper[n_ + j] = cosine * upper[n_ + j] - sine * first;
        }
      };
      rotate(&triangle_[k * n_ + k], count - k);
      rotate(&basis_[k * n_], n_);
    }
  }

  /// The way from the unconstrained minimum may be long, and leaves its rounding errors in the active rows.
  void refine() {
    work_.assign(n_, 0);
    rates_.resize(active_.size());
    for (std::size_t k = 0; k < active_.size(); ++k) {
      rates_[k] = excess(active_[k]);
      for (std::size_t i = 0; i < k; ++i) rates_[k] -= triangle_[i * n_ + k] * rates_[i];
      rates_[k] /= triangle_[k * n_ + k];
      add(work_.data(), rates_[k], &basis_[k * n_], n_);
    }
    move(work_, 1);
  }

  std::size_t n_ = 0;
  buffer<member> active_;
  std::vector<double> basis_, triangle_;  ///< The QR factors of L^-1 times the active rows, both by rows.
  std::vector<double> work_, shares_, rates_;
  double noise_ = 0;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END
