// Exact consequences of polynomial equations, by Buchberger's method.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <veriroot/algebra/formula.hpp>
#include <veriroot/linalg/index.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// A monomial in the variables.
struct exponents {
  static constexpr std::size_t most_variables = 16;
  static constexpr int highest_degree = 255;

  std::array<std::uint8_t, most_variables> of{};
  int degree = 0;

  friend bool operator==(const exponents&, const exponents&) = default;

  /// By degree, then reverse lexicographic.
  [[nodiscard]] bool precedes(const exponents& other) const {
    if (degree != other.degree) return degree < other.degree;
    std::size_t j = most_variables - 1;
    while (j > 0 && of[j] == other.of[j]) --j;
    return of[j] > other.of[j];
  }
  [[nodiscard]] bool divides(const exponents& other) const {
    bool holds = degree <= other.degree;
    for (std::size_t j = 0; holds && j < most_variables; ++j) holds = of[j] <= other.of[j];
    return holds;
  }
  /// This times `to` over `from`, which must divide `to`.
  [[nodiscard]] exponents moved(const exponents& from, const exponents& to) const {
    exponents result{{}, degree + to.degree - from.degree};
    if (result.degree > highest_degree) throw intractable{};
    for (std::size_t j = 0; j < most_variables; ++j) result.of[j] = std::uint8_t(of[j] + to.of[j] - from.of[j]);
    return result;
  }
  [[nodiscard]] exponents common_multiple(const exponents& other) const {
    exponents result;
    for (std::size_t j = 0; j < most_variables; ++j) result.degree += result.of[j] = std::max(of[j], other.of[j]);
    return result;
  }
};

/// An integer modulo a prime, with what the reduction needs of a big_integer.
struct residue {
  static constexpr std::uint64_t prime = 2147483647;
  std::uint64_t value = 0;

  [[nodiscard]] bool is_zero() const { return value == 0; }
  friend residue operator*(residue a, residue b) { return {a.value * b.value % prime}; }
  friend residue operator+(residue a, residue b) { return {(a.value + b.value) % prime}; }
  friend residue operator-(residue a) { return {(prime - a.value) % prime}; }
};

template <class Coefficient>
struct ideal_term {
  exponents powers;
  Coefficient coefficient;
};

/// Its terms fall in the order of `precedes`.
template <class Coefficient>
using ideal_member = buffer<ideal_term<Coefficient>>;

/// Each member is a combination of the equations, so it is 0 at each of their zeros, whichever pairs are skipped.
template <class Coefficient>
class ideal {
  using member = ideal_member<Coefficient>;

 public:
  /// For each step, whether it gave a new member. A run skips those that are known to give none.
  buffer<char> trace;

  void complete(const buffer<member>& equations) {
    for (const member& each : equations)
      pairs_.push_back({each[0].powers, each[0].powers.degree, no_index, pairs_.size()});
    for (std::size_t step = 0; !pairs_.empty(); ++step) {
      pair* next = pairs_.begin();
      for (pair& each : pairs_) {
        if (each.sugar != next->sugar ? each.sugar < next->sugar : each.meeting.precedes(next->meeting)) next = &each;
      }
      const pair chosen = *next;
      pairs_.erase(next);
      if (step < trace.size() && trace[step] == 0) continue;
      member p = chosen.first == no_index ? equations[chosen.second] : members_[chosen.second].terms;
      if (chosen.first != no_index) {
        const exponents lead = p[0].powers;
        for (ideal_term<Coefficient>& each : p) each.powers = each.powers.moved(lead, chosen.meeting);
        cancel(p, 0, members_[chosen.first].terms);
      }
      reduce(p, 0);
      if (step == trace.size()) trace.push_back(p.empty() ? 0 : 1);
      if (!p.empty()) enter(std::move(p), chosen.sugar);
    }
  }

  /// The member whose leading monomial divides this one, if there is any.
  [[nodiscard]] const member* divisor_of(const exponents& powers) const {
    const member* best = nullptr;
    for (const entry& each : members_) {
      if (!each.is_active || !each.terms[0].powers.divides(powers)) continue;
      if (best == nullptr || each.terms.size() < best->size()) best = &each.terms;
    }
    return best;
  }

