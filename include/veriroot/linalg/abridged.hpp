// Shorter enclosures over exact types, and the test that a proof can compute with an enclosure.
#pragma once

#include <type_traits>
#include <veriroot/linalg/box.hpp>

namespace veriroot::detail {

template <class T>
concept fraction_type = is_exact_v<T> && requires(const T& x) {
  numerator(x) / denominator(x);
};

/// Whether x is a fraction whose two parts fit in the working precision.
template <class T>
[[nodiscard]] bool is_short_fraction([[maybe_unused]] const T& x) {
  if constexpr (fraction_type<T>) {
    using integer = std::remove_cvref_t<decltype(numerator(x))>;
    const integer limit = integer(1) << static_cast<unsigned>(working_precision<T>());
    return denominator(x) < limit && numerator(x) < limit && -limit < numerator(x);
  } else {
    return false;
  }
}

/// An enclosure of x whose ends are no longer than the working precision. Short fractions stay exact.
template <class T>
[[nodiscard]] interval<T> abridged(const interval<T>& x) {
  if constexpr (is_exact_v<T>) {
    if (x.is_empty() || (x.is_bounded() && is_short_fraction(x.lower()) && is_short_fraction(x.upper()))) return x;
    return shorten(x);
  } else {
    return x;
  }
}

template <class T>
[[nodiscard]] box<T> abridged(box<T> x) {
  for (auto& side : x) side = abridged(side);
  return x;
}

template <class T>
[[nodiscard]] bool is_proper(const interval<T>& x) {
  return !x.is_empty() && x.is_bounded();
}

template <class T>
[[nodiscard]] bool is_proper(const box<T>& x) {
  return !x.is_empty() && x.is_bounded();
}

}  // namespace veriroot::detail
