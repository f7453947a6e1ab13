// Offers the special functions to the readers of models.
#pragma once

#include <string_view>
#include <veriroot/expression/special_names.hpp>
#include <veriroot/special/functions.hpp>

namespace veriroot::detail::special {

/// Requires that one of the rules has this name.
template <class... Rules>
[[nodiscard]] expression by_name(std::string_view name, const expression& x, const expression& order) {
  expression y;
  static_cast<void>(((name == Rules::name && (y = value_by<Rules>(x, order), true)) || ...));
  return y;
}

inline const bool is_offered =
    (special_by_name = by_name<error_rules<false>, error_rules<true>, gamma_rules<false>, gamma_rules<true>,
                               polygamma_rules, bessel_rules<bessel::j>, bessel_rules<bessel::y>,
                               bessel_rules<bessel::i>, bessel_rules<bessel::k>, airy_rules<false, false>,
                               airy_rules<true, false>, lambert_rules, elliptic_rules<false>, elliptic_rules<true>>) !=
    nullptr;

}  // namespace veriroot::detail::special
