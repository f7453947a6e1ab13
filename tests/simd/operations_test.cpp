// Every operation of the tape, forward and in reverse, over every set of lanes that the processor has.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "simd/cases.hpp"
#include "simd/oracle.hpp"
#include "support/catch.hpp"
#include "support/scale.hpp"

namespace veriroot::testing::simd {
namespace {

using detail::instruction;
using detail::op;

std::vector<instruction> every_step() {
  std::vector<instruction> steps;
  const auto add = [&](op kind, int parameter) {
    const bool binary = kind == op::multiply || kind == op::divide || kind == op::real_power || kind >= op::atan2;
    steps.push_back({kind, false, false, parameter, 3, 0, binary ? 1U : 0U, kind == op::select ? 2U : 0U});
  };
  for (const int k : {2, 3, 4, 5, 8, 23, 24, 25, -1, -2, -3, -4, -24, -25}) add(op::power, k);
  for (const int k : {3, 4}) add(op::root, k);
  for (auto kind = op::multiply; kind <= op::select; kind = static_cast<op>(static_cast<int>(kind) + 1)) {
    if (kind != op::power && kind != op::root) add(kind, 0);
  }
  add(op::select, 1);
  return steps;
}

detail::tape<double> tape_of(const instruction& step) { return {{step}, {}, {}, 4}; }

/// Points, with the tightest interval around the value at each, and wider cases that hold them.
struct planted {
  std::vector<slots> cores;
  std::vector<slots> cases;

  template <class Value>
  planted(int count, std::uint64_t seed, const Value& value_at) {
    source random(seed);
    while (static_cast<int>(cores.size()) < count) {
      const std::array at{random.awkward(), random.awkward(), random.awkward()};
      const slots core{at[0], at[1], at[2], value_at(at)};
      if (core[3].is_empty()) continue;
      cores.push_back(core);
      cases.push_back(core);
      for (range& each : cases.back()) each = random.around(each);
    }
  }

