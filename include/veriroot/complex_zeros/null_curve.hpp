// The proof that an exact complex zero is alone, and of its multiplicity, where the Jacobian has rank n - 1 or more.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>
#include <veriroot/algebra/forms.hpp>
#include <veriroot/complex/jets.hpp>

namespace veriroot::detail {

template <class Part>
using complex_matrix = std::vector<std::vector<complex_number<Part>>>;

/// Eliminates the first columns of n rows, so that row k has only entry k left among them. `size` is a lower bound of
/// the size of a number. False if some column has no pivot that is proven not to be 0; otherwise those are regular.
template <class Part, class Size>
[[nodiscard]] bool diagonalize(complex_matrix<Part>& rows, const Size& size) {
  for (std::size_t k = 0; k < rows.size(); ++k) {
    for (std::size_t i = k + 1; i < rows.size(); ++i) {
      if (size(rows[i][k]) > size(rows[k][k])) std::swap(rows[i], rows[k]);
    }
    if (!(size(rows[k][k]) > 0)) return false;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const complex_number<Part> factor = rows[i][k] / rows[k][k];
      for (std::size_t j = k + 1; i != k && j < rows[i].size(); ++j) rows[i][j] -= factor * rows[k][j];
    }
  }
  return true;
}

/// Let g be a polynomial path from c in which one variable is its value at c plus s, with f(g(s)) = s^m r(s). Each x
/// is g(s) + u for some s, and a u that is 0 in that variable. So f(x) = s^m r(s) + A u, with A a mean of the Jacobian.
/// If r and the other columns of A are regular for all x in a box, then c is the only zero there; and the equations
/// generate the same ideal as s^m and u, so its multiplicity is m.
class complex_null_curve {
  using number = complex_number<expression>;
  using range = interval<double>;

 public:
  /// The system is square. The graph of `at` starts as `nodes`, and the point is made of its constants.
  complex_null_curve(const graph& nodes, const std::vector<node_id>& equations, forms& at,
                     const std::vector<node_id>& point)
      : nodes_(at.ring.nodes),
        scope_(nodes_),
        at_(at),
        n_(equations.size()),
        exact_(nodes, equations),
        enclosed_(nodes, equations) {
    for (std::size_t j = 0; j < n_; ++j)
      path_.push_back({{expression::of(point[2 * j]), expression::of(point[2 * j + 1])}});
  }

  /// Nothing unless c is proven to be the only zero in the region, which must hold it.
  [[nodiscard]] std::optional<int> multiplicity(const box<double>& region) {
    constexpr std::size_t most_unknowns = 12;
    constexpr std::size_t highest = 24;
    if (n_ > most_unknowns || !chooses_free_variable(region)) return std::nullopt;
    const complex_matrix<expression> slopes = jacobian(exact_, path_);
    for (std::size_t m = 0; m <= highest; ++m) {
      for (std::size_t j = 0; m > 0 && j < n_; ++j) path_[j].push_back(m == 1 && j == free_ ? 1 : 0);
      if (m > 0 && !bends_path(slopes, m)) return std::nullopt;
      exact_.run(path_, m + 1);
      bool vanishes = true;
      for (std::size_t i = 0; i < n_; ++i) vanishes = vanishes && is_zero(coefficient(exact_[i], m));
      if (!vanishes) return m > 0 && is_regular(region, m) ? std::optional(static_cast<int>(m)) : std::nullopt;
    }
    return std::nullopt;
  }

 private:
  template <class Part>
  [[nodiscard]] complex_matrix<Part> jacobian(jets<Part>& f, std::vector<jet<Part>> x) const {
    complex_matrix<Part> rows(n_);
    for (std::size_t j = 0; j < n_; ++j) {
      x[j].push_back(1);
      f.run(x, 2);
      x[j].pop_back();
      for (std::size_t i = 0; i < n_; ++i) rows[i].push_back(coefficient(f[i], 1));
    }
    return rows;
  }

