// The nodes of a graph as holomorphic functions: their Taylor coefficients along a path.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>
#include <veriroot/complex/number.hpp>
#include <veriroot/expression/evaluate.hpp>
#include <veriroot/expression/tape.hpp>

namespace veriroot::detail {

/// The first Taylor coefficients of a function of s. Those that are left out at the end are 0.
template <class Part>
using jet = std::vector<complex_number<Part>>;

template <class Part>
[[nodiscard]] complex_number<Part> coefficient(const jet<Part>& a, std::size_t k) {
  return k < a.size() ? a[k] : complex_number<Part>();
}

/// Over intervals, each first coefficient holds the node's values wherever it is defined, and the others hold those
/// of its Taylor series about each point of the path's start, if `level()` is smooth. Over expressions they are exact,
/// and defined where the node is; the graph that is recorded must start as this one.
template <class Part>
class jets {
  using number = complex_number<Part>;
  using series = jet<Part>;

 public:
  static constexpr unsigned no_sides = ~0U;

  jets(const graph& nodes, std::span<const node_id> roots) : nodes_(nodes), roots_(roots.begin(), roots.end()) {
    const std::vector<char> needed = reachable(nodes, roots, false);
    values_.resize(needed.size());
    varies_.resize(needed.size(), 0);
    std::vector<node_id> constants;
    for (node_id id = 0; id < needed.size(); ++id) {
      if (needed[id] == 0) continue;
      (nodes[id].is_constant ? constants : steps_).push_back(id);
      varies_[id] = nodes[id].kind == op::variable ||
                    (!nodes[id].is_constant &&
                     std::ranges::any_of(nodes.operands(id), [&](node_id of) { return varies_[of] != 0; }));
    }
    if constexpr (is_enclosure<Part>) {
      const valued_graph<typename number_under<Part>::type> source(nodes);
      for (const node_id id : constants) values_[id] = {source.constant(id)};
    } else {
      for (const node_id id : constants) values_[id] = {expression::of(id)};
    }
  }

  /// The first `length` coefficients of each root, where variable j is x[j]. With `sides`, operation number k of those
  /// whose argument lies across the cut sees only the part below it, or the rest, as bit k says.
  void run(const std::vector<series>& x, std::size_t length, unsigned sides = no_sides) {
    length_ = length;
    sides_ = sides;
    cuts_ = 0;
    level_ = regularity::smooth;
    for (const node_id id : steps_) {
      values_[id] = nodes_[id].kind == op::variable ? x[static_cast<std::size_t>(nodes_[id].parameter)] : computed(id);
      if (values_[id].size() > length) values_[id].resize(length);
      for (number& each : values_[id]) settle(each);
    }
  }
  /// The values alone, on a box.
  template <interval_number T>
  void run(const box<T>& x, unsigned sides = no_sides) {
    std::vector<series> point;
    for (std::size_t j = 0; 2 * j < x.size(); ++j) point.push_back({side_of(x, j)});
    run(point, 1, sides);
  }

  [[nodiscard]] const series& operator[](std::size_t root) const { return values_[roots_[root]]; }
  /// What is proven of every operation. `smooth` is holomorphic.
  [[nodiscard]] regularity level() const { return level_; }
  /// How many arguments `sides` has divided. The runs for all its values below 2^8 together cover each point.
  [[nodiscard]] unsigned cuts() const { return cuts_; }
  /// Whether each constant is real, and positive if it is the base of a power, so that conjugate points give conjugate
  /// values off the cuts.
  [[nodiscard]] bool has_real_constants() const {
    return std::ranges::all_of(steps_, [this](node_id id) {
      if (varies_[id] == 0 || nodes_[id].kind != op::real_power) return varies_[id] != 0;
      const node_id base = nodes_.operand(id, 0);
      return varies_[base] != 0 || not_below(-values_[base][0].real(), 0).is_empty();
    });
  }

 private:
  /// Ends a step of work. Fractions would grow with each.
  static void settle([[maybe_unused]] number& z) {
    if constexpr (is_enclosure<Part>) {
      using T = typename number_under<Part>::type;
      if constexpr (is_exact_v<T>) z = {shorten(z.real()), shorten(z.imag())};
      heed_limits(operation_cost<T> * 8);
    }
  }

