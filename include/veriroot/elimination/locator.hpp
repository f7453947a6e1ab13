// Policy: the stages of elimination, and how much precision they get.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>
#include <veriroot/elimination/rehearsal.hpp>
#include <veriroot/elimination/schur.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// The share of `whole` that a box in it takes.
[[nodiscard]] inline double share_of(const box<double>& x, const box<double>& whole) {
  double share = 1;
  for (std::size_t j = 0; j < x.size(); ++j) share *= (width(x[j]) + 1e-300) / (width(whole[j]) + 1e-300);
  return share;
}

/// A cover of the same points in which little is covered twice.
[[nodiscard]] inline std::vector<box<double>> thinned(const std::vector<box<double>>& boxes) {
  std::vector<box<double>> cover;
  for (box<double> next : boxes) {
    for (std::size_t k = 0; k < cover.size();) {
      heed_limits(next.size());
      const box<double> both = disjoint(cover[k], next) ? box<double>() : hull(cover[k], next);
      if (both.size() == 0 || share_of(cover[k], both) + share_of(next, both) < 0.25) {
        ++k;
        continue;
      }
      next = both;
      std::swap(cover[std::exchange(k, 0)], cover.back());
      cover.pop_back();
    }
    cover.push_back(std::move(next));
  }
  return cover;
}

/// Locates the solutions of a problem that is polynomial and has finitely many zeros, complex ones too. It may throw
/// `intractable`.
class locator {
 public:
  explicit locator(const problem& task) : system_(task), rehearsal_(system_) {}

  /// The first stage. If it is abandoned, the next call goes on from near there.
  void rehearse() {
    constexpr std::size_t most_steps = 400;
    rehearsal_.complete();
    buffer<exponents> leads;
    for (const std::uint32_t each : rehearsal_.basis) leads.push_back(rehearsal_.lead_of(each));
    steps_ = staircase(leads, system_.unknowns.size(), most_steps);
    const std::size_t given = system_.equations.size();
    is_needed_ = buffer<char>(given + rehearsal_.recipes.size());
    for (const std::uint32_t each : rehearsal_.basis) is_needed_[each] = 1;
    products_ = 0;
    for (std::size_t k = is_needed_.size(); k-- > given;) {
      for (const multiple& step : rehearsal_.recipes[k - given].steps) {
        if (is_needed_[k] == 0) break;
        is_needed_[step.member] = 1;
        if (step.member >= given)
          products_ += static_cast<double>(rehearsal_.recipes[step.member - given].support.size());
      }
    }
    bits_ = first_bits();
  }

  /// About how many operations the next `attempt` takes. Requires `rehearse`.
  [[nodiscard]] double cost() const {
    const double limbs = static_cast<double>(bits_) / 64;
    return 1e5 + (110 + 1.8 * limbs * limbs) * products_ + 20 * std::pow(static_cast<double>(steps_.size()), 3);
  }

  /// Boxes that hold every solution in x; or nothing, and the next attempt has more precision. Requires `rehearse`.
  [[nodiscard]] std::optional<std::vector<box<double>>> attempt(const box<double>& x) {
    box<double> ranges(system_.unknowns.size());
    for (std::size_t j = 0; j < ranges.size(); ++j) ranges[j] = system_.range(j, x);
    combiner source(system_, ranges, ranges.is_bounded() ? bits_ : 0);
    if (const std::int64_t missing = missing_bits(source); missing > 0) {
      bits_ += missing;
      if (source.bits() == 0 || bits_ > most_bits) throw intractable{};
      return std::nullopt;
    }
    std::vector<box<double>> values;
    rounding_upward([&] { values = values_from(source, ranges); });
    std::vector<box<double>> list;
    for (const box<double>& each : thinned(values)) system_.add_preimages(each, x, list);
    return list;
  }

 private:
  /// Short runs seldom lose over 260 bits, and long ones often do. The last limb has room for a whole part.
  [[nodiscard]] std::int64_t first_bits() const { return products_ < 2e5 ? 360 : 552; }
  static constexpr std::int64_t most_bits = 4096;
  /// The errors are to stay below 2 to the minus this, which leaves room for the monomials that multiply them.
  static constexpr std::int64_t kept_bits = 100;

  /// Follows the recipes, and returns about how many more bits they need.
  [[nodiscard]] std::int64_t missing_bits(combiner& source) const {
    for (const recipe& hint : rehearsal_.recipes) {
      if (is_needed_[source.members.size()] == 0) {
        source.members.push_back({});
      } else if (!source.follow(hint) || source.members.back().error.exponent > source.bits() / 4) {
        return bits_ + 24;
      }
    }
    std::int64_t worst = -kept_bits;
    for (const std::uint32_t each : rehearsal_.basis) {
      if (const ceiling error = source.members[each].error; error.share > 0) worst = std::max(worst, error.exponent);
    }
    return worst == -kept_bits ? 0 : (worst + kept_bits + 80) / 64 * 64;
  }

  [[nodiscard]] std::vector<box<double>> values_from(combiner& source, const box<double>& ranges) {
    if (steps_.empty())
      return is_contradiction(source, rehearsal_.basis[0]) ? std::vector<box<double>>() : std::vector{ranges};
    const multiplication m(source, system_.monomials, rehearsal_.basis, steps_, ranges.size());
    std::vector<box<double>> values{ranges};
    if (const std::optional<eigenbasis> guess = guessed(m)) values = eigenvalue_boxes(m, *guess).within(ranges);
    for (std::size_t j = 0; j < ranges.size(); ++j) {
      const auto is_vague = [&](const box<double>& each) { return !(width(each[j]) <= mig(each[j]) + 1); };
      if (std::none_of(values.begin(), values.end(), is_vague)) continue;
      const interval<double> bound = spectral_bound(m, j);
      for (box<double>& each : values) each[j] = intersect(each[j], bound);
      std::erase_if(values, [](const box<double>& each) { return each.is_empty(); });
    }
    return values;
  }

  /// From the matrix of a linear form that has no reason to take one value at two zeros.
  [[nodiscard]] std::optional<eigenbasis> guessed(const multiplication& m) const {
    const std::size_t size = m.size();
    matrix<double> a(size, size);
    for (std::size_t j = 0; j < system_.unknowns.size(); ++j) {
      const double weight = 0.5 + static_cast<double>(mix(mix(7, j), 1) >> 40U) * 0x1p-24;
      for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t k = 0; k < size; ++k) a(i, k) += weight * m.row(j, i).upper(k);
      }
    }
    eigenbasis guess;
    guess.scales = balance(a);
    schur_form(std::move(a)).write(guess);
    std::optional<matrix<double>> inverse = approximate_inverse(guess.rows);
    if (!inverse) return std::nullopt;
    guess.inverse = std::move(*inverse);
    for (std::size_t k = 0; k < size * size; ++k) {
      const double w = guess.rows.data()[k] /= guess.scales[k % size];
      const double v = guess.inverse.data()[k] *= guess.scales[k / size];
      if (!(std::abs(w) + std::abs(v) < 1e100)) return std::nullopt;
    }
    refine_scales(guess);
    return guess;
  }

  polynomial_system system_;
  modular_basis rehearsal_;
  buffer<exponents> steps_;
  buffer<char> is_needed_;  ///< By member.
  double products_ = 0;     ///< Of coefficients, in the recipes that are needed.
  std::int64_t bits_ = 0;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END
