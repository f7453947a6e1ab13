// Seeded random systems with a planted zero.
#pragma once

#include <cmath>
#include <cstdint>
#include <random>
#include <vector>
#include <veriroot/expression/problem.hpp>
#include <veriroot/simd/dispatch.hpp>

namespace veriroot::testing {

class dice {
 public:
  explicit dice(std::uint64_t seed) : bits_(seed) {}
  /// From `least` to `most`, both included.
  int between(int least, int most) {
    return least + static_cast<int>(bits_() % static_cast<std::uint64_t>(most - least + 1));
  }
  double unit() { return static_cast<double>(bits_() >> 11U) * 0x1p-53; }

 private:
  std::mt19937_64 bits_;
};

inline std::vector<detail::lane_set> available_lanes() {
  std::vector<detail::lane_set> sets;
  for (const auto set : {detail::lane_set::baseline, detail::lane_set::avx2, detail::lane_set::avx512}) {
    if (set <= detail::widest_lanes()) sets.push_back(set);
  }
  return sets;
}

/// One random formula in the variables, and the same formula at the planted point.
struct twin {
  detail::expression general;
  detail::expression planted;
};

/// A formula that is defined at the point. It reuses members of `pool`, which starts with the variables, and joins it.
inline twin random_formula(dice& roll, std::vector<twin>& pool, std::size_t unknowns, int depth, bool polynomial) {
  using detail::expression;
  if (depth == 0 || roll.between(0, 9) == 0) {
    const std::size_t choices = roll.between(0, 3) == 0 ? pool.size() : unknowns;
    return pool[static_cast<std::size_t>(roll.between(0, static_cast<int>(choices) - 1))];
  }
  const twin a = random_formula(roll, pool, unknowns, depth - 1, polynomial);
  const twin b = random_formula(roll, pool, unknowns, roll.between(0, depth - 1), polynomial);
  const expression c = expression(roll.between(-30, 30)) / roll.between(1, 10);
  const int k = roll.between(2, 5);
  const int kind = polynomial || roll.between(0, 1) == 0 ? roll.between(0, 7) : roll.between(8, 33);
  const auto combine = [&](const expression& u, const expression& v) -> expression {
    switch (kind) {
      case 0: return u + v;
      case 1: return u - c * v;
      case 2: return c * u + v + k;
      case 3:
      case 4: return u * v;
      case 5: return pow(u, k);
      case 6: return u * u + c * u - v;
      case 7: return (u - c) * (v + k);
      case 8: return u / v;
      case 9: return pow(u, 1 - k);
      case 10: return sqrt(u);
      case 11: return exp(u / k);
      case 12: return log(u);
      case 13: return sin(u);
      case 14: return cos(k * u);
      case 15: return tan(u);
      case 16: return asin(u / k);
      case 17: return acos(u / k);
      case 18: return atan(u);
      case 19: return sinh(u / k);
      case 20: return cosh(u / k);
      case 21: return tanh(u);
      case 22: return asinh(u);
      case 23: return acosh(u);
      case 24: return atanh(u / k);
      case 25: return abs(u - c);
      case 26: return sign(u) + v;
      case 27: return atan2(u, v);
      case 28: return min(u, v);
      case 29: return max(u, c);
      case 30: return if_else(k % 2 == 0 ? u < c : u <= c, u, v);
      case 31: return rootn(u, k);
      case 32: return pow(u, expression(k) / 7);
      default:
        return expression::of(detail::recording::current().nodes().make(detail::op::real_power, 0, u.id(), v.id(), 0));
    }
  };
  const twin result{combine(a.general, b.general), combine(a.planted, b.planted)};
  const detail::node value = detail::recording::current().nodes()[result.planted.id()];
  if (!value.is_constant || !(mag(value.range) < 1e9) || width(value.range) > 1e-9 * (1 + mag(value.range))) return a;
  pool.push_back(result);
  return result;
}

/// The equations g(x) - g(point) = 0, and sometimes an inequality that the point meets.
struct planted_system {
  detail::problem task;
  std::vector<double> point;

  planted_system(dice& roll, std::size_t unknowns, std::size_t equations, int depth) {
    const detail::recording scope(task.nodes);
    const bool polynomial = roll.between(0, 2) == 0;
    std::vector<twin> pool;
    task.variables.resize(unknowns);
    for (std::size_t j = 0; j < unknowns; ++j) {
      // Small integers fall on kinks, jumps and the edges of domains.
      point.push_back(roll.between(0, 3) == 0 ? roll.between(-2, 2) : roll.between(-3000, 3000) / 1024.0);
      pool.push_back({detail::expression::of(task.nodes.variable(j)), point.back()});
    }
    for (std::size_t i = 0; i < equations; ++i) {
      const twin g = random_formula(roll, pool, unknowns, depth, polynomial);
      const twin own = pool[i % unknowns];
      const int weight = roll.between(0, 2);
      task.equations.push_back((g.general + weight * own.general - (g.planted + weight * own.planted)).id());
    }
    if (roll.between(0, 5) == 0) {
      const twin g = random_formula(roll, pool, unknowns, depth, polynomial);
      task.inequalities.push_back((g.general - g.planted - roll.between(0, 1)).id());
    }
  }

  /// A box that holds the point: of any size, at times with the point on a face, and if allowed at times unbounded.
  [[nodiscard]] box<double> box_around(dice& roll, int largest_exponent, bool unbounded) const {
    box<double> region(point.size());
    const int exponent = roll.between(0, 2) == 0 ? roll.between(-45, 0) : roll.between(-4, largest_exponent);
    const auto reach = [&] {
      const int kind = roll.between(0, 15);
      if (kind == 1 && unbounded) return HUGE_VAL;
      return kind == 0 ? 0 : std::ldexp(roll.unit(), exponent + roll.between(-2, 0));
    };
    for (std::size_t j = 0; j < point.size(); ++j) {
      const double below = reach();
      region[j] = {point[j] - below, point[j] + reach()};
    }
    return region;
  }
};

}  // namespace veriroot::testing
