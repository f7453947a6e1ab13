// Polynomials with interval coefficients, in numbered atoms.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>
#include <veriroot/expression/hash_index.hpp>
#include <veriroot/interval.hpp>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/linalg/index.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

using monomial_id = std::uint32_t;

/// Numbers the products of atoms. Number 0 is the empty product, and each other one comes after its `rest`.
class monomial_table {
 public:
  struct entry {
    monomial_id rest = 0;        ///< The product without its last atom,
    std::uint32_t atom = 0;      ///< which is the one with the highest number.
    std::uint32_t exponent = 0;  ///< That of the last atom.
    std::uint32_t divisors = 1;  ///< The number of monomials that divide it, up to a million.
  };

  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] const entry& operator[](monomial_id id) const { return entries_[id]; }

  [[nodiscard]] monomial_id times_atom(monomial_id id, std::uint32_t atom) {  // NOLINT(misc-no-recursion)
    const entry from = entries_[id];
    if (id != 0 && from.atom > atom) return times_atom(times_atom(from.rest, atom), from.atom);
    const auto fresh = to_index(entries_.size());
    const monomial_id found = index_.find_or_add(mix(mix(1, id), atom), fresh, [&](monomial_id other) {
      return entries_[other].rest == id && entries_[other].atom == atom;
    });
    if (found != fresh) return found;
    const std::uint32_t exponent = id != 0 && from.atom == atom ? from.exponent + 1 : 1;
    const std::uint32_t divisors = std::min(from.divisors / exponent * (exponent + 1), 1U << 20U);
    entries_.push_back({id, atom, exponent, divisors});
    return fresh;
  }

  [[nodiscard]] monomial_id times(monomial_id a, monomial_id b) {  // NOLINT(misc-no-recursion)
    if (b == 0) return a;
    const entry last = entries_[b];
    return times_atom(times(a, last.rest), last.atom);
  }

  [[nodiscard]] monomial_id without_last_atom(monomial_id id) const {
    for (std::uint32_t left = entries_[id].exponent; left > 0; --left) id = entries_[id].rest;
    return id;
  }

  /// Requires that the atom divides the monomial.
  [[nodiscard]] monomial_id over_atom(monomial_id id, std::uint32_t atom) {  // NOLINT(misc-no-recursion)
    const entry from = entries_[id];
    return from.atom == atom ? from.rest : times_atom(over_atom(from.rest, atom), from.atom);
  }

 private:
  buffer<entry> entries_ = buffer<entry>(1);
  hash_index index_;
};

template <interval_number T>
struct polynomial_term {
  monomial_id monomial = 0;
  interval<T> coefficient;
};

template <interval_number T>
using polynomial = buffer<polynomial_term<T>>;

/// Adds up terms by their monomial.
template <interval_number T>
class polynomial_sum {
 public:
  /// The term's place in the result.
  std::uint32_t add(monomial_id monomial, const interval<T>& coefficient) {
    const std::uint32_t at = place_of(monomial);
    terms_[at].coefficient = shorten(terms_[at].coefficient + coefficient);
    return at;
  }
  void add(const interval<T>& weight, const polynomial<T>& other) {
    for (const polynomial_term<T>& each : other) add(each.monomial, weight * each.coefficient);
  }
  /// The same, entering a term of 0 if there is none.
  std::uint32_t place_of(monomial_id monomial) {
    if (monomial >= place_.size()) place_.resize(2 * std::size_t{monomial} + 1, absent);
    if (place_[monomial] == absent) {
      place_[monomial] = to_index(terms_.size());
      terms_.push_back({monomial, {}});
    }
    return place_[monomial];
  }

  [[nodiscard]] const polynomial<T>& terms() const { return terms_; }
  /// The sum so far. A new one begins.
  [[nodiscard]] polynomial<T> take() {
    for (const polynomial_term<T>& each : terms_) place_[each.monomial] = absent;
    return std::exchange(terms_, {});
  }

 private:
  static constexpr std::uint32_t absent = UINT32_MAX;
  polynomial<T> terms_;
  std::vector<std::uint32_t> place_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END
