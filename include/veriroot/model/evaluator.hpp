// Turns the tree of an expression into nodes of a graph, writing out vectors, sums and calls.
#pragma once

#include <bit>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include <veriroot/model/builtins.hpp>
#include <veriroot/model/lacking.hpp>
#include <veriroot/model/symbols.hpp>
#include <veriroot/model/syntax.hpp>

namespace veriroot::detail::reader {

class evaluator {
 public:
  evaluator(const source& in, const syntax_tree& tree, problem& task, bool is_complex)
      : in_(&in), tree_(&tree), algebra_(task, blamed_, is_complex) {}

  [[nodiscard]] scalar_algebra& algebra() { return algebra_; }
  [[nodiscard]] symbol_table& symbols() { return symbols_; }
  // The place to blame for a fault that is thrown now.
  [[nodiscard]] offset blamed() const { return blamed_; }
  void blame(place where) { blamed_ = (*tree_)[where].at; }
  // Whether a variable was named since this was last asked.
  bool met_variable() { return std::exchange(met_variable_, false); }

  array value(place where) {
    const syntax_node& here = (*tree_)[where];
    const nesting level(depth_, *in_, here.at, deepest_tree);
    blamed_ = here.at;
    algebra_.charge(1);
    array result = dispatch(here);
    blamed_ = here.at;
    return result;
  }

  std::int64_t whole_number(place where) { return algebra_.whole_number(value(where).single()); }

  extent shape(place where) {
    const place rows = (*tree_)[where].child;
    if (rows == 0) return {};
    const extent result{whole_number(rows), next(rows) == 0 ? 1 : whole_number(next(rows))};
    if (result.rows < 1 || result.columns < 1) reject("a size must be at least 1");
    return result;
  }

  // Calls `body` on what follows the two ends of a loop or a sum, once for each value of its counter.
  template <class Body>
  void repeat(const syntax_node& counter, Body body) {
    const std::int64_t first = whole_number(counter.child);
    const std::int64_t last = whole_number(next(counter.child));
    if (last >= first) algebra_.foresee(2 * (last - first + 1));
    for (std::int64_t i = first; i <= last; ++i) {
      algebra_.charge(1);
      const symbol_table::scope inner(symbols_, false);
      symbols_.define(counter.name, {array(algebra_.integer(i))});
      body(next(next(counter.child)));
    }
  }

  // For a name that may be misspelt.
  [[nodiscard]] std::string advice_on(std::string_view name, bool called) {
    std::vector<std::string_view> known;
    for (name_id other = 0; other < tree_->names().size(); ++other) {
      const symbol* found = symbols_.find(other);
      if (found == nullptr || (called && found->function == 0 && found->value.is_scalar())) continue;
      known.push_back(tree_->names()[other]);
    }
    for (const builtin& each : builtins) {
      if (!called && each.arguments == 0) known.push_back(each.name);
    }
    return suggestion(name, known);
  }

 private:
  [[nodiscard]] place next(place where) const { return (*tree_)[where].sibling; }
  [[nodiscard]] std::string_view text_of(const syntax_node& here) const { return tree_->names()[here.name]; }

  array dispatch(const syntax_node& here) {
    switch (here.kind) {
      case form::number:
      case form::bits: return array(literal(here));
      case form::name: return named(here);
      case form::chain: return chain(here);
      case form::call: return call(here);
      case form::element: return part(value(here.child), next(here.child), 0);
      case form::sum: return sum(here);
      case form::slice: reject("':' can only be an index");
      case form::relation: reject("a comparison cannot be used as a value");
      default: return composite(here);
    }
  }

  scalar literal(const syntax_node& here) {
    if (here.name >= literals_.size()) literals_.resize(tree_->names().size(), no_node);
    node_id& known = literals_[here.name];
    if (known == no_node) known = here.kind == form::bits ? from_bits(text_of(here)) : from_digits(text_of(here));
    return {known};
  }