  template <class Part>
  [[nodiscard]] complex_matrix<Part> minor_of(complex_matrix<Part> rows) const {
    rows.erase(rows.begin() + static_cast<std::ptrdiff_t>(last_));
    for (auto& row : rows) row.erase(row.begin() + static_cast<std::ptrdiff_t>(free_));
    return rows;
  }

  [[nodiscard]] static double size_of(const complex_number<range>& z) { return mig(abs(z)); }
  [[nodiscard]] complex_number<range> range_of(const number& z) const {
    const auto part = [this](const expression& x) {
      return nodes_[x.id()].is_constant ? nodes_[x.id()].range : range::entire();
    };
    return {part(z.real()), part(z.imag())};
  }
  [[nodiscard]] bool is_zero(const number& z) {
    const auto part = [this](const expression& x) {
      return nodes_[x.id()].is_constant && at_.ring.sign(at_.of(x.id())) == 0;
    };
    return !avoids_origin(range_of(z)) && part(z.real()) && part(z.imag());
  }

  /// Finds a variable and an equation without which the Jacobian is regular. Any choice is valid.
  [[nodiscard]] bool chooses_free_variable(const box<double>& region) {
    std::vector<jet<range>> x;
    for (std::size_t j = 0; j < n_; ++j) x.push_back({side_of(region, j)});
    const complex_matrix<range> rows = jacobian(enclosed_, x);
    for (std::size_t choice = 0; enclosed_.level() == regularity::smooth && choice < n_ * n_; ++choice) {
      free_ = choice / n_;
      last_ = choice % n_;
      if (complex_matrix<range> rest = minor_of(rows); diagonalize(rest, size_of)) return true;
    }
    return false;
  }

  /// Sets coefficient m of the path so that it vanishes in all equations but the last. Any coefficients are valid.
  [[nodiscard]] bool bends_path(const complex_matrix<expression>& slopes, std::size_t m) {
    if (n_ == 1) return true;
    exact_.run(path_, m + 1);
    complex_matrix<expression> rows = minor_of(slopes);
    for (std::size_t k = 0; k + 1 < n_; ++k) rows[k].push_back(-coefficient(exact_[k + (k >= last_ ? 1 : 0)], m));
    if (!diagonalize(rows, [this](const number& z) { return size_of(range_of(z)); })) return false;
    const auto simplified = [this](const expression& x) { return expression::of(at_.ring.node_of(at_.of(x.id()))); };
    for (std::size_t k = 0; k + 1 < n_; ++k) {
      const number value = rows[k].back() / rows[k][k];
      path_[k + (k >= free_ ? 1 : 0)][m] = {simplified(value.real()), simplified(value.imag())};
    }
    return true;
  }

  /// r is a mean of Taylor coefficient m of f(g(s)) between 0 and s. The Jacobian is taken on a box with x and g(s).
  [[nodiscard]] bool is_regular(const box<double>& region, std::size_t m) {
    const complex_number<range> s = side_of(region, free_) - range_of(path_[free_][0]);
    std::vector<jet<range>> shifted(n_);
    std::vector<jet<range>> around;
    for (std::size_t j = 0; j < n_; ++j) {
      jet<range>& g = shifted[j];
      for (const number& each : path_[j]) g.push_back(range_of(each));
      for (std::size_t done = 0; done < m; ++done) {
        for (std::size_t k = m; k-- > done;) g[k] += s * g[k + 1];
      }
      around.push_back({{hull(g[0].real(), region[2 * j]), hull(g[0].imag(), region[2 * j + 1])}});
    }
    complex_matrix<range> rows = jacobian(enclosed_, around);
    if (enclosed_.level() != regularity::smooth) return false;
    enclosed_.run(shifted, m + 1);
    for (std::size_t i = 0; i < n_; ++i) rows[i][free_] = coefficient(enclosed_[i], m);
    return diagonalize(rows, size_of);
  }

  graph& nodes_;
  recording scope_;
  forms& at_;
  std::size_t n_;
  jets<expression> exact_;
  jets<range> enclosed_;
  std::vector<jet<expression>> path_;
  std::size_t free_ = 0;
  std::size_t last_ = 0;
};

}  // namespace veriroot::detail
