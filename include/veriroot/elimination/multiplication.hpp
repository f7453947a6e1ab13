// Matrices that have the unknowns of each zero among their eigenvalues. It requires `rounding_upward`.
#pragma once

#include <veriroot/elimination/combinations.hpp>
#include <veriroot/simd/dispatch.hpp>

namespace veriroot::detail {

/// A list of bounded intervals, several to a vector register.
class interval_row {
  using block = lanes<baseline>;

 public:
  interval_row() = default;
  /// So many zeros.
  explicit interval_row(std::size_t size) : blocks_((size + block::width - 1) / block::width, block(0.0, 0.0)) {}

  [[nodiscard]] double upper(std::size_t i) const { return blocks_[i / block::width].up()[i % block::width]; }
  /// The largest size of a member of entry i.
  [[nodiscard]] double size_of(std::size_t i) const {
    return std::max(upper(i), blocks_[i / block::width].down()[i % block::width]);
  }
  [[nodiscard]] interval<double> operator[](std::size_t i) const {
    return blocks_[i / block::width].get(i % block::width);
  }

  [[gnu::noinline]] void add(std::size_t i, const interval<double>& x) {
    block& own = blocks_[i / block::width];
    own.set(i % block::width, (own + block(x)).get(i % block::width));
  }

  /// Adds weight * other, which is no longer. Requires that no entry or weight exceeds 1e150 in size.
  [[gnu::noinline]] void add(const interval<double>& weight, const interval_row& other) {
    if (weight.lower() == 0 && weight.upper() == 0) return;
    heed_limits(2 * other.blocks_.size());
    block* to = blocks_.data();
    if (weight.lower() < 0 && weight.upper() > 0) {
      for (std::size_t k = 0; k < other.blocks_.size(); ++k) to[k] = to[k] + block(weight) * other.blocks_[k];
      return;
    }
    const scale<double> factor{mig(weight), mag(weight), 0, 0};
    const bool is_negative = weight.lower() < 0;
    for (const block& each : other.blocks_) {
      const block product = each.times(factor);
      *to = is_negative ? *to - product : *to + product;
      ++to;
    }
  }

 private:
  buffer<block> blocks_;
};

}  // namespace veriroot::detail

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// The monomials that none of `leads` divides, from 1 on. It throws `intractable` if they are over `most`.
[[nodiscard]] inline buffer<exponents> staircase(const buffer<exponents>& leads, std::size_t unknowns,
                                                 std::size_t most) {
  buffer<exponents> steps;
  const auto enter = [&](const exponents& powers) {
    heed_limits(leads.size());
    for (const exponents& lead : leads) {
      if (lead.divides(powers)) return;
    }
    steps.push_back(powers);
  };
  enter({});
  for (std::size_t i = 0; i < steps.size(); ++i) {  // NOLINT(modernize-loop-convert): the list grows.
    // Each monomial comes from the one without its first unknown.
    for (std::size_t j = 0; j < unknowns && (j == 0 || steps[i][j - 1] == 0); ++j)
      enter(steps[i] * exponents::of_unknown(j));
    if (steps.size() > most) throw intractable{};
  }
  return steps;
}

