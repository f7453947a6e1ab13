// The monomials in a few unknowns, each under one number.
#pragma once

#include <array>
#include <cstdint>
#include <veriroot/algebra/rational.hpp>
#include <veriroot/linalg/sorting.hpp>

namespace veriroot::detail {

/// A byte for each unknown's exponent. The top bit of each is clear.
struct exponents {
  static constexpr std::size_t most_unknowns = 16;
  static constexpr unsigned highest_degree = 127;

  std::array<std::uint64_t, 2> words{};
  unsigned degree = 0;

  [[nodiscard]] static exponents of_unknown(std::size_t j, std::int64_t exponent = 1) {
    if (j >= most_unknowns || exponent < 0 || exponent > highest_degree) throw intractable{};
    exponents result{{}, static_cast<unsigned>(exponent)};
    result.words[j / 8] = std::uint64_t{result.degree} << 8 * (j % 8);
    return result;
  }
  [[nodiscard]] unsigned operator[](std::size_t j) const { return words[j / 8] >> 8 * (j % 8) & 0xffU; }

  friend bool operator==(const exponents& a, const exponents& b) {
    return a.words[0] == b.words[0] && a.words[1] == b.words[1];
  }
  friend exponents operator*(const exponents& a, const exponents& b) {
    if (a.degree + b.degree > highest_degree) throw intractable{};
    return {{a.words[0] + b.words[0], a.words[1] + b.words[1]}, a.degree + b.degree};
  }
  /// Requires that b divides a.
  friend exponents operator/(const exponents& a, const exponents& b) {
    return {{a.words[0] - b.words[0], a.words[1] - b.words[1]}, a.degree - b.degree};
  }

  /// By degree, then reverse lexicographic.
  [[nodiscard]] bool precedes(const exponents& other) const {
    if (degree != other.degree) return degree < other.degree;
    return words[1] != other.words[1] ? words[1] > other.words[1] : words[0] > other.words[0];
  }
  /// The lowest byte that borrows in the subtraction sets its own top bit.
  [[nodiscard]] bool divides(const exponents& other) const {
    return (((other.words[0] - words[0]) | (other.words[1] - words[1])) & 0x8080808080808080U) == 0;
  }
  [[nodiscard, gnu::noinline]] exponents common_multiple(const exponents& other) const {
    exponents result = other;
    for (std::size_t j = 0; j < most_unknowns; ++j) {
      if ((*this)[j] > other[j]) result = result * of_unknown(j, (*this)[j] - other[j]);
    }
    return result;
  }
};

/// Number 0 is the monomial 1.
class monomial_index {
 public:
  monomial_index() { static_cast<void>(number_of({})); }

  [[nodiscard]] std::size_t size() const { return all_.size(); }
  [[nodiscard]] exponents operator[](std::uint32_t number) const { return all_[number]; }

  [[nodiscard, gnu::noinline]] std::uint32_t number_of(const exponents& powers) {
    const auto fresh = static_cast<std::uint32_t>(all_.size());
    const std::uint32_t number = index_.find_or_add(mix(mix(1, powers.words[0]), powers.words[1]), fresh,
                                                    [&](std::uint32_t other) { return all_[other] == powers; });
    if (number == fresh) all_.push_back(powers);
    return number;
  }

 private:
  buffer<exponents> all_;
  hash_index index_;
};

}  // namespace veriroot::detail
