// One holomorphic equation as the two real ones that the search takes.
#pragma once

#include <algorithm>
#include <array>
#include <vector>
#include <veriroot/complex/problem.hpp>
#include <veriroot/complex_zeros/discs.hpp>
#include <veriroot/zeros/plan.hpp>

namespace veriroot::detail {

/// A derivative a + i b is the Jacobian with the rows (a, -b) and (b, a).
template <interval_number T>
class holomorphic_linearizer final : public linearizer<T> {
  using number = complex_interval<T>;

 public:
  holomorphic_linearizer(const graph& nodes, node_id equation) : f_(nodes, std::array{equation}) {}

  void fill(linearization<T>& at) override {
    const number region(at.region[0], at.region[1]);
    const number centre(at.centre[0], at.centre[1]);
    f_.run({{region, 1}}, 2);
    const bool is_smooth = f_.level() == regularity::smooth;
    number slope = is_smooth ? coefficient(f_[0], 1) : square_of(interval<T>::entire());
    number value = square_of(interval<T>::entire());
    at.level = is_smooth ? validity::lipschitz : validity::unknown;
    // The value holds that of f wherever it is defined.
    at.is_excluded = avoids_origin(f_[0][0]) || (!is_smooth && is_excluded_on_each_side(region));
    if (is_smooth && !at.is_excluded) {
      f_.run({{centre}}, 1);
      value = f_[0][0];
      if (is_finite(region) && !is_settled(value, slope, region - centre)) {
        const taylor_form<T> form(f_, centre, region, order);
        const interval<T> radius(mag(abs(region - centre)));
        const number better = form.slope_within(radius);
        at.is_excluded = form.zeros_within(radius) == 0;
        slope = {intersect(slope.real(), better.real()), intersect(slope.imag(), better.imag())};
      }
    }
    at.value = {value.real(), value.imag()};
    at.jacobian = {slope.real(), -slope.imag(), slope.imag(), slope.real()};
    for (auto* list : {&at.value, &at.jacobian}) {
      for (interval<T>& each : *list) each = each.is_empty() ? interval<T>::entire() : shorten(each);
    }
  }

 private:
  /// Near a zero of a lower multiplicity, the count of boxes does not grow as they shrink.
  static constexpr std::size_t order = 8;

  /// Whether the first order will do: it excludes the box, or the derivative varies little.
  [[nodiscard]] static bool is_settled(const number& value, const number& slope, const number& offset) {
    return avoids_origin(value + slope * offset) || avoids_origin(slope + (slope - slope));
  }

  /// Across a cut f takes two sets of values, whose hull may hold 0 though neither does.
  [[nodiscard]] bool is_excluded_on_each_side(const number& region) {
    constexpr unsigned most_cuts = 4;
    for (unsigned sides = 0, cuts = 0; sides >> cuts == 0; ++sides) {
      f_.run({{region}}, 1, sides);
      cuts = std::max(cuts, f_.cuts());
      if (cuts > most_cuts || !avoids_origin(f_[0][0])) return false;
    }
    return true;
  }

  jets<interval<T>> f_;
};

/// How the zeros of some complex equations are searched: as a black box for one in one unknown, or else as the real
/// system. It refers to the graph.
template <interval_number T>
class complex_plan final : linearizer_source<T> {
 public:
  complex_plan(const graph& nodes, const std::vector<node_id>& equations, const std::vector<variable_bounds>& parts)
      : nodes_(nodes),
        equation_(equations.empty() ? no_node : equations[0]),
        plan_(is_scalar(equations, parts)
                  ? search_plan<T>(2, 2, this, {})
                  : search_plan<T>(real_form(nodes, equations, parts), {.shaving = std::same_as<T, double>})) {}

  [[nodiscard]] static bool is_scalar(const std::vector<node_id>& equations,
                                      const std::vector<variable_bounds>& parts) {
    return equations.size() == 1 && parts.size() == 2;
  }
  [[nodiscard]] const search_plan<T>& get() const { return plan_; }

 private:
  [[nodiscard]] owner<linearizer<T>> make() const override {
    return owner<linearizer<T>>(new holomorphic_linearizer<T>(nodes_, equation_));
  }

  const graph& nodes_;
  node_id equation_;
  search_plan<T> plan_;
};

}  // namespace veriroot::detail