/// Let v be the values of the steps of a staircase at a zero in the box. The first is 1. Combinations of the equations
/// rewrite each x_j v_i in terms of v, so M v = x_j v for some M in an interval matrix. They need be no Groebner basis.
class multiplication {
 public:
  /// Requires that `steps` begins with 1.
  multiplication(combiner& source, monomial_index& monomials, const buffer<std::uint32_t>& basis,
                 const buffer<exponents>& steps, std::size_t unknowns)
      : source_(source), monomials_(monomials), basis_(basis), size_(steps.size()), weights_(basis.size()) {
    for (const exponents& step : steps) {
      rows_.push_back(interval_row(size_));
      rows_.back().add(rows_.size() - 1, 1);
      slot_of(step) = to_index(rows_.size() - 1);
    }
    for (std::size_t j = 0; j < unknowns; ++j) {
      for (const exponents& step : steps) row_of_.push_back(rewritten(step * exponents::of_unknown(j), 0));
    }
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  /// Row i of the matrix of x_j, whose entries are below 1e100.
  [[nodiscard]] const interval_row& row(std::size_t j, std::size_t i) const { return rows_[row_of_[j * size_ + i]]; }

  /// w times the matrix of x_j.
  [[nodiscard, gnu::noinline]] interval_row image(const double* w, std::size_t j) const {
    interval_row sum(size_);
    for (std::size_t i = 0; i < size_; ++i) add(sum, point_interval(w[i]), row_of_[j * size_ + i]);
    return sum;
  }

 private:
  using number = interval<double>;

  [[nodiscard]] std::uint32_t& slot_of(const exponents& powers) {
    const std::uint32_t monomial = monomials_.number_of(powers);
    slots_.resize(monomials_.size(), no_index);
    return slots_[monomial];
  }

  void add(interval_row& sum, const number& weight, std::uint32_t row) const {
    if (row < size_) {
      sum.add(row, weight);
    } else {
      sum.add(weight, rows_[row]);
    }
  }

  /// The row of a monomial. A member g with the lead c m gives t m = (t g - t (g - c m)) / c, and |t g| is bounded.
  [[nodiscard]] std::uint32_t rewritten(const exponents& powers, int depth) {  // NOLINT(*-recursion)
    constexpr int deepest = 500;
    if (slot_of(powers) != no_index) return slot_of(powers);
    std::size_t best = basis_.size();
    const auto lead = [&](std::size_t k) { return monomials_[source_.members[basis_[k]].monomials[0]]; };
    for (std::size_t k = 0; k < basis_.size(); ++k) {
      if (lead(k).divides(powers) && (best == basis_.size() || lead(best).precedes(lead(k)))) best = k;
    }
    if (depth > deepest || best == basis_.size()) throw intractable{};
    const combination& g = source_.members[basis_[best]];
    const exponents factor = powers / lead(best);
    for (std::size_t k = weights_[best].size(); k < g.monomials.size(); ++k)
      weights_[best].push_back(quotient(-g.coefficients[k], g.coefficients[0]));

    interval_row sum(size_);
    if (const ceiling error = source_.times_size(g.error, factor); error.share > 0) {
      const std::int64_t order = error.exponent + 2 + source_.bits() - g.coefficients[0].bit_length();
      if (order > 0) throw intractable{};
      const double bound = std::ldexp(1.0, static_cast<int>(std::max<std::int64_t>(order, -300)));
      sum.add(0, {-bound, bound});
    }
    for (std::size_t k = 1; k < g.monomials.size(); ++k) {
      const std::uint32_t next = rewritten(factor * monomials_[g.monomials[k]], depth + 1);
      add(sum, weights_[best][k], next);
    }
    for (std::size_t i = 0; i < size_; ++i) {
      if (!(sum.size_of(i) < 1e100)) throw intractable{};
    }
    rows_.push_back(std::move(sum));
    return slot_of(powers) = to_index(rows_.size() - 1);
  }

  /// Requires b != 0. The quotient is truncated by under one unit of its last place, which is at least its 61st.
  [[nodiscard]] static number quotient(const big_integer& a, const big_integer& b) {
    const std::int64_t shift = 61 + b.bit_length() - a.bit_length();
    if (a.is_zero() || shift > 361) return a.is_zero() ? number() : number(-0x1p-298, 0x1p-298);
    if (shift < -239) throw intractable{};
    const big_integer whole = shift > 0 ? divide(a << shift, b).first : divide(a, b << -shift).first;
    const std::int64_t value = whole.sign() * static_cast<std::int64_t>(whole.low_bits());
    // Below 2^62, the top 53 bits and one more unit of the last of them are exact as doubles.
    const std::int64_t coarse = value >> 10;
    const double unit = std::ldexp(1.0, 10 - static_cast<int>(shift));
    const std::int64_t fine = value - coarse * 1024;
    return {static_cast<double>(coarse - (fine == 0 ? 1 : 0)) * unit, static_cast<double>(coarse + 1) * unit};
  }

  combiner& source_;
  monomial_index& monomials_;
  const buffer<std::uint32_t>& basis_;
  std::size_t size_;
  buffer<buffer<number>> weights_;  ///< By member of the basis: minus each coefficient over the first.
  buffer<interval_row> rows_;       ///< The steps come first.
  buffer<std::uint32_t> slots_;     ///< By monomial: its row.
  buffer<std::uint32_t> row_of_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END
