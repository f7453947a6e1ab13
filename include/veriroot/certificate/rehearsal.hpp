// Policy: the checker's rules in double. Each gives a box that holds the checker's, so what works here works there.
// No claim rests on it: a step that is wrong is refused.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>
#include <veriroot/certificate/circuit.hpp>
#include <veriroot/contract/backward.hpp>
#include <veriroot/simd/approximate.hpp>

namespace veriroot::detail::certificate {

/// Appends a space and the number, exactly.
inline void write_hint(std::string& out, double x) {
  std::array<char, 32> text{};
  const bool is_whole = std::abs(x) < 1e6 && x == std::floor(x);
  out += is_whole ? " " : (x < 0 ? " -0x" : " 0x");
  char* const end =
      is_whole ? std::to_chars(text.data(), text.data() + text.size(), static_cast<int>(x)).ptr
               : std::to_chars(text.data(), text.data() + text.size(), std::abs(x), std::chars_format::hex).ptr;
  out.append(text.data(), end);
}

/// x to a multiple of the power of 2 next below `grain`, which makes it shorter to write.
[[nodiscard]] inline double coarsened(double x, double grain) {
  if (!(grain > 1e-290) || !(std::abs(x) < 0x1p50 * grain)) return x;
  const int order = std::ilogb(grain);
  return std::ldexp(std::round(std::ldexp(x, -order)), order);
}

inline bool meet(range& x, const range& y) { return !(x = intersect(x, y)).is_empty(); }

/// The first and the second derivative of a function or a power that is smooth on x, by the checker's formulas.
[[nodiscard]] inline std::array<range, 2> derivatives_of(const gate& g, const range& x, const range& b) {
  const int k = g.parameter;
  if (g.kind == op::power) return {k * pow(x, k - 1), k == 1 ? range() : range(k) * (k - 1) * pow(x, k - 2)};
  if (g.kind == op::real_power) return {b * constant_power(x, b - 1), b * (b - 1) * constant_power(x, b - 2)};
  const range y = value_of(g, x, b);
  const auto with = [](const range& d, const range& factor, int power) {
    return std::array{d, factor * pow(d, power)};
  };
  switch (g.kind) {
    case op::sqrt: return with(0.5 * (1 / y), range(-2), 3);
    case op::exp: return {y, y};
    case op::log: return with(1 / x, range(-1), 2);
    case op::sin: return {cos(x), -y};
    case op::cos: return {-sin(x), -y};
    case op::tan: return with(1 + sqr(y), 2 * y, 1);
    case op::asin: return with(1 / sqrt(1 - sqr(x)), x, 3);
    case op::acos: return with(-1 / sqrt(1 - sqr(x)), x, 3);
    case op::atan: return with(1 / (1 + sqr(x)), -2 * x, 2);
    case op::sinh: return {cosh(x), y};
    case op::cosh: return {sinh(x), y};
    case op::tanh: return with(1 - sqr(y), -2 * y, 1);
    case op::asinh: return with(1 / sqrt(sqr(x) + 1), -x, 3);
    case op::acosh: return with(1 / sqrt(sqr(x) - 1), -x, 3);
    case op::atanh: return with(1 / (1 - sqr(x)), 2 * x, 2);
    default: return {sign(x), range()};
  }
}

/// In each rule, false means that the box has no solution.
class rehearsal {
 public:
  struct form {
    range value, by_a, by_b, offset;
    bool is_curved = false;  ///< Its offset is more than rounding errors.
  };
  using combination = std::vector<std::pair<std::uint32_t, double>>;

  explicit rehearsal(const circuit& system)
      : all_(system), v_(system.gates.size()), forms_(v_.size()), weights_(v_.size()) {}

  [[nodiscard]] const form& form_of(std::uint32_t k) const { return forms_[k]; }
  [[nodiscard]] const range& value(std::uint32_t k) const { return v_[k]; }

  /// Leaves the narrower sides in `value`.
  [[nodiscard]] bool revise(const box<double>& x, const stated_constraint& own) {
    if (!forward(x, own.gates)) return false;
    return (subset(v_[own.root], own.target) && own.target != range()) ||
           (meet(v_[own.root], own.target) && backward(own.gates));
  }

  /// Appends its hints to `step`.
  [[nodiscard]] bool linearize(box<double>& x, std::string& step) {
    bool is_kept = forward(x, all_.used);
    for (const stated_constraint& each : all_.constraints) is_kept = is_kept && meet(v_[each.root], each.target);
    is_kept = is_kept && backward(all_.used);
    for (const std::uint32_t k : all_.used) {
      if (is_kept && k < all_.unknowns) x[k] = v_[k];
      is_kept = is_kept && set_form(k, step);
    }
    return is_kept;
  }

  /// The narrower side j, which may be empty.
  [[nodiscard]] range combine(const box<double>& x, std::size_t j, const combination& multipliers) {
    std::fill(weights_.begin(), weights_.end(), range());
    range rest;
    for (const auto& [i, multiplier] : multipliers) {
      weights_[all_.constraints[i].root] += multiplier;
      rest += multiplier * forms_[all_.constraints[i].root].value;
    }
    for (auto k = all_.used.rbegin(); k != all_.used.rend(); ++k) {
      const range weight = weights_[*k];
      const form& own = forms_[*k];
      if (weight == range() || *k == j) continue;
      if (*k < all_.unknowns || own.offset != range()) rest -= weight * (*k < all_.unknowns ? x[*k] : own.offset);
      if (own.by_a != range()) weights_[all_.gates[*k].a] += weight * own.by_a;
      if (own.by_b != range()) weights_[all_.gates[*k].b] += weight * own.by_b;
    }
    return mul_rev(weights_[j], rest, x[j]);
  }

