// The functions and constants that a model may use without declaring them, in any letter case.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <veriroot/expression/special_names.hpp>
#include <veriroot/model/arrays.hpp>
#include <veriroot/model/source.hpp>

namespace veriroot::detail::reader {

// Whether it is one operation of the graph, or else which function or constant it is.
enum class meaning : std::uint8_t {
  operation,
  derived,
  special,
  root,
  square,
  power,
  chi,
  lower_end,
  midpoint,
  upper_end,
  floor,
  ceiling,
  trace,
  cross,
  pi,
  infinity,
  unsupported
};

struct builtin {
  std::string_view name;
  meaning kind = meaning::operation;
  op operation = op::literal;
  std::size_t arguments = 1;                                              // the least number, for min and max
  expression (*formula)(const expression&, const expression&) = nullptr;  // of a derived function
};

inline constexpr auto builtins = [] {
  const auto plain = [](std::string_view name, op operation, std::size_t arguments = 1) {
    return builtin{name, meaning::operation, operation, arguments};
  };
  const auto other = [](std::string_view name, meaning kind, std::size_t arguments = 1) {
    return builtin{name, kind, op::literal, arguments};
  };
#define VERIROOT_DERIVED(name)                                                                              \
  builtin {                                                                                                 \
#name, meaning::derived, op::literal, 1, [](const expression& x, const expression&) { return name(x); } \
  }
  // clang-format off
  return std::array{
      plain("sqrt", op::sqrt), plain("exp", op::exp), plain("ln", op::log), plain("log", op::log),
      plain("sin", op::sin), plain("cos", op::cos), plain("tan", op::tan),
      plain("asin", op::asin), plain("acos", op::acos), plain("atan", op::atan),
      plain("sinh", op::sinh), plain("cosh", op::cosh), plain("tanh", op::tanh),
      plain("asinh", op::asinh), plain("acosh", op::acosh), plain("atanh", op::atanh),
      plain("abs", op::abs), plain("sign", op::sign), plain("sgn", op::sign),
      plain("atan2", op::atan2, 2), plain("min", op::min, 2), plain("max", op::max, 2),
      other("sqr", meaning::square), other("pow", meaning::power, 2), other("chi", meaning::chi, 3),
      other("inf", meaning::lower_end), other("mid", meaning::midpoint), other("sup", meaning::upper_end),
      other("floor", meaning::floor), other("ceil", meaning::ceiling),
      VERIROOT_DERIVED(expm1), VERIROOT_DERIVED(log1p), VERIROOT_DERIVED(log2), VERIROOT_DERIVED(log10),
      VERIROOT_DERIVED(cot), VERIROOT_DERIVED(sec), VERIROOT_DERIVED(csc), VERIROOT_DERIVED(coth),
      VERIROOT_DERIVED(sech), VERIROOT_DERIVED(csch), VERIROOT_DERIVED(acot), VERIROOT_DERIVED(acoth),
      VERIROOT_DERIVED(cbrt), VERIROOT_DERIVED(sinc), VERIROOT_DERIVED(round), other("rootn", meaning::root, 2),
      builtin{"hypot", meaning::derived, op::literal, 2, hypot<expression, expression>},
      other("erf", meaning::special), other("erfc", meaning::special), other("gamma", meaning::special),
      other("lgamma", meaning::special), other("digamma", meaning::special), other("lambertw", meaning::special),
      other("besselj", meaning::special, 2), other("bessely", meaning::special, 2),
      other("besseli", meaning::special, 2), other("besselk", meaning::special, 2),
      other("airyai", meaning::special), other("airybi", meaning::special),
      other("ellipk", meaning::special), other("ellipe", meaning::special),
      other("trace", meaning::trace), other("cross", meaning::cross, 2),
      other("pi", meaning::pi, 0), other("\xCF\x80", meaning::pi, 0),
      other("oo", meaning::infinity, 0), other("inf", meaning::infinity, 0),
      other("infinity", meaning::infinity, 0), other("\xE2\x88\x9E", meaning::infinity, 0),
      other("diff", meaning::unsupported), other("saw", meaning::unsupported),
      other("atanhc", meaning::unsupported), other("atanhccc", meaning::unsupported)};
  // clang-format on
#undef VERIROOT_DERIVED
}();

inline const builtin* find_builtin(std::string_view name, bool called) {
  for (const builtin& each : builtins) {
    if ((each.arguments > 0) == called && spells(name, each.name)) return &each;
  }
  return nullptr;
}

inline scalar end_of(scalar_algebra& algebra, meaning which, scalar x) {
  const variable_bounds ends = algebra.ends_of(x);
  const scalar lower = ends.lower == no_node ? scalar{0, scalar::sort::minus_infinity} : scalar{ends.lower};
  const scalar upper = ends.upper == no_node ? scalar{0, scalar::sort::plus_infinity} : scalar{ends.upper};
  if (which != meaning::midpoint) return which == meaning::lower_end ? lower : upper;
  return algebra.combine('/', algebra.combine('+', lower, upper), algebra.integer(2));
}

inline scalar floor_of(scalar_algebra& algebra, scalar x) {
  const node value = algebra.nodes()[algebra.node_of(x)];
  const double whole = std::floor(value.range.lower());
  if (!value.range.is_bounded() || whole != std::floor(value.range.upper())) {
    reject("this constant is too close to an integer, or too wide, for 'floor' or 'ceil'");
  }
  return {algebra.nodes().number(whole)};
}

inline node_id root_of(scalar_algebra& algebra, node_id x, std::int64_t order) {
  if (order == 0 || std::abs(order) > largest_power)
    reject("the order of a root must be from 1 to " + std::to_string(largest_power) + " in size");
  return order == 2 ? algebra.nodes().function(op::sqrt, x)
                    : algebra.nodes().make(op::root, static_cast<int>(order), x, x, x);
}

// A function that is written for the type that records f.
inline node_id recorded(scalar_algebra& algebra, const builtin& function, node_id first, node_id second) {
  const recording scope(algebra.nodes());
  const expression x = expression::of(first);
  // Complex numbers have only the basic operations, and tanh has poles among them, where coth is 0.
  if (algebra.is_complex() && function.name == "coth") return (cosh(x) / sinh(x)).id();
  if (algebra.is_complex() && function.name == "expm1") return expm1_rules::equivalent(x).id();
  if (algebra.is_complex() && function.name == "log1p") return log1p_rules::equivalent(x).id();
  if (function.kind == meaning::derived) return function.formula(x, expression::of(second)).id();
  if (function.kind != meaning::special) return (function.kind == meaning::floor ? floor(x) : ceil(x)).id();
  if (special_by_name == nullptr) {
    reject(in_quotes(function.name) +
           " needs Arb, and this program was built without it; install Arb or FLINT 3 and build it again, with "
           "<veriroot/special.hpp> if it is your own");
  }
  return special_by_name(function.name, x, expression::of(second)).id();
}

inline array trace_of(scalar_algebra& algebra, const array& a) {
  if (a.shape().rows != a.shape().columns) reject("'trace' needs a square matrix");
  algebra.charge(a.shape().rows);
  scalar sum;
  for (std::int64_t i = 0; i < a.shape().rows; ++i) sum = algebra.combine('+', sum, a.at(i, i));
  return array(sum);
}

inline array cross_product(scalar_algebra& algebra, const array& a, const array& b) {
  if (a.entries().size() != 3 || b.entries().size() != 3) reject("'cross' needs two vectors of 3");
  return {algebra, a.shape(), [&](std::int64_t row, std::int64_t column) {
            const auto i = static_cast<std::size_t>(row + column + 1) % 3;
            const std::size_t j = (i + 1) % 3;
            const scalar first = algebra.combine('*', a.entries()[i], b.entries()[j]);
            return algebra.combine('-', first, algebra.combine('*', a.entries()[j], b.entries()[i]));
          }};
}

inline scalar apply_to_scalars(scalar_algebra& algebra, const builtin& function, std::span<const array> arguments) {
  const scalar x = arguments[0].single();
  const auto argument = [&](std::size_t k) { return algebra.node_of(arguments[k].single()); };
  switch (function.kind) {
    case meaning::square: return algebra.combine('^', x, algebra.integer(2));
    case meaning::power: return algebra.combine('^', x, arguments[1].single());
    case meaning::floor:
    case meaning::ceiling:
      if (!algebra.nodes()[argument(0)].is_constant) return {recorded(algebra, function, argument(0), graph::zero)};
      return function.kind == meaning::floor ? floor_of(algebra, x)
                                             : algebra.negate(floor_of(algebra, algebra.negate(x)));
    case meaning::derived: return {recorded(algebra, function, argument(0), argument(arguments.size() - 1))};
    case meaning::special:
      return {recorded(algebra, function, argument(arguments.size() - 1),
                       arguments.size() > 1 ? argument(0) : graph::zero)};
    case meaning::root: return {root_of(algebra, argument(0), algebra.whole_number(arguments[1].single()))};
    case meaning::chi: {
      const std::array operands{argument(0), argument(1), argument(2)};
      return {algebra.nodes().make(op::select, 0, operands[0], operands[1], operands[2])};
    }
    case meaning::operation: break;
    default: return end_of(algebra, function.kind, x);
  }
  node_id result = argument(0);
  if (arguments.size() == 1) return {algebra.nodes().function(function.operation, result)};
  for (std::size_t k = 1; k < arguments.size(); ++k) {
    result = algebra.nodes().make(function.operation, 0, result, argument(k), result);
  }
  return {result};
}

inline void require_arguments(std::string_view name, std::size_t wanted, std::size_t given) {
  if (wanted == given) return;
  reject(in_quotes(name) + " takes " + std::to_string(wanted) + (wanted == 1 ? " argument" : " arguments") + ", not " +
         std::to_string(given));
}

// Whether the function may be applied to a complex number.
inline bool is_holomorphic(const builtin& function) {
  constexpr std::array<std::string_view, 24> names{"sqrt", "exp",  "ln",    "log",   "log2", "log10", "sin",   "cos",
                                                   "tan",  "cot",  "sec",   "csc",   "sinh", "cosh",  "tanh",  "coth",
                                                   "sech", "csch", "expm1", "log1p", "sqr",  "pow",   "trace", "cross"};
  return std::ranges::find(names, function.name) != names.end();
}

inline array apply_builtin(scalar_algebra& algebra, const builtin& function, std::span<const array> arguments) {
  if (function.kind == meaning::unsupported) reject("the function " + in_quotes(function.name) + " is not supported");
  const bool takes_more = function.operation == op::min || function.operation == op::max;
  if (!takes_more || arguments.size() < 2) require_arguments(function.name, function.arguments, arguments.size());
  const auto is_real = [&](const array& each) {
    return each.single().kind != scalar::sort::node || algebra.nodes()[each.single().id].is_constant;
  };
  if (algebra.is_complex() && !is_holomorphic(function) && !std::ranges::all_of(arguments, is_real)) {
    reject(in_quotes(function.name) +
           " takes only real constants here: it is not holomorphic, or has no complex version. Arithmetic, powers, "
           "exp, log, sqrt and the circular and hyperbolic functions have one");
  }
  if (function.kind == meaning::trace) return trace_of(algebra, arguments[0]);
  if (function.kind == meaning::cross) return cross_product(algebra, arguments[0], arguments[1]);
  return array(apply_to_scalars(algebra, function, arguments));
}

}  // namespace veriroot::detail::reader
