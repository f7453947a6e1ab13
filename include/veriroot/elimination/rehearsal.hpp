// Policy: which combinations of the equations to form, from a run of Faugere's F4 method modulo a prime.
#pragma once

#include <algorithm>
#include <veriroot/elimination/combinations.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

class modular_basis {
 public:
  buffer<recipe> recipes;       ///< Of the members after the equations.
  buffer<std::uint32_t> basis;  ///< The members whose leading monomial no other one divides.

  /// A constant that is no fraction stands for an arbitrary residue.
  explicit modular_basis(polynomial_system& system) : monomials_(system.monomials) {
    for (const buffer<polynomial_system::part>& equation : system.equations) {
      member image;
      exponents lead;
      for (const polynomial_system::part& each : equation) {
        std::uint64_t residue = big_integer(each.whole).divide_by(prime);
        for (const auto& [kind, x] : each.factors) {
          const auto key =
              mix(mix(std::uint64_t(kind) + 7 * std::uint64_t(x.top.sign() + 1), std::uint64_t(x.top.low_bits())),
                  std::uint64_t(x.bottom.low_bits()));
          residue = residue * (key % prime) % prime;
        }
        image.residues.push_back(static_cast<std::uint32_t>(each.whole.is_negative() ? prime - residue : residue));
        image.monomials.push_back(each.monomial);
        if (lead.precedes(monomials_[each.monomial])) lead = monomials_[each.monomial];
      }
      pairs_.push_back({lead, no_index, to_index(members_.size())});
      members_.push_back(std::move(image));
    }
  }

  /// If it is abandoned, the next call goes on from the same row.
  void complete() {
    while (!pairs_.empty()) {
      unsigned degree = exponents::highest_degree;
      for (const pair& each : pairs_) degree = std::min(degree, each.meeting.degree);
      buffer<multiple> rows;
      for (const pair& each : pairs_) {
        if (each.meeting.degree != degree) continue;
        if (each.first != no_index) rows.push_back({each.first, each.meeting / lead_of(each.first)});
        rows.push_back({each.second, each.first != no_index ? each.meeting / lead_of(each.second) : exponents()});
      }
      gather(rows);
      reduce_all(rows);
      tidy(round_.fresh);
      pairs_.erase_if([degree](const pair& each) { return each.meeting.degree == degree; });
      for (const std::uint32_t each : round_.fresh) enter(each);
      round_ = {};
      columns_.clear();
      order_.clear();
    }
    if (is_tidy_) return;
    buffer<multiple> rows;
    for (const std::uint32_t each : basis) rows.push_back({each, {}});
    gather(rows);
    tidy(basis);
    is_tidy_ = true;
  }

  [[nodiscard]] exponents lead_of(std::uint32_t number) const { return monomials_[members_[number].monomials[0]]; }

 private:
  static constexpr std::uint64_t prime = 2147483647;
  static constexpr std::size_t most_monomials = 1 << 17;

  struct member {
    buffer<std::uint32_t> monomials;
    buffer<std::uint32_t> residues;
  };
  struct pair {
    exponents meeting;        ///< The least common multiple of the two leading monomials.
    std::uint32_t first = 0;  ///< `no_index` means that `second` is an equation.
    std::uint32_t second = 0;
  };
  /// The multiple that cancels a monomial, if it has any terms.
  struct column {
    multiple pivot;
    buffer<std::uint32_t> terms;
    bool is_listed = false;
  };
  /// How far the round of one degree has come.
  struct round {
    std::size_t listed = 0;   ///< Rows whose monomials are in `order_`.
    std::size_t pivoted = 0;  ///< Entries of `order_`.
    bool is_sorted = false;
    std::size_t reduced = 0;      ///< Rows.
    buffer<std::uint32_t> fresh;  ///< The members that they gave.
  };

  [[nodiscard]] buffer<std::uint32_t> terms_of(const multiple& row) {
    buffer<std::uint32_t> terms = members_[row.member].monomials;
    heed_limits(16 * terms.size());
    for (std::uint32_t& each : terms) each = monomials_.number_of(row.factor * monomials_[each]);
    if (monomials_.size() > most_monomials) throw intractable{};
    columns_.resize(monomials_.size());
    for (const std::uint32_t each : terms) {
      if (!std::exchange(columns_[each].is_listed, true)) order_.push_back(each);
    }
    return terms;
  }

  void set_pivot(std::uint32_t monomial, const multiple& row) {
    buffer<std::uint32_t> terms = terms_of(row);
    columns_[monomial] = {row, std::move(terms), true};
  }

  /// Lists the monomials that reducing the rows can meet, from the greatest down, and gives each its pivot.
  void gather(const buffer<multiple>& rows) {
    for (std::size_t& k = round_.listed; k < rows.size(); ++k) static_cast<void>(terms_of(rows[k]));
    for (std::size_t& k = round_.pivoted; k < order_.size(); ++k) {
      const exponents powers = monomials_[order_[k]];
      heed_limits(2 * basis.size());
      const std::uint32_t* divisor = basis.begin();
      while (divisor != basis.end() && !lead_of(*divisor).divides(powers)) ++divisor;
      if (divisor != basis.end()) set_pivot(order_[k], {*divisor, powers / lead_of(*divisor)});
    }
    if (!round_.is_sorted)
      order_ = falling(order_, [](const modular_basis& all, std::uint32_t each) { return all.monomials_[each]; });
    round_.is_sorted = true;
    sum_.clear();
    sum_.resize(monomials_.size());
  }

