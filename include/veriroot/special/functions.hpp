// The special functions under their names in C++, for intervals, autodiff, and every search and proof.
#pragma once

#include <type_traits>
#include <veriroot/special/airy.hpp>
#include <veriroot/special/bessel.hpp>
#include <veriroot/special/gamma.hpp>
#include <veriroot/special/monotone.hpp>

namespace veriroot {

#define VERIROOT_SPECIAL_FUNCTION(name, argument, ...)                    \
  template <detail::library_value V>                                      \
  [[nodiscard]] V name(const V& x) {                                      \
    return detail::value_by<detail::special::__VA_ARGS__>(argument, V()); \
  }                                                                       \
  namespace detail {                                                      \
  using veriroot::name;                                                   \
  }
VERIROOT_SPECIAL_FUNCTION(erf, x, error_rules<false>)
VERIROOT_SPECIAL_FUNCTION(erfc, x, error_rules<true>)
VERIROOT_SPECIAL_FUNCTION(tgamma, x, gamma_rules<false>)
VERIROOT_SPECIAL_FUNCTION(lgamma, x, gamma_rules<true>)
VERIROOT_SPECIAL_FUNCTION(digamma, x, polygamma_rules)
VERIROOT_SPECIAL_FUNCTION(airyai, x, airy_rules<false, false>)
VERIROOT_SPECIAL_FUNCTION(airybi, x, airy_rules<true, false>)
VERIROOT_SPECIAL_FUNCTION(lambertw, x, lambert_rules)
// The first two take the parameter m. The others take the modulus k, with m = k^2, as in <cmath>.
VERIROOT_SPECIAL_FUNCTION(ellipk, x, elliptic_rules<false>)
VERIROOT_SPECIAL_FUNCTION(ellipe, x, elliptic_rules<true>)
VERIROOT_SPECIAL_FUNCTION(comp_ellint_1, sqr(x), elliptic_rules<false>)
VERIROOT_SPECIAL_FUNCTION(comp_ellint_2, sqr(x), elliptic_rules<true>)
#undef VERIROOT_SPECIAL_FUNCTION

// The order is a real constant.
#define VERIROOT_BESSEL_FUNCTION(name, kind)                                                         \
  template <detail::library_value V>                                                                 \
  [[nodiscard]] V name(const std::type_identity_t<V>& order, const V& x) {                           \
    return detail::value_by<detail::special::bessel_rules<detail::special::bessel::kind>>(x, order); \
  }                                                                                                  \
  namespace detail {                                                                                 \
  using veriroot::name;                                                                              \
  }
VERIROOT_BESSEL_FUNCTION(cyl_bessel_j, j)
VERIROOT_BESSEL_FUNCTION(cyl_neumann, y)
VERIROOT_BESSEL_FUNCTION(cyl_bessel_i, i)
VERIROOT_BESSEL_FUNCTION(cyl_bessel_k, k)
#undef VERIROOT_BESSEL_FUNCTION

}  // namespace veriroot