  [[nodiscard]] series computed(node_id id) {
    const node here = nodes_[id];
    const series& a = values_[nodes_.operand(id, 0)];
    const series& b = values_[nodes_.operand(id, 1)];
    is_varying_ = varies_[nodes_.operand(id, 0)] != 0;
    switch (here.kind) {
      case op::linear: return sum(id);
      case op::multiply: return product(a, b);
      case op::divide: return quotient(a, b);
      case op::power: return power(here.parameter < 0 ? quotient({1}, a) : a, std::abs(std::int64_t{here.parameter}));
      case op::exp: return exponential(a);
      case op::log: return logarithm(a);
      case op::sqrt: return real_power(a, Part(1) / 2, true);
      case op::real_power:
        return nodes_[nodes_.operand(id, 1)].is_constant ? real_power(a, b[0].real(), false) : complex_power(a, b);
      case op::sin:
      case op::sinh: return waves(a, here.kind == op::sinh).first;
      case op::cos:
      case op::cosh: return waves(a, here.kind == op::cosh).second;
      case op::tan:
      case op::tanh:
        return std::apply([this](auto&&... pair) { return quotient(pair...); }, waves(a, here.kind == op::tanh));
      default:
        throw std::invalid_argument(
            "veriroot: a real function is applied to a constant outside its domain, and has no complex version");
    }
  }

  [[nodiscard]] series sum(node_id id) const {
    series total = values_[nodes_.operand(id, 0)];
    for (std::size_t t = 0; t < nodes_.term_count(id); ++t) {
      const term each = nodes_.term_of(id, t);
      const Part& weight = values_[each.coefficient][0].real();
      const series& part = values_[each.factor];
      total.resize(std::max(total.size(), part.size()));
      for (std::size_t k = 0; k < part.size(); ++k)
        total[k] += number(weight * part[k].real(), weight * part[k].imag());
    }
    return total;
  }

  /// The sum of a_j b_(k-j) from j = `first` on, with each term times j if `is_weighted`.
  [[nodiscard]] static number convolution(const series& a, const series& b, std::size_t k, std::size_t first,
                                          bool is_weighted = false) {
    number total;
    for (std::size_t j = std::max(first, k + 1 - std::min(k + 1, b.size())); j <= k && j < a.size(); ++j) {
      const number part = a[j] * b[k - j];
      total += is_weighted && j > 1 ? number(part.real() * j, part.imag() * j) : part;
    }
    settle(total);
    return total;
  }
  [[nodiscard]] static number over(const number& z, std::size_t k) {
    return k == 1 ? z : number(z.real() / k, z.imag() / k);
  }
  [[nodiscard]] std::size_t length_of(const series& a) const { return a.size() == 1 ? 1 : length_; }

  [[nodiscard]] series product(const series& a, const series& b) const {
    series c(std::min(length_, a.size() + b.size() - 1));
    for (std::size_t k = 0; k < c.size(); ++k) c[k] = k == 0 && &a == &b ? sqr(a[0]) : convolution(a, b, k, 0);
    settle(c[0]);
    return c;
  }

  /// Requires k > 0.
  [[nodiscard]] series power(series base, std::int64_t k) const {
    for (; k % 2 == 0; k /= 2) base = product(base, base);
    series result = base;
    while ((k /= 2) != 0) {
      base = product(base, base);
      if (k % 2 != 0) result = product(result, base);
    }
    return result;
  }

  /// From b c = a.
  [[nodiscard]] series quotient(const series& a, const series& b) {
    if constexpr (is_enclosure<Part>) {
      if (!is_nonzero(b[0])) level_ = regularity::unknown;
    }
    series c;
    for (std::size_t k = 0; k < std::max(a.size(), length_of(b)); ++k)
      c.push_back((coefficient(a, k) - convolution(b, c, k, 1)) / b[0]);
    return c;
  }

  /// From c' = a' c.
  [[nodiscard]] series exponential(const series& a, const number& start) const {
    series c{start};
    for (std::size_t k = 1; k < length_of(a); ++k) c.push_back(over(convolution(a, c, k, 1, true), k));
    return c;
  }
  [[nodiscard]] series exponential(const series& a) const { return exponential(a, exp(a[0])); }

