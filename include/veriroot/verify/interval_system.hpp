// A caller's f, evaluated directly over intervals. Its type is erased, so each proof compiles once for a number type.
#pragma once

#include <cstddef>
#include <functional>
#include <stdexcept>
#include <utility>
#include <vector>
#include <veriroot/autodiff/derivatives.hpp>
#include <veriroot/linalg/enclosures.hpp>
#include <veriroot/verify/proof.hpp>

namespace veriroot::detail {

/// Enclosures of f, and if asked for of f', on a box.
template <class T>
struct enclosed_values {
  box<T> value;
  matrix<interval<T>> jacobian;
  regularity level = regularity::smooth;

  [[nodiscard]] bool is_smooth() const { return level == regularity::smooth; }
};

/// Why a function of this regularity does not do for a proof that needs more.
[[nodiscard]] constexpr proof_failure irregularity(regularity level) {
  return level == regularity::unknown ? proof_failure::outside_domain : proof_failure::not_smooth;
}

/// n equations in n unknowns. It refers to f, which must outlive it.
template <class T>
class interval_system {
 public:
  template <class F>
  interval_system(const F& f, std::size_t size)
      : f_([&f](arguments x) { return values_of(f, std::move(x)); }), size_(size) {
    if (size == 0) throw std::invalid_argument("veriroot: a system needs at least one unknown");
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  [[nodiscard]] enclosed_values<T> values(const box<T>& x) const { return gather(call(arguments(x.begin(), x.end()))); }

  /// f's values on x, with only the derivatives that occur.
  [[nodiscard]] std::vector<autodiff<interval<T>>> differentiated(const box<T>& x) const {
    return call(variables_at(x));
  }

  [[nodiscard]] enclosed_values<T> values_and_jacobian(const box<T>& x) const {
    const arguments y = differentiated(x);
    enclosed_values<T> result = gather(y);
    result.jacobian = first_derivatives(y, size_);
    for (std::size_t i = 0; i < size_ * size_; ++i) result.jacobian.data()[i] = abridged(result.jacobian.data()[i]);
    return result;
  }

 private:
  using arguments = std::vector<autodiff<interval<T>>>;

  [[nodiscard]] arguments call(arguments x) const {
    arguments y = f_(std::move(x));
    require_same_size(y.size(), size_, "f's result (one equation for each unknown)");
    return y;
  }

  [[nodiscard]] enclosed_values<T> gather(const arguments& y) const {
    enclosed_values<T> result{box<T>(size_), {}, regularity::smooth};
    for (std::size_t i = 0; i < size_; ++i) {
      result.value[i] = y[i].value();
      result.level = weakest(result.level, autodiff_access::level(y[i]));
    }
    return result;
  }

  std::function<arguments(arguments)> f_;
  std::size_t size_;
};

}  // namespace veriroot::detail
