// What a proof returns: a value, or the reason why there is none.
#pragma once

#include <cstdint>
#include <optional>
#include <ostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <veriroot/linalg/box.hpp>

namespace veriroot {

/// Why a proof did not succeed. Only `no_zero` is itself a proven statement.
enum class proof_failure : std::uint8_t {
  none,
  outside_domain,         ///< f is not proven to be defined there.
  not_smooth,             ///< f is defined there, but may have a kink or a jump that the proof cannot bear.
  singular_jacobian,      ///< The Jacobian, or the matrix of a linear system, could not be inverted.
  no_contraction,         ///< No box passed the test: the zero is absent, multiple, too far, or too ill-conditioned.
  no_zero,                ///< The given box holds no zero.
  no_sign_change,         ///< The values at the two ends are not proven to have opposite signs.
  not_positive_definite,  ///< The stationary point is proven, but not that it is a minimiser.
  radius_not_reached,     ///< The zero is proven, but the number type or f's own uncertainty forbids that radius.
};

/// The enumerator's name.
[[nodiscard]] constexpr std::string_view to_string(proof_failure reason) {
  switch (reason) {
    case proof_failure::none: return "none";
    case proof_failure::outside_domain: return "outside_domain";
    case proof_failure::not_smooth: return "not_smooth";
    case proof_failure::singular_jacobian: return "singular_jacobian";
    case proof_failure::no_contraction: return "no_contraction";
    case proof_failure::no_zero: return "no_zero";
    case proof_failure::no_sign_change: return "no_sign_change";
    case proof_failure::not_positive_definite: return "not_positive_definite";
    case proof_failure::radius_not_reached: return "radius_not_reached";
  }
  return "unknown";
}

inline std::ostream& operator<<(std::ostream& out, proof_failure reason) { return out << to_string(reason); }

/// Converts to true if all that was asked for is proven. After `radius_not_reached` and `not_positive_definite` it
/// converts to false, yet has a value: the part that is proven.
template <class Value>
class [[nodiscard]] proof {
 public:
  proof(Value value, proof_failure reason = proof_failure::none)  // NOLINT(*-explicit-*)
      : value_(std::move(value)), reason_(reason) {}
  proof(proof_failure reason) : reason_(reason) {}  // NOLINT(*-explicit-*)

  explicit operator bool() const { return reason_ == proof_failure::none && has_value(); }
  [[nodiscard]] proof_failure reason() const { return reason_; }
  [[nodiscard]] bool has_value() const { return value_.has_value(); }

  /// Throws std::logic_error, with the reason, if there is no value.
  [[nodiscard]] const Value& operator*() const {
    if (!value_) throw std::logic_error("veriroot: a failed proof has no value: " + std::string(to_string(reason_)));
    return *value_;
  }
  [[nodiscard]] const Value* operator->() const { return &**this; }

 private:
  std::optional<Value> value_;
  proof_failure reason_;
};

/// A zero that is proven to exist.
template <interval_number T>
struct verified_root {
  box<T> enclosure;  ///< Holds the zero.
  box<T> unique_in;  ///< Holds the enclosure, and no other zero.
};

}  // namespace veriroot