  node_id from_digits(std::string_view text) {
    constexpr std::size_t digits_that_fit = 18;
    if (text.size() > digits_that_fit || text.find_first_of("eE") != std::string_view::npos) {
      return algebra_.nodes().number(decimal(text));
    }
    std::int64_t numerator = 0;
    std::int64_t denominator = 1;
    bool after_point = false;
    for (const char c : text) {
      if (after_point) denominator *= 10;
      if (c == '.') after_point = true;
      if (c != '.') numerator = 10 * numerator + (c - '0');
    }
    return algebra_.nodes().number(reduced(numerator, denominator).value());
  }

  node_id from_bits(std::string_view text) {
    std::uint64_t bits = 0;
    const bool fits = std::from_chars(text.data() + 1, text.data() + text.size(), bits, 16).ec == std::errc{};
    if (!fits || !std::isfinite(std::bit_cast<double>(bits))) reject("these are not the bits of a finite double");
    return algebra_.nodes().number(std::bit_cast<double>(bits));
  }

  array named(const syntax_node& here) {
    if (symbol* found = symbols_.find(here.name); found != nullptr && found->function == 0) {
      found->used = true;
      met_variable_ = met_variable_ || found->has_variable;
      return found->value;
    }
    const builtin* known = symbols_.find(here.name) == nullptr ? find_builtin(text_of(here), false) : nullptr;
    if (symbols_.find(here.name) == nullptr && algebra_.is_complex() && text_of(here) == "I") {
      return array({algebra_.nodes().function(op::sqrt, graph::minus_one)});
    }
    if (known == nullptr) unknown(here, false);
    return array(known->kind == meaning::pi ? scalar{algebra_.nodes().number(pi)}
                                            : scalar{0, scalar::sort::plus_infinity});
  }

  [[noreturn]] void unknown(const syntax_node& here, bool called) {
    const std::string name = in_quotes(text_of(here));
    if (!called && (symbols_.find(here.name) != nullptr || find_builtin(text_of(here), true) != nullptr)) {
      reject("the function " + name + " needs arguments in brackets");
    }
    if (called && find_builtin(text_of(here), false) != nullptr) reject(name + " is a scalar; a product needs a '*'");
    if (!called && text_of(here) == "I") reject("unknown name 'I'; with --complex it is the imaginary unit");
    const std::string advice = advice_on(text_of(here), called);
    reject(called ? lacking_function(text_of(here), advice) : "unknown name " + name + advice);
  }

  array chain(const syntax_node& here) {
    array result = value(here.child);
    for (place at = next(here.child); at != 0; at = next(at)) {
      result = combine(algebra_, (*tree_)[at].sign, result, value(at));
    }
    return result;
  }

  array sum(const syntax_node& here) {
    array total;
    bool started = false;
    repeat(here, [&](place term) {
      total = std::exchange(started, true) ? combine(algebra_, '+', total, value(term)) : value(term);
    });
    return total;
  }

  // Of `first` and its siblings.
  std::vector<array> values(place first) {
    std::vector<array> result;
    for (place at = first; at != 0; at = next(at)) result.push_back(value(at));
    return result;
  }

  array composite(const syntax_node& here) {
    std::vector<array> parts = values(here.child);
    const array first = parts.front();
    blamed_ = here.at;
    const auto each = [&](auto entry) { return array(algebra_, first.shape(), entry); };
    switch (here.kind) {
      case form::negation: return each([&](std::int64_t i, std::int64_t j) { return algebra_.negate(first.at(i, j)); });
      case form::magnitude: return apply_builtin(algebra_, *find_builtin("abs", true), parts);
      case form::transposed: return transposed(algebra_, first);
      case form::row: return side_by_side(algebra_, std::move(parts));
      case form::column: return stacked(algebra_, parts);
      case form::range: return array(algebra_.between(first.single(), parts[1].single()));
      default:
        return each([&](std::int64_t i, std::int64_t j) {
          const scalar lower = algebra_.combine('-', first.at(i, j), parts[1].single());
          return algebra_.between(lower, algebra_.combine('+', first.at(i, j), parts[1].single()));
        });
    }
  }

