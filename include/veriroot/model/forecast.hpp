// Counts the operations of a statement without writing them out, so that one beyond the limit is refused at once.
#pragma once

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>
#include <veriroot/model/builtins.hpp>
#include <veriroot/model/symbols.hpp>
#include <veriroot/model/syntax.hpp>
#include <veriroot/number/interruption.hpp>

namespace veriroot::detail::reader {

// It counts no more than the evaluator will charge: what it cannot tell counts as nothing, and faults are left to the
// evaluator. A loop is run only if its counter decides the length of an inner one; otherwise one turn is multiplied.
class forecast {
 public:
  forecast(const syntax_tree& tree, symbol_table& symbols, const scalar_algebra& algebra)
      : tree_(&tree), symbols_(&symbols), algebra_(&algebra) {}

  // It stops counting soon after the limit.
  std::int64_t least_steps(place statement) {
    steps_ = 0;
    const name_table<outlook>::scope whole(locals_, false);
    visit(statement);
    return steps_;
  }

 private:
  using scopes = std::uint64_t;  // a bit for each open loop or call; the deepest share one
  static constexpr extent unknown_shape{0, 0};

  struct outlook {
    extent shape = unknown_shape;
    maybe_fraction value = std::nullopt;
    scopes depends_on = 0;           // through their counters or parameters
    const array* entries = nullptr;  // of a name that is already defined
  };
  // What an index picks along one side.
  struct selection {
    std::int64_t count = 0;  // 0 if that is not known
    outlook index;
  };
  struct call_cost {
    std::int64_t steps = 0;
    extent shape;
  };

  [[nodiscard]] place next(place where) const { return (*tree_)[where].sibling; }
  [[nodiscard]] bool is_over() const { return steps_ > most_steps; }

  void count(std::int64_t steps, std::int64_t times = 1) {
    steps_ += std::min(std::min(steps, most_steps + 1) * std::min(times, most_steps + 1), most_steps + 1);
  }
  void count_entries(extent shape) { count(shape.is_scalar() ? 0 : shape.rows, shape.columns); }

  outlook visit(place where) {
    if (is_over() || depth_ >= deepest_tree) return {};
    heed_limits(1);
    ++depth_;
    const outlook result = dispatch((*tree_)[where]);
    --depth_;
    return result;
  }

  outlook dispatch(const syntax_node& here) {
    if (here.kind < form::relation && here.kind != form::slice) count(1);
    switch (here.kind) {
      case form::number: return {{}, whole_literal(tree_->names()[here.name])};
      case form::name: return named(here.name);
      case form::chain: return chain(here);
      case form::negation: return combined('*', {{}, small_fraction{-1, 1}}, visit(here.child));
      case form::transposed: {
        const extent shape = visit(here.child).shape;
        count_entries(shape);
        return {{shape.columns, shape.rows}};
      }
      case form::call:
      case form::element: return call(here);
      case form::sum:
      case form::loop: return repeat(here);
      case form::relation: relate(here); return {};
      case form::function: return {};
      default:
        for (place at = here.child; at != 0; at = next(at)) visit(at);
        return {};
    }
  }

  static maybe_fraction whole_literal(std::string_view text) {
    std::int64_t value = 0;
    const char* end = text.data() + text.size();
    const std::from_chars_result read = std::from_chars(text.data(), end, value);
    if (read.ec != std::errc{}) return std::nullopt;
    if (read.ptr == end) return small_fraction{value, 1};
    int power = 0;
    if (to_lower(*read.ptr) != 'e' || std::from_chars(read.ptr + 1, end, power).ptr != end) return std::nullopt;
    const maybe_fraction scale = exact_power({10, 1}, power);
    return scale ? exact_product({value, 1}, *scale) : std::nullopt;
  }

  [[nodiscard]] outlook named(name_id name) {
    if (const outlook* found = locals_.find(name)) return *found;
    const symbol* global = symbols_->find(name);
    if (global == nullptr || global->function != 0) return {};
    const array& value = global->value;
    return {value.shape(), value.is_scalar() ? algebra_->fraction(value.single()) : std::nullopt, 0, &value};
  }

  outlook chain(const syntax_node& here) {
    outlook result = visit(here.child);
    for (place at = next(here.child); at != 0; at = next(at)) result = combined((*tree_)[at].sign, result, visit(at));
    return result;
  }

