// Each operation of ITF1788, in the library's terms.
#pragma once

#include <array>
#include <functional>
#include <limits>
#include <map>
#include <string>
#include <type_traits>
#include <variant>
#include <vector>
#include <veriroot/ieee1788.hpp>

#include "itl.hpp"

namespace itl {

using bare = veriroot::interval<double>;
using decorated = veriroot::decorated<double>;
using value = std::variant<bare, decorated, double, std::string, std::vector<double>>;
using values = std::vector<value>;
using operation_table = std::map<std::string, std::function<values(const values&)>>;

inline value value_of(const std::string& text) {
  if (is_decorated(text)) return interval_of(text);
  if (text.starts_with('[')) return interval_of(text).interval_part();
  if (text.starts_with('{')) return numbers_of(text);
  if (text.starts_with('"')) return text.substr(1, text.size() - 2);
  const bool word = text.front() >= 'a' && text.front() <= 'z' && text != "infinity";
  return word ? value(text) : value(number_of(text));
}

inline values results_of(const value& x) { return {x}; }
inline values results_of(bool x) { return {std::string(x ? "true" : "false")}; }
inline values results_of(double x) { return {x}; }
template <class X>
values results_of(const std::pair<X, X>& x) {
  return {x.first, x.second};
}

inline const bare& part(const bare& x) { return x; }
inline const bare& part(const decorated& x) { return x.interval_part(); }
inline bool valid(const bare& /*x*/) { return true; }
inline bool valid(const decorated& x) { return !x.is_nai(); }

/// The arguments of one vector, whose intervals have the type X.
template <class X>
struct arguments {
  const values& all;
  [[nodiscard]] X operator[](std::size_t i) const { return std::get<X>(all.at(i)); }
  [[nodiscard]] double number(std::size_t i) const { return std::get<double>(all.at(i)); }
  [[nodiscard]] int integer(std::size_t i) const { return static_cast<int>(number(i)); }
  [[nodiscard]] const std::string& text(std::size_t i) const { return std::get<std::string>(all.at(i)); }
  [[nodiscard]] const std::vector<double>& list(std::size_t i) const {
    return std::get<std::vector<double>>(all.at(i));
  }
};

inline std::string name_of(veriroot::overlap_state state) {
  return std::array{"bothEmpty", "firstEmpty",   "secondEmpty", "before", "meets",      "overlaps",
                    "starts",    "containedBy",  "finishes",    "equals", "finishedBy", "contains",
                    "startedBy", "overlappedBy", "metBy",       "after"}
      .at(static_cast<std::size_t>(state));
}

#define OPERATION(name, result)         \
  table[name] = [](const values& all) { \
    const arguments<X> a{all};          \
    return results_of(result);          \
  }

template <class X>
void add_functions(operation_table& table) {
  OPERATION("pos", +a[0]);
  OPERATION("neg", -a[0]);
  OPERATION("add", a[0] + a[1]);
  OPERATION("sub", a[0] - a[1]);
  OPERATION("mul", a[0] * a[1]);
  OPERATION("div", a[0] / a[1]);
  OPERATION("recip", 1 / a[0]);
  OPERATION("fma", fma(a[0], a[1], a[2]));
  OPERATION("pown", pow(a[0], a.integer(1)));
  OPERATION("rootn", rootn(a[0], a.integer(1)));
  OPERATION("logp1", log1p(a[0]));
  OPERATION("roundTiesToAway", round(a[0]));
  OPERATION("roundTiesToEven", roundeven(a[0]));
#define UNARY(name) OPERATION(#name, name(a[0]))
  UNARY(sqr), UNARY(sqrt), UNARY(exp), UNARY(exp2), UNARY(exp10), UNARY(log), UNARY(log2), UNARY(log10), UNARY(sin);
  UNARY(cos), UNARY(tan), UNARY(asin), UNARY(acos), UNARY(atan), UNARY(sinh), UNARY(cosh), UNARY(tanh), UNARY(asinh);
  UNARY(acosh), UNARY(atanh), UNARY(sign), UNARY(ceil), UNARY(floor), UNARY(trunc), UNARY(abs);
  UNARY(expm1), UNARY(cbrt), UNARY(cot), UNARY(sec), UNARY(csc), UNARY(coth), UNARY(sech), UNARY(csch), UNARY(acot);
  UNARY(acoth), UNARY(sinc);
#undef UNARY
#define BINARY(name, function) OPERATION(name, function(a[0], a[1]))
  BINARY("pow", pow), BINARY("atan2", atan2), BINARY("min", min), BINARY("max", max), BINARY("hypot", hypot);
  BINARY("cancelMinus", cancel_minus), BINARY("cancelPlus", cancel_plus);
  BINARY("intersection", intersect), BINARY("convexHull", hull);
  BINARY("subset", subset), BINARY("interior", interior), BINARY("disjoint", disjoint);
  BINARY("less", less), BINARY("strictLess", strict_less);
  BINARY("precedes", precedes), BINARY("strictPrecedes", strict_precedes);
  BINARY("mulRev", mul_rev), BINARY("mulRevToPair", mul_rev_to_pair);
#define REVERSE(name) OPERATION(#name "Rev", name##_rev(a[0])), BINARY(#name "RevBin", name##_rev)
  REVERSE(sqr), REVERSE(abs), REVERSE(sin), REVERSE(cos), REVERSE(tan), REVERSE(cosh);
#undef REVERSE
#undef BINARY
  OPERATION("pownRev", pown_rev(a[0], X(bare::entire()), a.integer(1)));
  OPERATION("pownRevBin", pown_rev(a[0], a[1], a.integer(2)));
  OPERATION("mulRevTen", mul_rev(a[0], a[1], a[2]));
  OPERATION("powRev1", pow_rev1(a[0], a[1], a[2]));
  OPERATION("powRev2", pow_rev2(a[0], a[1], a[2]));
}

template <class X>
void add_queries(operation_table& table) {
  static constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  OPERATION("inf", valid(a[0]) ? part(a[0]).lower() : nan);
  OPERATION("sup", valid(a[0]) ? part(a[0]).upper() : nan);
  OPERATION("mid", mid(part(a[0])));
  OPERATION("rad", radius(part(a[0])));
  OPERATION("midRad", std::pair(mid(part(a[0])), radius(part(a[0]))));
  OPERATION("wid", width(part(a[0])));
  OPERATION("mag", mag(part(a[0])));
  OPERATION("mig", mig(part(a[0])));
  OPERATION("equal", a[0] == a[1]);
  OPERATION("isEmpty", a[0] == X(bare::empty()));
  OPERATION("isEntire", a[0] == X(bare::entire()));
  OPERATION("isSingleton", is_singleton(part(a[0])));
  OPERATION("isCommonInterval", !part(a[0]).is_empty() && part(a[0]).is_bounded());
  OPERATION("isMember", contains(part(a[1]), a.number(0)));
  OPERATION("overlap", name_of(overlap(part(a[0]), part(a[1]))));
}

template <class X>
operation_table operations() {
  operation_table table;
  add_functions<X>(table);
  add_queries<X>(table);
  if constexpr (std::is_same_v<X, decorated>) {
    OPERATION("isNaI", a[0].is_nai());
    OPERATION("intervalPart", a[0].interval_part());
    OPERATION("decorationPart",
              std::string("illtrvdefdaccom").substr(3 * static_cast<std::size_t>(a[0].decoration_part()), 3));
  } else {
    OPERATION("newDec", decorated(a[0]));
    OPERATION("setDec", decorated(a[0], decoration_of(a.text(1))));
    OPERATION("b-numsToInterval", bare(a.number(0), a.number(1)));
    OPERATION("d-numsToInterval", decorated(a.number(0), a.number(1)));
    OPERATION("b-textToInterval", veriroot::parse_interval<double>(a.text(0)));
    OPERATION("d-textToInterval", veriroot::parse_decorated<double>(a.text(0)));
    OPERATION("sum_nearest", veriroot::rounded_sum(a.list(0)));
    OPERATION("sum_abs_nearest", veriroot::rounded_sum_abs(a.list(0)));
    OPERATION("sum_sqr_nearest", veriroot::rounded_sum_square(a.list(0)));
    OPERATION("dot_nearest", veriroot::rounded_dot(a.list(0), a.list(1)));
  }
  return table;
}

#undef OPERATION

}  // namespace itl
