// The work that depends on a number type. Each type is compiled apart, and hands back decimal digits.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>
#include <veriroot/io/optimum.hpp>
#include <veriroot/io/report.hpp>
#include <veriroot/model/model.hpp>

#include "arguments.hpp"
#include "delivery.hpp"
#include "instances/complex.hpp"
#include "monitor.hpp"

namespace veriroot::program {

/// Calls `use` with the problem that is searched for the model's zeros, which is complex or real.
template <class Use>
[[nodiscard]] auto with_task(const model& system, const Use& use) {
  return system.data().complex ? use(*system.data().complex) : use(system.data().task);
}

struct search_job {
  const model& system;
  const arguments& given;
  monitor& watch;
  delivery& out;
  const std::optional<detail::report>& earlier;
};

/// A root, or else the reason why none is proven.
struct verification {
  std::optional<detail::decimal_root> root;
  std::string reason;
};

struct optimum_job {
  const model& system;
  options given;
  std::optional<optimum<double>> earlier;
  const detail::long_run& run;
  int bits;
};

struct backend {
  detail::report (*search)(const search_job& job);
  verification (*verify)(const model& system, const std::vector<std::string>& start);
  detail::optimum_report (*optimize)(const optimum_job& job);
};

template <interval_number T>
[[nodiscard]] detail::optimum_report optimize_over(const optimum_job& job) {
  const precision_scope<T> scope(job.bits);
  return detail::report_of(job.system, detail::optimize<T>(job.system, job.earlier, job.run, job.given));
}

[[nodiscard]] backend double_backend();

// These are defined by with_mpfr.cpp and with_rational.cpp, or else by without_multiprecision.cpp.
[[nodiscard]] bool has_multiprecision();
[[nodiscard]] backend mpfr_backend();
[[nodiscard]] backend rational_backend();
/// Takes the undecided boxes to MPFR at rising precision.
[[nodiscard]] detail::report raise_precision(const search_job& job, const solutions<double>& found);
/// Narrows the enclosure until it fixes `digits` digits of each coordinate, or as far as it can; false in that case.
bool narrow_over_mpfr(const model& system, detail::decimal_root& root, int digits);
bool narrow_over_rationals(const model& system, detail::decimal_root& root, int digits);

[[nodiscard]] inline backend backend_for(const arguments& given) {
  // Asking for MPFR now tells of a program without it before the search, and not after.
  if (given.digits > 0) static_cast<void>(mpfr_backend());
  if (given.arithmetic == numbers::mpfr) return mpfr_backend();
  return given.arithmetic == numbers::rational ? rational_backend() : double_backend();
}

[[nodiscard]] inline detail::decimal_box whole_space(std::size_t dimension) {
  return detail::decimal_box(dimension, {"-inf", "inf"});
}

}  // namespace veriroot::program
