// A small, dense system of linear inequalities, and the proof of a bound on it.
#pragma once

#include <cmath>
#include <cstddef>
#include <vector>
#include <veriroot/simd/dispatch.hpp>

namespace veriroot::detail {

/// The points z with lower <= (z, A z) <= upper. No entry of A exceeds 4 in size, and no bound 16.
/// Variable k is z[k], and variable `stride` + i is row i of A z.
struct linear_program {
  std::size_t rows = 0;
  std::size_t stride = 0;   ///< The number of columns, padded with zeros to a multiple of every lane width.
  std::size_t targets = 0;  ///< How many of the first variables are to be bounded.
  std::vector<double> matrix;
  std::vector<double> lower;
  std::vector<double> upper;
};

/// An upper bound of c z on the program, from any multipliers y of size below 1e100 (after Neumaier and Shcherbina):
/// c z = y (A z) + (c - y A) z, and each term is bounded above. Requires `rounding_upward`.
template <class Pack>
[[nodiscard]] VERIROOT_LANE_CODE inline double bound_from_multipliers(const linear_program& program,
                                                                      const double* objective,
                                                                      const double* multipliers) {
  const std::size_t stride = program.stride;
  Pack over_columns(0.0);
  for (std::size_t k = 0; k < stride; k += Pack::width) {
    Pack up = Pack::load(&objective[k]);
    Pack down = -up;
    for (std::size_t i = 0; i < program.rows; ++i) {
      const Pack y(multipliers[i]);
      const Pack entry = Pack::load(&program.matrix[i * stride + k]);
      up = multiply_add(-y, entry, up);
      down = multiply_add(y, entry, down);
    }
    const Pack low = Pack::load(&program.lower[k]);
    const Pack high = Pack::load(&program.upper[k]);
    over_columns = over_columns + max(max(up * low, up * high), max(down * -low, down * -high));
  }
  Pack total = over_columns.total();
  for (std::size_t i = 0; i < program.rows; ++i) {
    const Pack y(multipliers[i]);
    total = total + max(y * program.lower[stride + i], y * program.upper[stride + i]);
  }
  return total[0];
}

/// Turns multipliers into verdicts. Any multipliers are valid. It requires `rounding_upward`.
class multiplier_test {
 public:
  std::vector<double> multipliers;  ///< By row.

  explicit multiplier_test(lane_set set) {
    with_lanes<double>(set, [&]<class Lanes>(std::type_identity<Lanes>) {
      bound_ = [](const linear_program& program, const double* objective, const double* y) {
        return Lanes::run([&program, objective, y]() VERIROOT_LANE_CODE {
          return bound_from_multipliers<typename Lanes::point>(program, objective, y);
        });
      };
    });
  }

  /// 0 is at most every bound of the objective 0, so a negative one shows that there is no point.
  [[nodiscard]] bool proves_empty(const linear_program& program) { return bound(program, 0, 0) < 0; }

  /// Moves the upper bound of z[j], or the lower one, as far as is proven. False means that there is no point.
  [[nodiscard]] bool narrow(linear_program& program, std::size_t j, bool is_upper) {
    const double proven = bound(program, j, is_upper ? 1 : -1);
    if (is_upper && proven < program.upper[j]) program.upper[j] = proven;
    if (!is_upper && -proven > program.lower[j]) program.lower[j] = -proven;
    return program.lower[j] <= program.upper[j];
  }

 private:
  /// An upper bound of sign * z[j].
  [[nodiscard]] double bound(const linear_program& program, std::size_t j, double sign) {
    for (double& y : multipliers) y = std::abs(y) < 1e100 ? y : 0;
    objective_.assign(program.stride, 0);
    objective_[j] = sign;
    return bound_(program, objective_.data(), multipliers.data());
  }

  double (*bound_)(const linear_program&, const double*, const double*) = nullptr;
  std::vector<double> objective_;
};

}  // namespace veriroot::detail