  outlook combined(char sign, const outlook& a, const outlook& b) {
    if (a.shape.is_scalar() && b.shape.is_scalar()) {
      return {{}, a.value && b.value ? operate(sign, *a.value, *b.value) : std::nullopt, a.depends_on | b.depends_on};
    }
    if (a.shape == unknown_shape || b.shape == unknown_shape) return {};
    extent shape = a.shape.is_scalar() ? b.shape : a.shape;
    if (sign == '*' && !a.shape.is_scalar() && !b.shape.is_scalar()) {
      const extent left = a.shape.columns == 1 && b.shape.columns == 1 ? extent{1, a.shape.rows} : a.shape;
      if (left.columns != b.shape.rows) return {};
      shape = {left.rows, b.shape.columns};
      count(2 * left.columns, shape.rows * shape.columns);
    }
    count_entries(shape);
    return {shape};
  }

  static maybe_fraction operate(char sign, small_fraction a, small_fraction b) {
    constexpr std::int64_t highest_power = 64;
    if (sign == '+' || sign == '-') return exact_sum(a, {sign == '-' ? -b.numerator : b.numerator, b.denominator});
    if (sign == '*') return exact_product(a, b);
    if (sign == '/') {
      const maybe_fraction inverse = exact_power(b, -1);
      return inverse ? exact_product(a, *inverse) : std::nullopt;
    }
    const bool is_small = b.denominator == 1 && b.numerator >= 0 && b.numerator <= highest_power;
    return is_small ? exact_power(a, static_cast<int>(b.numerator)) : std::nullopt;
  }

  // A new name on the left may be declared here as an alias.
  void relate(const syntax_node& here) {
    const syntax_node& left = (*tree_)[here.child];
    if (left.kind == form::name && locals_.find(left.name) == nullptr && symbols_->find(left.name) == nullptr) {
      const outlook value = visit(left.sibling);
      if (find_builtin(tree_->names()[left.name], false) == nullptr) locals_.define(left.name, value);
      return;
    }
    const extent first = visit(here.child).shape;
    const extent second = visit(left.sibling).shape;
    count(std::max(first.rows * first.columns, second.rows * second.columns));
  }

  std::optional<std::int64_t> decisive_integer(place where) {
    const outlook end = visit(where);
    decisive_ |= end.depends_on;
    constexpr std::int64_t largest = std::int64_t{1} << 60;
    if (!end.value || end.value->denominator != 1) return std::nullopt;
    return std::clamp(end.value->numerator, -largest, largest);
  }

  // Runs `body` in a scope of its own, and tells whether the values of that scope's names decided what it cost.
  template <class Body>
  bool cost_varies(bool is_call, Body body) {
    const scopes own = scopes{1} << std::min(locals_.open_scopes(), 63);
    const name_table<outlook>::scope inner(locals_, is_call);
    const scopes before = std::exchange(decisive_, decisive_ & ~own);
    body(own);
    const bool varies = (decisive_ & own) != 0;
    decisive_ |= before;
    return varies;
  }

  outlook repeat(const syntax_node& here) {
    const std::optional<std::int64_t> first = decisive_integer(here.child);
    const std::optional<std::int64_t> last = decisive_integer(next(here.child));
    if (!first || !last || *last < *first) return {};
    count(*last - *first + 1);
    extent shape = unknown_shape;
    for (std::int64_t i = *first; i <= *last && !is_over(); ++i) {
      const std::int64_t before = steps_;
      const bool varies = cost_varies(false, [&](scopes own) {
        locals_.define(here.name, outlook{{}, small_fraction{i, 1}, own});
        for (place at = next(next(here.child)); at != 0; at = next(at)) shape = visit(at).shape;
      });
      if (varies) continue;
      count(steps_ - before, *last - i);
      break;
    }
    return {shape};
  }

  outlook call(const syntax_node& here) {
    const syntax_node& head = (*tree_)[here.child];
    if (here.kind == form::call && head.kind == form::name && locals_.find(head.name) == nullptr) {
      const symbol* global = symbols_->find(head.name);
      if (global == nullptr) return call_builtin(head);
      if (global->function != 0) return call_defined(head, global->function);
    }
    return part(visit(here.child), head.sibling, here.kind == form::call ? 1 : 0);
  }

  selection select(place index, std::int64_t size, std::int64_t origin) {
    const syntax_node& here = (*tree_)[index];
    if (index == 0 || (here.kind == form::slice && here.child == 0)) return {size, {{}, small_fraction{origin, 1}}};
    if (here.kind != form::slice) return {1, visit(index)};
    const std::optional<std::int64_t> first = decisive_integer(here.child);
    const std::optional<std::int64_t> last = decisive_integer(next(here.child));
    return {first && last ? std::clamp<std::int64_t>(*last - *first + 1, 0, size) : 0, {}};
  }

