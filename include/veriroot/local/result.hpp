// What the local methods return. They prove nothing; `verify` takes their results.
#pragma once

#include <cstddef>
#include <cstdint>
#include <ostream>
#include <string_view>
#include <vector>

namespace veriroot {

/// Why a local method ended.
enum class local_status : std::uint8_t {
  converged,          ///< The residual, or the gradient, is within the tolerance.
  step_limit,         ///< It has taken `max_steps` steps.
  stalled,            ///< No step makes progress at this precision.
  singular_jacobian,  ///< Newton's method met a Jacobian that it cannot invert.
  outside_domain,     ///< f or a derivative is undefined or overflows, at the start or at the next iterate.
  no_sign_change,     ///< Bisection was given two ends at which f has the same sign.
};

/// The enumerator's name.
[[nodiscard]] constexpr std::string_view to_string(local_status status) {
  switch (status) {
    case local_status::converged: return "converged";
    case local_status::step_limit: return "step_limit";
    case local_status::stalled: return "stalled";
    case local_status::singular_jacobian: return "singular_jacobian";
    case local_status::outside_domain: return "outside_domain";
    case local_status::no_sign_change: return "no_sign_change";
  }
  return "unknown";
}

inline std::ostream& operator<<(std::ostream& out, local_status status) { return out << to_string(status); }

/// The last iterate of a search for a zero. Point is a number or a std::vector, as the start was.
template <class Point>
struct approximate_zero {
  Point x{};
  local_status status = local_status::step_limit;
  std::size_t steps = 0;

  explicit operator bool() const { return status == local_status::converged; }
};

/// The last iterate of a descent. Point is a number or a std::vector, as the start was.
template <class Point>
struct approximate_minimum {
  Point x{};
  local_status status = local_status::step_limit;
  std::size_t steps = 0;

  explicit operator bool() const { return status == local_status::converged; }
};

namespace detail {

template <class Point>
struct coordinate {
  using type = Point;
};
template <class T>
struct coordinate<std::vector<T>> {
  using type = T;
};
template <class Point>
using coordinate_t = typename coordinate<Point>::type;

}  // namespace detail
}  // namespace veriroot
