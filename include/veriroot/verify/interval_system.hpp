// A caller's f, evaluated directly over intervals. Its type is erased, so each proof compiles once for a number type.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <utility>
#include <vector>
#include <veriroot/autodiff/derivatives.hpp>
#include <veriroot/linalg/sparse_matrix.hpp>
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

/// An enclosure of f' on a box, with only the derivatives that occur.
template <class T>
struct enclosed_jacobian {
  sparse_matrix<T> slopes;
  regularity level = regularity::smooth;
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

  [[nodiscard]] enclosed_values<T> values(const box<T>& x) const { return gather(call(arguments(x.begin(), x.end()))); }

  [[nodiscard]] enclosed_values<T> values_and_jacobian(const box<T>& x) const {
    const arguments y = call(variables_at(x));
    enclosed_values<T> result = gather(y);
    result.jacobian = first_derivatives(y, size_);
    for (std::size_t i = 0; i < size_ * size_; ++i) result.jacobian.data()[i] = abridged(result.jacobian.data()[i]);
    return result;
  }

  [[nodiscard]] enclosed_jacobian<T> sparse_jacobian(const box<T>& x) const {
    enclosed_jacobian<T> result{{{size_, {0}, {}}, {}, {}}};
    for (const autodiff<interval<T>>& value : call(variables_at(x))) {
      result.level = weakest(result.level, autodiff_access::level(value));
      for (const auto& entry : autodiff_access::derivatives(value)) {
        if (entry.index >= size_) continue;
        result.slopes.pattern.column.push_back(static_cast<std::uint32_t>(entry.index));
        result.slopes.entries.push_back(abridged(entry.value));
      }
      result.slopes.pattern.end_row();
    }
    result.slopes.order = narrow_band(result.slopes.pattern);
    return result;
  }

  /// Whether the Jacobian on x has a band that is worth keeping to.
  [[nodiscard]] bool is_banded_on(const box<T>& x) const {
    return size_ > most_direct_unknowns && sparse_jacobian(x).slopes.is_banded();
  }

 private:
  using arguments = std::vector<autodiff<interval<T>>>;

  [[nodiscard]] arguments call(arguments x) const {
    heed_limits(size_);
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