  outlook part(const outlook& whole, place index, std::int64_t origin) {
    const bool along_row = next(index) == 0 && whole.shape.rows == 1;
    const selection rows = select(along_row ? 0 : index, whole.shape.rows, origin);
    const selection columns = select(along_row ? index : next(index), whole.shape.columns, origin);
    if (rows.count == 0 || columns.count == 0 || whole.shape == unknown_shape) return {};
    const extent shape{rows.count, columns.count};
    count_entries(shape);
    const auto is_inside = [origin](const maybe_fraction& at, std::int64_t size) {
      return at && at->denominator == 1 && at->numerator >= origin && at->numerator < size + origin;
    };
    if (!shape.is_scalar() || whole.entries == nullptr || !is_inside(rows.index.value, whole.shape.rows) ||
        !is_inside(columns.index.value, whole.shape.columns)) {
      return {shape};
    }
    const scalar entry =
        whole.entries->at(rows.index.value->numerator - origin, columns.index.value->numerator - origin);
    return {shape, algebra_->fraction(entry), whole.depends_on | rows.index.depends_on | columns.index.depends_on};
  }

  outlook call_builtin(const syntax_node& head) {
    const std::string_view name = tree_->names()[head.name];
    outlook result = visit(head.sibling);
    result = {{}, result.value ? applied(name, *result.value) : std::nullopt, result.depends_on};
    for (place at = next(head.sibling); at != 0; at = next(at)) {
      const outlook other = visit(at);
      const maybe_fraction gap = result.value && other.value ? operate('-', *other.value, *result.value) : std::nullopt;
      if (!gap || (gap->numerator > 0) == spells(name, "max")) result.value = gap ? other.value : std::nullopt;
      result.depends_on |= other.depends_on;
    }
    return spells(name, "cross") ? outlook{} : result;
  }

  // The functions that give the ends of loops, on their first argument.
  static maybe_fraction applied(std::string_view name, small_fraction x) {
    const std::int64_t quotient = x.numerator / x.denominator;
    const std::int64_t rest = x.numerator % x.denominator;
    if (spells(name, "floor")) return small_fraction{quotient - (rest < 0 ? 1 : 0), 1};
    if (spells(name, "ceil")) return small_fraction{quotient + (rest > 0 ? 1 : 0), 1};
    return spells(name, "min") || spells(name, "max") ? maybe_fraction(x) : std::nullopt;
  }

  outlook call_defined(const syntax_node& head, place definition) {
    std::vector<outlook> arguments;
    for (place at = head.sibling; at != 0; at = next(at)) arguments.push_back(visit(at));
    if (const auto known = calls_.find(definition); known != calls_.end()) {
      count(known->second.steps);
      return {known->second.shape};
    }
    calls_[definition] = {0, unknown_shape};  // for a function that calls itself
    const std::int64_t before = steps_;
    extent shape = unknown_shape;
    const bool varies = cost_varies(true, [&](scopes own) { shape = run_function(definition, arguments, own); });
    calls_[definition] = {steps_ - before, shape};
    if (varies) calls_.erase(definition);
    return {shape};
  }

  extent run_function(place definition, const std::vector<outlook>& arguments, scopes own) {
    place at = (*tree_)[definition].child;
    for (std::size_t k = 0; (*tree_)[at].kind == form::parameter; ++k, at = next(at)) {
      outlook argument = k < arguments.size() ? arguments[k] : outlook{};
      argument.depends_on |= own;
      // Its declared size may depend on an earlier parameter.
      for (place size = (*tree_)[(*tree_)[at].child].child; size != 0; size = next(size)) decisive_integer(size);
      locals_.define((*tree_)[at].name, argument);
    }
    for (; next(at) != 0; at = next(at)) {
      const outlook value = visit((*tree_)[at].child);
      locals_.define((*tree_)[at].name, value);
    }
    return visit(at).shape;
  }

  const syntax_tree* tree_;
  symbol_table* symbols_;
  const scalar_algebra* algebra_;
  name_table<outlook> locals_;
  std::unordered_map<place, call_cost> calls_;  // by definition, for those that cost the same with any arguments
  scopes decisive_ = 0;                         // those that the end of a loop or a slice has depended on
  std::int64_t steps_ = 0;
  int depth_ = 0;
};

}  // namespace veriroot::detail::reader
