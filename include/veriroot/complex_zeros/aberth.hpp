// Policy: approximations to all zeros of a polynomial at once, by the iteration of Ehrlich and Aberth.
#pragma once

#include <cmath>
#include <complex>
#include <cstddef>
#include <numbers>
#include <vector>
#include <veriroot/complex/jets.hpp>

namespace veriroot::detail {

template <class U>
[[nodiscard]] std::complex<double> roughly(const complex_interval<U>& z) {
  return {mid(interval_cast<double>(z.real())), mid(interval_cast<double>(z.imag()))};
}

/// Points on a circle whose radius is the geometric mean of the sizes of the zeros, as far as that can be told. It is
/// the root of order `degree` of p(0) over the leading coefficient, which shows at a far point.
[[nodiscard]] inline std::vector<complex_interval<double>> first_guesses(jets<interval<double>>& p,
                                                                         std::size_t degree) {
  const auto count = static_cast<double>(degree);
  const auto size_at = [&](std::complex<double> z) {
    p.run({{z}}, 1);
    return std::log2(std::abs(roughly(p[0][0])));
  };
  const double far = std::min(40.0, 400 / count);
  double radius = std::exp2((size_at({}) - size_at(std::polar(std::exp2(far), 1.0))) / count + far);
  if (!(radius > 1e-100 && radius < 1e100)) radius = 1;
  std::vector<complex_interval<double>> z;
  for (std::size_t k = 0; k < degree; ++k) {
    z.emplace_back(
        std::polar(radius * (1 + 0.5 / count), (2 * std::numbers::pi * static_cast<double>(k) + 0.7) / count));
  }
  return z;
}

/// Moves the points z until p is lost in rounding at each, or the steps no longer change it. Each takes a Newton step
/// for p over the linear factors of the others. False if some are still on their way at the end.
template <class U>
bool approach_all_zeros(jets<interval<U>>& p, std::vector<complex_interval<U>>& z) {
  using number = complex_interval<U>;
  const auto centre = [](const number& x) { return number(interval<U>(mid(x.real())), interval<U>(mid(x.imag()))); };
  std::vector<std::complex<double>> rough;
  for (const number& each : z) rough.push_back(roughly(each));
  std::vector<char> rests(z.size(), 0);
  std::size_t moving = z.size();
  for (std::size_t round = 0; moving > 0 && round < 100 + 4 * z.size(); ++round) {
    for (std::size_t i = 0; i < z.size(); ++i) {
      if (rests[i] != 0) continue;
      heed_limits(4 * z.size());
      p.run({{z[i], 1}}, 2);
      const number value = p[0][0];
      const number slope = coefficient(p[0], 1);
      // Where p overflows the point is too far out.
      number step = z[i] * number(std::complex(0.125, 0.01));
      if (is_finite(value) && is_finite(slope) && avoids_origin(centre(slope))) {
        const number newton = quotient_of(centre(value), centre(slope));
        std::complex<double> repulsion;
        for (std::size_t k = 0; k < z.size(); ++k) {
          std::complex<double> gap = rough[i] - rough[k];
          if (k != i && std::norm(gap) < 1e-16 * std::norm(rough[i])) gap = roughly(z[i] - z[k]);
          if (std::norm(gap) > 0) repulsion += std::conj(gap) / std::norm(gap);
        }
        const std::complex<double> share = is_finite(newton) ? roughly(newton) * repulsion : 1;
        const std::complex<double> more = share / (1.0 - share);
        if (std::isfinite(std::norm(more))) step = newton + newton * number(more);
      }
      const number next = z[i] - step;
      const bool is_done = is_finite(value) && subset(value, square_of(2 * abs(value - value)));
      if (!is_done && is_finite(next)) rough[i] = roughly(z[i] = centre(next));
      if (is_done || subset(step, square_of(abs(z[i]) * pow(interval<U>(2), 1 - working_precision<U>())))) {
        rests[i] = 1;
        --moving;
      }
    }
  }
  return moving == 0;
}

}  // namespace veriroot::detail
