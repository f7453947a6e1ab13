// Seeded operands for the tests of the lanes, and a way to run one instruction over them.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <sstream>
#include <string>
#include <vector>
#include <veriroot/contract/backward.hpp>
#include <veriroot/simd/dispatch.hpp>
#include <veriroot/simd/rounding.hpp>

namespace veriroot::testing::simd {

using range = interval<double>;
inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double largest = std::numeric_limits<double>::max();

class source {
 public:
  explicit source(std::uint64_t seed) : state_(seed) {}

  [[nodiscard]] unsigned below(unsigned count) { return static_cast<unsigned>(next() >> 32U) % count; }
  [[nodiscard]] double between(double lower, double upper) {
    return lower + (upper - lower) * (static_cast<double>(next() >> 11U) * 0x1p-53);
  }

  /// A finite number, often one at which some rule changes its course, or a neighbour of that.
  [[nodiscard]] double awkward() {
    static constexpr std::array marks{0.0,   0.0,    1.0,    1.0,    2.0,      0.5,       0x1p-1074, 0x1p-1022, largest,
                                      709.0, 709.78, 710.47, 745.13, 0x1p1000, 0x1p-1000, 0x1p-30,   0x1p30,    0x1p22};
    double x = 0;
    switch (below(10)) {
      case 0:
      case 1: x = marks.at(below(marks.size())); break;
      case 2: x = std::ldexp(between(1, 2), static_cast<int>(below(2098)) - 1075); break;
      case 3: x = std::ldexp(between(1, 2), static_cast<int>(below(120)) - 60); break;
      case 4: x = below(2U << below(31)) * 0.78539816339744831 + (below(2) == 0 ? 0 : small()); break;
      case 5: x = 1 + small(); break;
      case 6: x = below(2U << below(12)) * 0.34657359027997264; break;
      case 7: x = between(0, 1.5); break;
      default: x = between(0, 10);
    }
    for (unsigned steps = below(2) * below(3); steps > 0; --steps) x = std::nextafter(x, below(2) == 0 ? 0 : largest);
    return below(2) == 0 ? x : -x;
  }

  /// An interval that holds `core`, often with an end in common, or an infinite one.
  [[nodiscard]] range around(const range& core) { return {-beyond(-core.lower()), beyond(core.upper())}; }

 private:
  [[nodiscard]] double small() { return std::ldexp(between(-1, 1), -static_cast<int>(below(54))); }

  [[nodiscard]] double beyond(double end) {
    switch (below(10)) {
      case 0: return infinity;
      case 1:
      case 2: return std::max(end, awkward());
      case 3: return end + std::fabs(end) * (std::fabs(small()) + 0x1p-60);
      case 4: return end + std::fabs(small());
      case 5: return end + between(0, 7);
      default: return end;
    }
  }

  /// SplitMix64.
  std::uint64_t next() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111eb;
    return z ^ (z >> 31U);
  }

  std::uint64_t state_;
};

/// Three operands and a value.
using slots = std::array<range, 4>;

inline std::string text(const slots& each) {
  std::ostringstream out;
  out << std::hexfloat;
  for (const range& x : each) out << " [" << x.lower() << ", " << x.upper() << "]";
  return out.str();
}

inline std::vector<detail::lane_set> lane_sets() {
  std::vector<detail::lane_set> sets;
  for (const auto set : {detail::lane_set::baseline, detail::lane_set::avx2, detail::lane_set::avx512}) {
    if (set <= detail::widest_lanes()) sets.push_back(set);
  }
  return sets;
}

enum class direction : std::uint8_t { forward, backward };

struct outcome {
  std::vector<slots> cases;
  std::size_t nans = 0;  ///< Ends that a backward step made NaN, in any lane.
};

template <class Lanes>
void run_step(const detail::tape<double>& program, direction way, Lanes* values, unsigned live) {
  detail::rounding_upward([&] {
    Lanes::run([&]() VERIROOT_LANE_CODE {
      const detail::instruction& step = program.code.front();
      if (way == direction::forward) {
        values[3] = value_of(program, step, values, live);
      } else if (step.kind == detail::op::linear) {
        revise_linear(program, step, values, values + 4, live);
      } else {
        backward_step(step, values, live);
      }
    });
  });
}

/// Runs the first instruction of `program` on each case. Some lanes between the cases are not live and hold rubbish:
/// reversed ends, or NaN in the slots that the step only reads.
inline outcome run(detail::lane_set set, const detail::tape<double>& program, direction way, std::vector<slots> cases) {
  outcome result{std::move(cases)};
  source random(7);
  const auto rubbish = [&](bool is_read_only) {
    const unsigned pick = random.below(4);
    if (pick == 0) return is_read_only ? std::nan("") : infinity;
    return pick == 1 ? -infinity : random.awkward();
  };
  detail::with_lanes<double>(set, [&]<class Lanes>(std::type_identity<Lanes>) {
    for (std::size_t next = 0; next < result.cases.size();) {
      std::array<Lanes, 10> values{};
      auto* const ends = Lanes::view(values.data()).first;
      std::array<slots*, Lanes::width> held{};
      unsigned live = 0;
      for (std::size_t lane = 0; lane < Lanes::width; ++lane) {
        if (next < result.cases.size() && random.below(8) != 0) {
          held[lane] = &result.cases[next++];
          live |= 1U << lane;
          for (std::size_t slot = 0; slot < 4; ++slot) values[slot].set(lane, (*held[lane])[slot]);
          continue;
        }
        for (std::size_t end = 0; end < 8; ++end) {
          ends[end * Lanes::width + lane] = rubbish(way == direction::forward || end >= 6);
        }
      }
      run_step(program, way, values.data(), live);
      for (std::size_t k = 0; way == direction::backward && k < 6 * Lanes::width; ++k)
        result.nans += std::isnan(ends[k]);
      for (std::size_t lane = 0; lane < Lanes::width; ++lane) {
        for (std::size_t slot = 0; held[lane] != nullptr && slot < 4; ++slot)
          (*held[lane])[slot] = values[slot].get(lane);
      }
    }
  });
  return result;
}

}  // namespace veriroot::testing::simd