 private:
  static constexpr bool is_exact = std::is_same_v<Coefficient, big_integer>;

  struct entry {
    member terms;
    int sugar = 0;  ///< The degree that it would have if the equations were homogeneous.
    bool is_active = true;
  };

  struct pair {
    exponents meeting;  ///< The least common multiple of the two leading monomials.
    int sugar = 0;
    std::size_t first = 0;  ///< `no_index` means that `second` is the number of an equation.
    std::size_t second = 0;
  };

  /// Takes a multiple of g from a multiple of p, so that term k of p goes.
  [[gnu::noinline]] static void cancel(member& p, std::size_t k, const member& g) {
    heed_limits((is_exact ? 64 : 4) * (p.size() + g.size()));
    Coefficient mine = g[0].coefficient;
    Coefficient theirs = -p[k].coefficient;
    if constexpr (is_exact) {
      const big_integer common = greatest_common_divisor(mine, theirs);
      mine = divide(mine, common).first;
      theirs = divide(theirs, common).first;
    }
    const exponents target = p[k].powers;
    member sum;
    sum.reserve(p.size() + g.size());
    std::size_t i = 0;
    for (const ideal_term<Coefficient>& each : g) {
      ideal_term<Coefficient> next{each.powers.moved(g[0].powers, target), each.coefficient * theirs};
      for (; i < p.size() && next.powers.precedes(p[i].powers); ++i)
        sum.push_back({p[i].powers, p[i].coefficient * mine});
      if (i < p.size() && next.powers == p[i].powers) next.coefficient = p[i++].coefficient * mine + next.coefficient;
      if (!next.coefficient.is_zero()) sum.push_back(std::move(next));
    }
    for (; i < p.size(); ++i) sum.push_back({p[i].powers, p[i].coefficient * mine});
    p = std::move(sum);
  }

  /// Cancels each term from number k on that a member can, and the common divisor of the coefficients.
  [[gnu::noinline]] void reduce(member& p, std::size_t k) const {
    bool has_changed = k == 0;
    while (k < p.size()) {
      const member* const g = divisor_of(p[k].powers);
      if (g != nullptr) cancel(p, k, *g);
      k += g == nullptr ? 1 : 0;
      has_changed = has_changed || g != nullptr;
    }
    if constexpr (is_exact) {
      big_integer common;
      for (std::size_t i = 0; has_changed && i < p.size(); ++i)
        common = greatest_common_divisor(common, p[i].coefficient);
      for (std::size_t i = 0; has_changed && i < p.size(); ++i)
        p[i].coefficient = divide(p[i].coefficient, common).first;
    }
  }

  /// Adds a member, with the pairs that the criteria of Gebauer and Moeller leave.
  [[gnu::noinline]] void enter(member p, int sugar) {
    const exponents lead = p[0].powers;
    const auto meeting_with = [&](std::size_t i) { return lead.common_multiple(members_[i].terms[0].powers); };
    pairs_.erase_if([&](const pair& each) {
      return each.first != no_index && lead.divides(each.meeting) && meeting_with(each.first) != each.meeting &&
             meeting_with(each.second) != each.meeting;
    });
    buffer<pair> fresh;
    for (std::size_t i = 0; i < members_.size(); ++i) {
      const exponents& other = members_[i].terms[0].powers;
      const int excess = std::max(sugar - lead.degree, members_[i].sugar - other.degree);
      if (members_[i].is_active)
        fresh.push_back({meeting_with(i), meeting_with(i).degree + excess, i, members_.size()});
      members_[i].is_active = members_[i].is_active && !lead.divides(other);
    }
    heed_limits(4 * fresh.size() * fresh.size());
    for (const pair& each : fresh) {
      bool is_needed = each.meeting.degree < lead.degree + members_[each.first].terms[0].powers.degree;
      for (const pair& other : fresh) {
        if (other.meeting.divides(each.meeting) && (other.meeting != each.meeting || &other < &each)) is_needed = false;
      }
      if (is_needed) pairs_.push_back(each);
    }
    members_.push_back({std::move(p), sugar});
    for (entry& each : members_) {
      if (each.is_active) reduce(each.terms, 1);
    }
  }

  buffer<entry> members_;
  buffer<pair> pairs_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END
