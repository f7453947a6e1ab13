// What to say of a function that the readers do not know.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <utility>
#include <veriroot/model/builtins.hpp>

namespace veriroot::detail::reader {

// The built-in function that another language or a book calls `name`, or "".
inline std::string_view usual_name(std::string_view name) {
  // clang-format off
  constexpr std::array<std::pair<std::string_view, std::string_view>, 28> names{{
      {"arcsin", "asin"}, {"arccos", "acos"}, {"arctan", "atan"}, {"arctan2", "atan2"},
      {"arcsinh", "asinh"}, {"arccosh", "acosh"}, {"arctanh", "atanh"},
      {"arsinh", "asinh"}, {"arcosh", "acosh"}, {"artanh", "atanh"},
      {"sine", "sin"}, {"cosine", "cos"}, {"tangent", "tan"}, {"tg", "tan"}, {"arctg", "atan"},
      {"fabs", "abs"}, {"absolute", "abs"}, {"signum", "sign"}, {"power", "pow"}, {"square", "sqr"},
      {"minimum", "min"}, {"maximum", "max"}, {"cotan", "cot"}, {"ctg", "cot"}, {"cosec", "csc"},
      {"arccot", "acot"}, {"arcoth", "acoth"}, {"tgamma", "gamma"}}};
  // clang-format on
  for (const auto& [other, own] : names) {
    if (spells(name, other)) return own;
  }
  return "";
}

// The formula of a well-known function that is not built in, or "".
inline std::string_view formula_for(std::string_view name) {
  // clang-format off
  constexpr std::array<std::pair<std::string_view, std::string_view>, 15> formulas{{
      {"asec", "acos(1/x)"}, {"acsc", "asin(1/x)"}, {"exp2", "2^x"}, {"exp10", "10^x"},
      {"sind", "sin(x*pi/180)"}, {"cosd", "cos(x*pi/180)"}, {"tand", "tan(x*pi/180)"},
      {"sinpi", "sin(pi*x)"}, {"cospi", "cos(pi*x)"}, {"radians", "x*pi/180"}, {"degrees", "x*180/pi"},
      {"heaviside", "(1 + sign(x))/2"}, {"factorial", "gamma(x + 1)"}, {"j0", "besselj(0, x)"}, {"j1", "besselj(1, x)"}}};
  // clang-format on
  for (const auto& [function, formula] : formulas) {
    if (spells(name, function)) return formula;
  }
  return "";
}

// Names of functions lie close together, as cot and cos or jn and ln do. So only swapped or doubled letters are taken
// for a slip.
inline std::string_view mistyped_builtin(std::string_view name) {
  std::string lower(name);
  std::ranges::transform(lower, lower.begin(), to_lower);
  std::string single = lower;
  single.erase(std::unique(single.begin(), single.end()), single.end());
  for (const builtin& each : builtins) {
    if (each.arguments == 0 || each.kind == meaning::unsupported) continue;
    const bool is_swapped = lower.size() == each.name.size() && std::ranges::is_permutation(lower, each.name) &&
                            edit_distance(lower, each.name) == 1;
    if (is_swapped || single == each.name) return each.name;
  }
  return "";
}

// `own_advice` is a suggestion from among the model's own names.
inline std::string lacking_function(std::string_view name, const std::string& own_advice) {
  const std::string lacking = "the function " + in_quotes(name) + " is not available";
  if (!formula_for(name).empty()) return lacking + "; write it as " + std::string(formula_for(name));
  const std::string_view meant = usual_name(name).empty() ? mistyped_builtin(name) : usual_name(name);
  const std::string advice = meant.empty() ? own_advice : "; did you mean " + in_quotes(meant) + "?";
  return advice.empty() ? lacking : "unknown function " + in_quotes(name) + advice;
}

}  // namespace veriroot::detail::reader