  array call(const syntax_node& here) {
    const syntax_node& head = (*tree_)[here.child];
    const symbol* found = head.kind == form::name ? symbols_.find(head.name) : nullptr;
    if (found != nullptr && found->function != 0) return call_defined(head, found->function);
    if (found != nullptr || head.kind != form::name) return part(value(here.child), head.sibling, 1);
    const builtin* function = find_builtin(text_of(head), true);
    if (function == nullptr) unknown(head, true);
    const std::vector<array> arguments = values(head.sibling);
    blamed_ = here.at;
    return apply_builtin(algebra_, *function, arguments);
  }

  array call_defined(const syntax_node& head, place definition) {
    const std::vector<array> arguments = values(head.sibling);
    blamed_ = head.at;
    std::size_t wanted = 0;
    place at = (*tree_)[definition].child;
    for (place each = at; (*tree_)[each].kind == form::parameter; each = next(each)) ++wanted;
    require_arguments(text_of(head), wanted, arguments.size());
    if (std::exchange(symbols_.find(head.name)->running, true)) reject(in_quotes(text_of(head)) + " calls itself");
    array result;
    {
      const symbol_table::scope inner(symbols_, true);
      for (const array& argument : arguments) {
        const extent declared = shape((*tree_)[at].child);
        blamed_ = head.at;
        if (declared != argument.shape()) reject_shapes(declared, argument.shape());
        symbols_.define((*tree_)[at].name, {argument});
        at = next(at);
      }
      for (; next(at) != 0; at = next(at)) symbols_.define((*tree_)[at].name, {value((*tree_)[at].child)});
      result = value(at);
    }
    symbols_.find(head.name)->running = false;
    return result;
  }

  // The first position and the count that an index picks among `size`, where indices count from `origin`.
  std::pair<std::int64_t, std::int64_t> positions(place index, std::int64_t size, std::int64_t origin) {
    const syntax_node& here = (*tree_)[index];
    if (index == 0 || (here.kind == form::slice && here.child == 0)) return {0, size};
    const scalar start = value(here.kind == form::slice ? here.child : index).single();
    // A vector of 1 is a scalar, so x(1) is right; x(y + 1) is a slip.
    if (size == 1 && origin == 1 && start.id != graph::one) reject("the only index here is 1; a product needs a '*'");
    const std::int64_t first = algebra_.whole_number(start);
    const std::int64_t last = here.kind == form::slice ? whole_number(next(here.child)) : first;
    if (first > last) reject("this range of indices is empty");
    if (first < origin || last >= size + origin) {
      reject("the index " + std::to_string(first < origin ? first : last) + " is outside " + std::to_string(origin) +
             " to " + std::to_string(size + origin - 1) + "; x(i) counts from 1, and x[i] from 0");
    }
    return {first - origin, last - first + 1};
  }

  array part(const array& whole, place index, std::int64_t origin) {
    if (next(index) != 0 && next(next(index)) != 0) reject("a matrix has only two indices");
    const bool along_row = next(index) == 0 && whole.shape().rows == 1;
    const auto rows = positions(along_row ? 0 : index, whole.shape().rows, origin);
    const auto columns = positions(along_row ? index : next(index), whole.shape().columns, origin);
    return {algebra_, {rows.second, columns.second}, [&](std::int64_t i, std::int64_t j) {
              return whole.at(rows.first + i, columns.first + j);
            }};
  }

  const source* in_;
  const syntax_tree* tree_;
  offset blamed_ = 0;
  scalar_algebra algebra_;
  symbol_table symbols_;
  std::vector<node_id> literals_;  // by name
  bool met_variable_ = false;
  int depth_ = 0;
};

}  // namespace veriroot::detail::reader