  void require_kept(const detail::tape<double>& program, direction way) const {
    for (const auto set : lane_sets()) {
      const outcome after = run(set, program, way, cases);
      CAPTURE(set, program.code[0].kind, program.code[0].parameter);
      CHECK(after.nans == 0);
      for (std::size_t k = 0; k < cases.size(); ++k) {
        const auto holds = [&](std::size_t slot) { return subset(cores[k][slot], after.cases[k][slot]); };
        if (holds(0) && holds(1) && holds(2) && holds(3)) continue;
        FAIL_CHECK("point" << text(cores[k]) << "\nbefore" << text(cases[k]) << "\nafter" << text(after.cases[k]));
        break;
      }
    }
  }
};

/// x, with each end moved outward by `relative` times its size and by `absolute`.
range padded(const range& x, double relative, double absolute) {
  return x.is_empty() ? x : x * range(1 - relative, 1 + relative) + range(-absolute, absolute);
}

/// The image that interval<double> gives, padded by what the lanes may add to it.
range allowed_image(const instruction& step, const slots& given) {
  const range& a = given[0];
  const range image = detail::forward_rule(step, a, given[step.b], given[step.c]);
  if (image.is_empty()) return range::entire();
  double units = 40;
  double absolute = 0x1p-1068;
  if (step.kind == op::sin || step.kind == op::cos || step.kind == op::tan) {
    absolute += 0x1p-80 * std::min(mag(a), 0x1p22);
    // Beside a pole that error is magnified, and an x that is all but a period wide is taken to hold the pole.
    if (step.kind == op::tan && mag(image) > 1e4) return range::entire();
    if (step.kind == op::tan) absolute *= 1e8;
  } else if (step.kind == op::real_power) {
    units += 18 * std::min(mag(log(image + range(0x1p-1074))), 750.0);
  } else if ((step.kind == op::sinh || step.kind == op::cosh) && mag(a) > 709) {
    return mig(a) > 709 ? hull(image, sign(image) * range(4e307, infinity)) : range::entire();
  } else if (step.kind == op::power && step.parameter < 0) {
    // The positive power may overflow or underflow before it is inverted.
    absolute = 0x1p-1023;
    if (mag(image) > 0x1p1020) return range::entire();
  } else if (step.kind == op::divide && contains(given[1], 0.0) && given[0] == range()) {
    return range::entire();
  }
  return padded(image, units * 0x1p-52, absolute);
}

TEST_CASE("every lane operation encloses its value at a point, and reverses without losing the point") {
  for (const instruction& step : every_step()) {
    const planted points(scaled(4000), 1, [&](const auto& at) { return exact_value(step.kind, step.parameter, at); });
    points.require_kept(tape_of(step), direction::forward);
    points.require_kept(tape_of(step), direction::backward);
  }
}

TEST_CASE("a linear step over lanes encloses its value at a point, and reverses without losing the point") {
  source random(2);
  for (int round = 0; round < scaled(100); ++round) {
    const double offset = random.awkward();
    detail::tape<double> program{{{op::linear, false, false, 0, 3, 0, 3, 0}}, {}, {range(offset)}, 4};
    std::array<double, 3> coefficients{};
    for (detail::slot_id slot = 0; slot < 3;) {
      coefficients[slot] = random.awkward();
      if (const auto by = detail::scale<double>::of(random.around(coefficients[slot]))) {
        program.terms.push_back({*by, slot++});
      }
    }
    const planted points(100, round, [&](const auto& at) { return exact_sum(offset, coefficients, at); });
    points.require_kept(program, direction::forward);
    points.require_kept(program, direction::backward);
  }
}

TEST_CASE("a linear step over lanes narrows each term to the sum less the others") {
  const auto by = [](double x) { return *detail::scale<double>::of(x); };
  const detail::tape<double> program{
      {{op::linear, false, false, 0, 3, 0, 3, 0}}, {{by(2), 0}, {by(-4), 1}, {by(1), 2}}, {range(1)}, 4};
  const slots given{range::entire(), range(0, 1), range(0, 2), range(3)};
  for (const auto set : lane_sets()) {
    CHECK(run(set, program, direction::backward, {given}).cases[0][0] == range(0, 3));
    CHECK(run(set, program, direction::forward, {{range(1, 2), given[1], given[2]}}).cases[0][3] == range(-1, 7));
  }
}

TEST_CASE("a lane operation is within some tens of ulps of the scalar one") {
  for (const instruction& step : every_step()) {
    const planted points(scaled(1500), 3, [](const auto&) { return range(); });
    std::vector<range> allowed;
    for (const slots& given : points.cases) allowed.push_back(allowed_image(step, given));
    for (const auto set : lane_sets()) {
      const outcome after = run(set, tape_of(step), direction::forward, points.cases);
      CAPTURE(set, step.kind, step.parameter);
      for (std::size_t k = 0; k < allowed.size(); ++k) {
        if (subset(after.cases[k][3], allowed[k])) continue;
        FAIL_CHECK("got" << text(after.cases[k]) << "\nallowed " << allowed[k]);
        break;
      }
    }
  }
}

TEST_CASE("a reverse step over lanes narrows as far as the scalar one") {
  for (const instruction& step : every_step()) {
    source random(4);
    const auto some = [&] { return hull(range(random.between(-8, 8)), range(random.between(-8, 8))); };
    std::vector<slots> cases;
    std::vector<std::array<range, 3>> expected;
    int narrowed = 0;
    while (static_cast<int>(cases.size()) < scaled(400)) {
      slots given{some(), some(), some()};
      const auto part = [&](std::size_t slot) {
        const double start = random.between(given[slot].lower(), given[slot].upper());
        return intersect(given[slot], range(start, start + random.between(0.001, 0.5)));
      };
      given[3] = detail::forward_rule(step, part(0), part(step.b), part(step.c));
      if (given[3].is_empty()) continue;
      cases.push_back(given);
      expected.push_back({given[0], given[step.b], given[step.c]});
      detail::backward_rule(step, given[3], expected.back());
      narrowed += expected.back()[0] == given[0] ? 0 : 1;
    }
    CAPTURE(step.kind, step.parameter);
    CHECK((narrowed > 0 || step.kind == op::atan2));
    for (const auto set : lane_sets()) {
      const outcome after = run(set, tape_of(step), direction::backward, cases);
      CAPTURE(set);
      for (std::size_t k = 0; k < cases.size(); ++k) {
        const auto tight = [&](std::size_t slot) {
          return subset(after.cases[k][slot], padded(expected[k][slot], 1e-8, 1e-12));
        };
        if (tight(0) && tight(step.b) && tight(step.c)) continue;
        FAIL_CHECK("before" << text(cases[k]) << "\nafter" << text(after.cases[k]) << "\nexpected " << expected[k][0]
                            << expected[k][1]);
        break;
      }
    }
  }
}

}  // namespace
}  // namespace veriroot::testing::simd
