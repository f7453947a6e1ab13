// The functions and constants that a model may use without declaring them, in any letter case.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <veriroot/model/arrays.hpp>
#include <veriroot/model/source.hpp>

namespace veriroot::detail::reader {

// Whether it is one operation of the graph, or else which function or constant it is.
enum class meaning : std::uint8_t {
  operation,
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
  std::size_t arguments = 1;  // the least number, for min and max
};

inline constexpr auto builtins = [] {
  const auto plain = [](std::string_view name, op operation, std::size_t arguments = 1) {
    return builtin{name, meaning::operation, operation, arguments};
  };
  const auto special = [](std::string_view name, meaning kind, std::size_t arguments = 1) {
    return builtin{name, kind, op::literal, arguments};
  };
  // clang-format off
  return std::array{
      plain("sqrt", op::sqrt), plain("exp", op::exp), plain("ln", op::log), plain("log", op::log),
      plain("sin", op::sin), plain("cos", op::cos), plain("tan", op::tan),
      plain("asin", op::asin), plain("acos", op::acos), plain("atan", op::atan),
      plain("sinh", op::sinh), plain("cosh", op::cosh), plain("tanh", op::tanh),
      plain("asinh", op::asinh), plain("acosh", op::acosh), plain("atanh", op::atanh),
      plain("abs", op::abs), plain("sign", op::sign), plain("sgn", op::sign),
      plain("atan2", op::atan2, 2), plain("min", op::min, 2), plain("max", op::max, 2),
      special("sqr", meaning::square), special("pow", meaning::power, 2), special("chi", meaning::chi, 3),
      special("inf", meaning::lower_end), special("mid", meaning::midpoint), special("sup", meaning::upper_end),
      special("floor", meaning::floor), special("ceil", meaning::ceiling),
      special("trace", meaning::trace), special("cross", meaning::cross, 2),
      special("pi", meaning::pi, 0), special("\xCF\x80", meaning::pi, 0),
      special("oo", meaning::infinity, 0), special("inf", meaning::infinity, 0),
      special("infinity", meaning::infinity, 0), special("\xE2\x88\x9E", meaning::infinity, 0),
      special("diff", meaning::unsupported), special("saw", meaning::unsupported), special("sinc", meaning::unsupported),
      special("atanhc", meaning::unsupported), special("atanhccc", meaning::unsupported)};
  // clang-format on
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
  if (!value.is_constant) reject("'floor' and 'ceil' of a variable are not supported");
  const double whole = std::floor(value.range.lower());
  if (!value.range.is_bounded() || whole != std::floor(value.range.upper())) {
    reject("this constant is too close to an integer, or too wide, for 'floor' or 'ceil'");
  }
  return {algebra.nodes().number(whole)};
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
    case meaning::floor: return floor_of(algebra, x);
    case meaning::ceiling: return algebra.negate(floor_of(algebra, algebra.negate(x)));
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

inline array apply_builtin(scalar_algebra& algebra, const builtin& function, std::span<const array> arguments) {
  if (function.kind == meaning::unsupported) reject("the function " + in_quotes(function.name) + " is not supported");
  const bool takes_more = function.operation == op::min || function.operation == op::max;
  if (!takes_more || arguments.size() < 2) require_arguments(function.name, function.arguments, arguments.size());
  if (function.kind == meaning::trace) return trace_of(algebra, arguments[0]);
  if (function.kind == meaning::cross) return cross_product(algebra, arguments[0], arguments[1]);
  return array(apply_to_scalars(algebra, function, arguments));
}

}  // namespace veriroot::detail::reader