  /// The sine and the cosine, from s' = a' c and c' = -a' s. The hyperbolic ones lack the minus.
  [[nodiscard]] std::pair<series, series> waves(const series& a, bool is_hyperbolic) const {
    series s{is_hyperbolic ? sinh(a[0]) : sin(a[0])};
    series c{is_hyperbolic ? cosh(a[0]) : cos(a[0])};
    for (std::size_t k = 1; k < length_of(a); ++k) {
      const number next = over(convolution(a, s, k, 1, true), k);
      s.push_back(over(convolution(a, c, k, 1, true), k));
      c.push_back(is_hyperbolic ? next : -next);
    }
    return {s, c};
  }

  /// A series with this start whose other coefficients are those of log a, from a c' = a'.
  [[nodiscard]] series logarithm_from(const number& start, const series& a) const {
    series c{start};
    for (std::size_t k = 1; k < length_of(a); ++k)
      c.push_back((coefficient(a, k) - over(convolution(c, a, k, 1, true), k)) / a[0]);
    return c;
  }
  [[nodiscard]] series logarithm(const series& a) { return logarithm_from({log(abs(a[0])), angle(a[0], false)}, a); }

  /// A power of 0 is 0 if the real part of the exponent is positive. Over expressions the real power tracks that.
  [[nodiscard]] static bool takes_zero([[maybe_unused]] const Part& exponent) {
    if constexpr (is_enclosure<Part>) return not_below(-exponent, 0).is_empty();
    return true;
  }

  [[nodiscard]] series real_power(const series& a, const Part& exponent, bool is_root) {
    if constexpr (is_enclosure<Part>) {
      if (is_root && !is_varying_) return {sqrt(a[0])};
    } else if (is_root && !is_varying_ && a[0].real().id() == graph::minus_one && a[0].imag().id() == graph::zero) {
      return {number(0, 1)};
    }
    const Part size = is_root ? sqrt(abs(a[0])) : pow(abs(a[0]), exponent);
    const number start = number::polar(size, exponent * angle(a[0], takes_zero(exponent)));
    return exponential(product({exponent}, logarithm_from({}, a)), start);
  }

  /// exp(b log a). Where a is 0 so is the size, and any number serves for the logarithm.
  [[nodiscard]] series complex_power(const series& a, const series& b) {
    const number& w = b[0];
    Part size = abs(a[0]);
    if constexpr (is_enclosure<Part>) {
      if (size == Part()) size = 1;
    } else {
      size += 1 - sign(norm(a[0]));
    }
    const number log_a(log(size), angle(a[0], takes_zero(w.real())));
    const number start = number::polar(pow(abs(a[0]), w.real()) * exp(-(w.imag() * log_a.imag())), (w * log_a).imag());
    return exponential(product(b, logarithm_from(log_a, a)), start);
  }

  template <class T>
  [[nodiscard]] static bool is_nonzero(const complex_interval<T>& z) {
    return !any_empty(z.real(), z.imag()) && avoids_origin(z);
  }

  /// The angle of the argument of an operation that is cut along the negative real axis.
  [[nodiscard]] Part angle(const number& z, bool may_be_zero) {
    if constexpr (is_enclosure<Part>) {
      const bool meets_cut = holds_zero(z.imag()) && !not_below(-z.real(), 0).is_empty();
      if (meets_cut && is_varying_) level_ = weakest(level_, regularity::defined);
      if (!may_be_zero && !is_nonzero(z)) level_ = regularity::unknown;
      if (meets_cut && sides_ != no_sides && cuts_ < 8 && !subset(z.imag(), not_below(z.imag(), 0))) {
        const int way = (sides_ >> cuts_++ & 1U) != 0 ? -1 : 1;
        return way * number(z.real(), not_below(way * z.imag(), 0)).any_angle();
      }
    }
    return z.any_angle();
  }

  const graph& nodes_;
  std::vector<node_id> roots_;
  std::vector<node_id> steps_;
  std::vector<series> values_;  ///< By node.
  std::vector<char> varies_;    ///< By node: it depends on a variable.
  std::size_t length_ = 1;
  unsigned sides_ = no_sides;
  unsigned cuts_ = 0;
  bool is_varying_ = false;  ///< The first operand of the present operation is.
  regularity level_ = regularity::smooth;
};

}  // namespace veriroot::detail