  [[nodiscard]] buffer<std::uint32_t> falling(const buffer<std::uint32_t>& list,
                                              exponents (*key)(const modular_basis&, std::uint32_t)) const {
    buffer<exponents> keys;
    for (const std::uint32_t each : list) keys.push_back(key(*this, each));
    heed_limits(64 * list.size());
    buffer<std::uint32_t> sorted;
    for (const std::size_t k : sorted_indices(list.size(), [&](auto i, auto j) { return keys[j].precedes(keys[i]); }))
      sorted.push_back(list[k]);
    return sorted;
  }

  void reduce_all(const buffer<multiple>& rows) {
    for (std::size_t& k = round_.reduced; k < rows.size(); ++k) {
      const auto is_same = [&](const multiple& other) {
        return other.member == rows[k].member && other.factor == rows[k].factor;
      };
      heed_limits(k);
      if (std::none_of(rows.begin(), &rows[k], is_same) && reduce(rows[k]))
        round_.fresh.push_back(to_index(members_.size() - 1));
    }
  }

  /// Sorts the members by falling lead, and cancels every later term of theirs that can be.
  void tidy(buffer<std::uint32_t>& list) {
    list = falling(list, [](const modular_basis& all, std::uint32_t each) { return all.lead_of(each); });
    for (std::size_t k = list.size(); k-- > 0;) {
      const buffer<std::uint32_t>& terms = members_[list[k]].monomials;
      if (std::all_of(terms.begin() + 1, terms.end(), [&](std::uint32_t each) { return columns_[each].terms.empty(); }))
        continue;
      columns_[terms[0]].terms.clear();
      if (reduce({list[k], {}})) list[k] = to_index(members_.size() - 1);
    }
  }

  /// Whether anything is left of the row, which is then the last member, and the pivot of its lead.
  [[nodiscard]] bool reduce(const multiple& row) {
    recipe hint{{row}, {}};
    member rest;
    add_row(1, terms_of(row), members_[row.member].residues);
    heed_limits(order_.size());
    for (const std::uint32_t monomial : order_) {
      const std::uint64_t value = sum_[monomial] == 0 ? 0 : sum_[monomial] % prime;
      if (const column& here = columns_[monomial]; value != 0 && !here.terms.empty()) {
        add_row(prime - value, here.terms, members_[here.pivot.member].residues);
        hint.steps.push_back(here.pivot);
      } else if (value != 0) {
        rest.monomials.push_back(monomial);
        rest.residues.push_back(static_cast<std::uint32_t>(value));
      }
      sum_[monomial] = 0;
    }
    if (rest.monomials.empty()) return false;
    std::uint64_t inverse = 1;
    for (std::uint64_t base = rest.residues[0], left = prime - 2; left != 0; left /= 2, base = base * base % prime) {
      if (left % 2 != 0) inverse = inverse * base % prime;
    }
    for (std::uint32_t& each : rest.residues) each = static_cast<std::uint32_t>(each * inverse % prime);
    columns_[rest.monomials[0]] = {{to_index(members_.size()), {}}, rest.monomials, true};
    hint.support = rest.monomials;
    recipes.push_back(std::move(hint));
    members_.push_back(std::move(rest));
    return true;
  }

  /// Each entry stays below 2 prime^2.
  void add_row(std::uint64_t weight, const buffer<std::uint32_t>& terms, const buffer<std::uint32_t>& residues) {
    heed_limits(2 * terms.size());
    std::uint64_t* const sum = sum_.data();
    const std::uint32_t* residue = residues.data();
    for (const std::uint32_t monomial : terms) {
      const std::uint64_t next = sum[monomial] + weight * *residue++;
      sum[monomial] = std::min(next, next - 2 * prime * prime);
    }
  }

  /// Adds a member to the basis, with the pairs that the criteria of Gebauer and Moeller leave.
  void enter(std::uint32_t number) {
    const exponents lead = lead_of(number);
    pairs_.erase_if([&](const pair& each) {
      return each.first != no_index && lead.divides(each.meeting) &&
             lead.common_multiple(lead_of(each.first)) != each.meeting &&
             lead.common_multiple(lead_of(each.second)) != each.meeting;
    });
    buffer<pair> fresh;
    for (const std::uint32_t other : basis) fresh.push_back({lead.common_multiple(lead_of(other)), other, number});
    for (const pair& each : fresh) {
      bool is_needed = each.meeting.degree < lead.degree + lead_of(each.first).degree;
      for (const pair* other = fresh.begin(); is_needed && other != fresh.end(); ++other) {
        is_needed = !other->meeting.divides(each.meeting) || (other->meeting == each.meeting && other >= &each);
      }
      if (is_needed) pairs_.push_back(each);
    }
    basis.erase_if([&](std::uint32_t other) { return lead.divides(lead_of(other)); });
    basis.push_back(number);
  }

  monomial_index& monomials_;
  buffer<member> members_;
  buffer<pair> pairs_;
  bool is_tidy_ = false;
  round round_;
  buffer<column> columns_;  ///< By monomial, for one round.
  buffer<std::uint32_t> order_;
  buffer<std::uint64_t> sum_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END