  /// Sets the values on x. False unless the constraint is proven to be defined there, or smooth.
  [[nodiscard]] bool evaluate(const box<double>& x, const stated_constraint& own, bool smoothly) {
    for (const std::uint32_t k : own.gates) {
      const gate& g = all_.gates[k];
      if (!g.is_leaf() && !is_smooth(g, v_[g.a], v_[g.b]) &&
          (smoothly || validity_on(g.kind, g.parameter, v_[g.a], v_[g.b]) == validity::unknown))
        return false;
      v_[k] = g.is_constant ? g.value : (g.is_leaf() ? x[k] : value_of(g, v_[g.a], v_[g.b]));
    }
    return true;
  }

  /// After `evaluate` has shown it smooth: the derivative by each variable of the constraint, at its number.
  [[nodiscard]] const std::vector<range>& gradient(const stated_constraint& own) {
    for (const std::uint32_t k : own.gates) weights_[k] = k == own.root ? 1 : 0;
    for (auto k = own.gates.rbegin(); k != own.gates.rend(); ++k) {
      const gate& g = all_.gates[*k];
      const range weight = weights_[*k];
      if (g.is_leaf()) continue;
      const bool is_sum = g.kind == op::linear;
      weights_[g.a] +=
          is_sum ? weight : weight * (g.kind == op::multiply ? v_[g.b] : derivatives_of(g, v_[g.a], v_[g.b])[0]);
      if (is_sum || g.kind == op::multiply) weights_[g.b] += weight * (is_sum ? range(g.parameter) : v_[g.a]);
    }
    return weights_;
  }

 private:
  [[nodiscard]] bool forward(const box<double>& x, const index_list& gates) {
    heed_limits(8 * gates.size());
    for (const std::uint32_t k : gates) {
      const gate& g = all_.gates[k];
      if (g.kind == op::real_power && !g.is_constant && !meet(v_[g.a], range::at_least(0))) return false;
      v_[k] = g.is_constant ? g.value : (g.is_leaf() ? x[k] : value_of(g, v_[g.a], v_[g.b]));
      if (v_[k].is_empty()) return false;
    }
    return true;
  }

  [[nodiscard]] bool backward(const index_list& gates) {
    for (auto k = gates.rbegin(); k != gates.rend(); ++k) {
      if (!all_.gates[*k].is_leaf() && !backward(all_.gates[*k], v_[*k])) return false;
    }
    return true;
  }

  [[nodiscard]] bool backward(const gate& g, const range& z) {
    range& a = v_[g.a];
    range& b = v_[g.b];
    switch (g.kind) {
      case op::linear: return g.parameter > 0 ? meet(a, z - b) && meet(b, z - a) : meet(a, z + b) && meet(b, a - z);
      case op::multiply: return meet(a, mul_rev(b, z, a)) && (all_.gates[g.b].is_constant || meet(b, mul_rev(a, z, b)));
      case op::power:
        return meet(a, g.parameter > 0 ? pown_rev(z, a, g.parameter)
                                       : pown_rev(mul_rev(z, range(1), pow(a, -g.parameter)), a, -g.parameter));
      case op::real_power: return holds_zero(b) || meet(a, constant_power(z, 1 / b));
      case op::sin:
      case op::cos:
      case op::cosh:
      case op::atan: return true;
      case op::tan: return holds_zero(sin(a) - z * cos(a));
      default: return meet(a, preimage(g.kind, 0, z, a));
    }
  }

  [[nodiscard]] bool set_form(std::uint32_t k, std::string& step) {
    const gate& g = all_.gates[k];
    const range& a = v_[g.a];
    const range& b = v_[g.b];
    form& own = forms_[k] = {v_[k], {}, {}, v_[k], !g.is_leaf()};
    if (g.is_leaf()) return true;
    if (g.kind == op::linear || (g.kind == op::multiply && all_.gates[g.a].is_constant)) {
      own = g.kind == op::linear ? form{v_[k], 1, g.parameter, {}} : form{v_[k], {}, a, {}};
      return true;
    }
    const auto middle = [](const range& x) {
      return range(x.is_bounded() ? coarsened(centre_of(x), extent_of(x) / 256) : 0);
    };
    const range p = middle(a);
    const range q = middle(b);
    form line{v_[k], q, p, range::entire(), true};
    if (g.kind == op::multiply) {
      line.offset = (a - p) * (b - q) - p * q;
    } else if (is_smooth(g, hull(a, p), b)) {
      line.by_a = derivatives_of(g, p, b)[0];
      line.by_b = {};
      line.offset = value_of(g, p, b) - line.by_a * p + 0.5 * derivatives_of(g, hull(a, p), b)[1] * sqr(a - p);
    }
    const bool is_line = line.offset != range::entire() && line.by_a.is_bounded();
    const bool is_kept = !is_line || meet(line.offset, v_[k] - line.by_a * a - line.by_b * b);
    if (is_kept && !(is_line && line.offset.is_bounded())) {
      step += " *";
      return true;
    }
    write_hint(step, p.lower());
    if (g.kind == op::multiply) write_hint(step, q.lower());
    own = line;
    return is_kept;
  }

  const circuit& all_;
  std::vector<range> v_;
  std::vector<form> forms_;
  std::vector<range> weights_;
};

}  // namespace veriroot::detail::certificate
