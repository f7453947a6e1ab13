// Policy: a root in the form that a checker can confirm, with its step.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <veriroot/certificate/rehearsal.hpp>
#include <veriroot/linalg/approximate.hpp>

namespace veriroot::detail::certificate {

class root_rehearsal {
 public:
  root_rehearsal(const circuit& system, rehearsal& rules) : all_(system), rules_(rules), n_(system.unknowns) {}

  /// Makes the enclosure a little wider, and `unique_in` as wide as it can within `around`. It returns the step, or
  /// nothing if the root is not regular. `on_boundary` is set unless intervals show that the zero is a solution.
  [[nodiscard]] std::optional<std::string> prepare(root<double>& x, const box<double>& around) {
    if (all_.equations != n_ || x.multiplicity != 1) return std::nullopt;
    const box<double> enclosure = is_exact(x.enclosure) ? x.enclosure : padded(x.enclosure);
    const std::optional<matrix<range>> at_root = jacobian(enclosure);
    if (!at_root) return std::nullopt;
    // Without a preconditioner the step is far shorter, and for a band it may hold on the whole box.
    std::optional<matrix<double>> r;
    const bool is_plain = n_ > 8 && is_stable(*at_root, enclosure);
    for (int halvings = 0; halvings < 80; halvings += 1 + halvings / 16) {
      box<double> trial(n_);
      for (std::size_t j = 0; j < n_; ++j) {
        const double size = extent_of(around[j]) + 1e-6 * (magnitude_of(around[j]) + 1e-9);
        const double reach =
            std::ldexp(halvings == 0 ? size : std::min(size, 4 * std::max(1.0, magnitude_of(enclosure[j]))), -halvings);
        trial[j] =
            hull(intersect(enclosure[j] + range(-reach, reach), around[j] + range(-1e-6, 1e-6) * size), enclosure[j]);
      }
      trial = padded(padded(trial));
      const std::optional<matrix<range>> wide = jacobian(trial);
      if (!wide) continue;
      if (!(is_plain && is_regular(*wide, std::nullopt))) {
        if (!r && (halvings > 4 || !is_plain)) r = preconditioner(*at_root);
        if (!r || !is_regular(*wide, r)) continue;
      } else {
        r.reset();
      }
      x = {enclosure, trial, !is_solution(enclosure)};
      std::string step = "root";
      for (std::size_t k = 0; r && k < n_ * n_; ++k) write_hint(step, r->data()[k]);
      return step + "\n";
    }
    return std::nullopt;
  }

 private:
  /// Whether it is a point with short decimals, at which every equation comes out as exactly 0.
  [[nodiscard]] bool is_exact(const box<double>& x) {
    const auto is_short = [](const range& side) {
      return width(side) == 0 && mag(side) < 1e6 && std::fmod(side.lower(), 0x1p-10) == 0;
    };
    bool holds = std::all_of(x.begin(), x.end(), is_short);
    for (std::size_t i = 0; i < n_; ++i)
      holds =
          holds && rules_.evaluate(x, all_.constraints[i], true) && rules_.value(all_.constraints[i].root) == range();
    return holds;
  }

  /// The checker's own errors are of second order in the widths, and of its precision.
  [[nodiscard]] static box<double> padded(box<double> x) {
    double pad = 1e-26;
    for (const range& side : x)
      pad = std::max({pad, 1e-6 * std::min(width(side), 1e-9 * mag(side)), 1e-26 * mag(side)});
    for (range& side : x) side += range(-pad, pad);
    return x;
  }

  [[nodiscard]] bool is_solution(const box<double>& x) {
    bool holds = true;
    for (std::size_t j = 0; j < n_; ++j) holds = holds && subset(x[j], all_.inner[j]);
    for (std::size_t i = n_; i < all_.constraints.size() && holds; ++i) {
      const stated_constraint& own = all_.constraints[i];
      holds = rules_.evaluate(x, own, false) &&
              (own.is_strict ? rules_.value(own.root).upper() < 0 : rules_.value(own.root).upper() <= 0);
    }
    return holds;
  }

  [[nodiscard]] std::optional<matrix<range>> jacobian(const box<double>& x) {
    matrix<range> a(n_, n_);
    for (std::size_t i = 0; i < n_; ++i) {
      const stated_constraint& own = all_.constraints[i];
      if (!rules_.evaluate(x, own, true)) return std::nullopt;
      const std::vector<range>& slopes = rules_.gradient(own);
      for (const std::uint32_t j : own.variables) a(i, j) = slopes[j];
    }
    return a;
  }

  [[nodiscard]] std::optional<matrix<double>> preconditioner(const matrix<range>& a) const {
    std::optional<matrix<double>> r = approximate_inverse(a);
    for (std::size_t k = 0; r && k < n_ * n_; ++k)
      r->data()[k] = coarsened(r->data()[k], 0x1p-36 * std::abs(r->data()[k]));
    return r;
  }

  /// Whether elimination keeps errors of the size of the enclosure so small that the checker's further digits make up
  /// for them.
  [[nodiscard]] bool is_stable(const matrix<range>& a, const box<double>& x) const {
    box<double> errors(n_, range());
    for (std::size_t i = 0; i < n_; ++i) {
      for (std::size_t j = 0; j < n_; ++j) errors[i] += a(i, j) * (range(-1, 1) * (width(x[j]) + 1e-30));
    }
    bool holds = is_regular(a, std::nullopt, &errors);
    for (std::size_t j = 0; j < n_; ++j) holds = holds && width(errors[j]) < 1e9 * (width(x[j]) + 1e-30);
    return holds;
  }

  /// Elimination without pivoting, in the checker's order. A right side becomes the solution.
  [[nodiscard]] bool is_regular(const matrix<range>& given, const std::optional<matrix<double>>& r,
                                box<double>* right = nullptr) const {
    matrix<range> a = r ? matrix<range>(n_, n_) : given;
    for (std::size_t k = 0; r && k < n_; ++k) {
      for (std::size_t j = 0; j < n_; ++j) {
        heed_limits(n_);
        for (std::size_t i = 0; i < n_ && given(k, j) != range(); ++i) a(i, j) += (*r)(i, k) * given(k, j);
      }
    }
    for (std::size_t k = 0; k < n_; ++k) {
      if (holds_zero(a(k, k))) return false;
      for (std::size_t j = k + 1; j < n_; ++j) {
        if (a(k, j) == range()) continue;
        heed_limits(n_);
        const range share = a(k, j) / a(k, k);
        for (std::size_t i = k + 1; i < n_; ++i) a(i, j) = a(i, k) == range() ? a(i, j) : a(i, j) - a(i, k) * share;
      }
      for (std::size_t i = k + 1; i < n_ && right != nullptr; ++i) (*right)[i] -= a(i, k) * ((*right)[k] / a(k, k));
    }
    for (std::size_t k = n_; right != nullptr && k-- > 0; (*right)[k] /= a(k, k)) {
      for (std::size_t j = k + 1; j < n_; ++j) (*right)[k] -= a(k, j) * (*right)[j];
    }
    return true;
  }

  const circuit& all_;
  rehearsal& rules_;
  std::size_t n_;
};

}  // namespace veriroot::detail::certificate
