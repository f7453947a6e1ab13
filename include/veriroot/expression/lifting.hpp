// A system rewritten as polynomials in its variables and in further atoms, which stand for whatever is not polynomial.
#pragma once

#include <array>
#include <span>
#include <vector>
#include <veriroot/expression/polynomial.hpp>
#include <veriroot/expression/tape.hpp>
#include <veriroot/linalg/buffer.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// At every point where the system is defined, the polynomial is the value of `node`; or it is 0, if that is `no_node`.
template <interval_number T>
struct lifted_row {
  polynomial<T> terms;
  node_id node = no_node;
  node_id curve = no_node;  ///< If set, an atom that is a smooth function of `node`.
};

template <interval_number T>
class lifting {
 public:
  /// A Taylor shift costs about the number of monomials that divide the terms. Beyond these, an atom is cheaper.
  /// With one unknown there are few boxes, and a polynomial whose terms cancel needs its whole degree.
  static constexpr std::uint32_t most_divisors = 48;
  static constexpr std::uint32_t most_divisors_of_one_unknown = 128;
  static constexpr std::size_t most_products = 128;

  monomial_table monomials;
  std::vector<node_id> atoms;  ///< The variables come first, as `no_node`.
  buffer<lifted_row<T>> rows;
  std::vector<std::uint32_t> atom_of;  ///< By node.

  /// The last rows are those of `roots`. There are none if the polynomials would have more than `budget` terms.
  lifting(const valued_graph<T>& source, std::size_t unknowns, std::span<const node_id> roots, std::size_t budget)
      : atoms(unknowns, no_node),
        atom_of(source.nodes.size(), none),
        source_(source),
        value_(source.nodes.size()),
        most_divisors_(unknowns == 1 ? most_divisors_of_one_unknown : most_divisors),
        largest_power_(unknowns == 1 ? static_cast<int>(most_divisors_) - 1 : 32) {
    subgraph_walker walker;
    for (const node_id id : walker.under(source.nodes, roots)) {
      value_[id] = expand(id);
      spent_ += value_[id].size();
      heed_limits(operation_cost<T> * 16 * value_[id].size());
      if (spent_ > budget) {
        rows.clear();
        return;
      }
    }
    for (const node_id id : roots) rows.push_back({value(id), id});
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  [[nodiscard]] const polynomial<T>& value(node_id id) {
    if (source_.nodes[id].is_constant && value_[id].empty()) value_[id] = {{0, source_.constant(id)}};
    return value_[id];
  }

  [[nodiscard]] polynomial<T> atom(node_id id) {
    if (atom_of[id] == none) {
      atom_of[id] = to_index(atoms.size());
      atoms.push_back(id);
    }
    return {{monomials.times_atom(0, atom_of[id]), interval<T>(1)}};
  }

  /// Enters the row a - b = 0.
  void equate(const polynomial<T>& a, const polynomial<T>& b) {
    sum_.add(interval<T>(1), a);
    sum_.add(interval<T>(-1), b);
    rows.push_back({sum_.take()});
  }

  /// Makes the node an atom, if it is neither that nor a constant.
  void simplify(node_id id) {
    if (atom_of[id] != none || source_.nodes[id].is_constant) return;
    const polynomial<T> single = atom(id);
    equate(value_[id], single);
    value_[id] = single;
  }

  [[nodiscard]] std::uint32_t weight(const polynomial<T>& p) const {
    std::uint32_t most = 0;
    for (const polynomial_term<T>& each : p) most = std::max(most, monomials[each.monomial].divisors);
    return most;
  }

  /// a b, or nothing if it is too large.
  [[nodiscard]] polynomial<T> product(const polynomial<T>& a, const polynomial<T>& b) {
    if (a.size() > 1 && b.size() > 1 && a.size() * b.size() > most_products) return {};
    for (const polynomial_term<T>& left : a) {
      for (const polynomial_term<T>& right : b) {
        sum_.add(monomials.times(left.monomial, right.monomial), left.coefficient * right.coefficient);
      }
    }
    polynomial<T> result = sum_.take();
    if (weight(result) > most_divisors_) result.clear();
    return result;
  }

  [[nodiscard]] polynomial<T> multiply(node_id a, node_id b) {
    if (weight(value(a)) * value(a).size() < weight(value(b)) * value(b).size()) std::swap(a, b);
    polynomial<T> result;
    for (const node_id next : {a, b, a}) {
      result = product(value(a), value(b));
      if (!result.empty()) break;
      simplify(next);
    }
    return result;
  }

  [[nodiscard]] polynomial<T> power(node_id base, int exponent) {
    polynomial<T> result = value(base);
    for (int done = 1; done < exponent && !result.empty(); ++done) result = product(result, value(base));
    if (!result.empty() || atom_of[base] != none) return result;
    simplify(base);
    return power(base, exponent);  // NOLINT(misc-no-recursion)
  }

  [[nodiscard]] polynomial<T> expand(node_id id) {
    const graph& nodes = source_.nodes;
    const node& here = nodes[id];
    if (here.kind == op::variable) {
      atom_of[id] = static_cast<std::uint32_t>(here.parameter);
      return atom(id);
    }
    const node_id a = nodes.operand(id, 0);
    const node_id b = nodes.operand(id, 1);
    if (here.kind == op::linear) {
      sum_.add(0, source_.constant(a));
      for (std::size_t k = 0; k < nodes.term_count(id); ++k) {
        sum_.add(source_.constant(nodes.term_of(id, k).coefficient), value(nodes.term_of(id, k).factor));
      }
      polynomial<T> sum = sum_.take();
      if (sum.size() > 1 && sum[0].coefficient == interval<T>()) sum.erase(sum.begin());
      return sum;
    }
    if (here.kind == op::multiply) return multiply(a, b);
    if (here.kind == op::power && here.parameter > 0 && here.parameter <= largest_power_)
      return power(a, here.parameter);

    value_[id] = atom(id);
    if (here.kind == op::divide) {
      const polynomial<T> whole = multiply(id, b);
      equate(whole, value(a));
    } else if (here.kind == op::sqrt) {
      const polynomial<T> square = power(id, 2);
      equate(square, value(a));
    } else if (!nodes[a].is_constant && is_analytic(here.kind) && (here.count == 1 || nodes[b].is_constant)) {
      rows.push_back({value(a), a, id});
    }
    return value_[id];
  }

  const valued_graph<T>& source_;
  buffer<polynomial<T>> value_;
  std::uint32_t most_divisors_;
  int largest_power_;  ///< Below `most_divisors_`, so that the power of an atom always fits.
  polynomial_sum<T> sum_;
  std::size_t spent_ = 0;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END
