// allsol on a complex box.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <ostream>
#include <utility>
#include <vector>
#include <veriroot/complex/recorder.hpp>
#include <veriroot/complex_zeros/stages.hpp>
#include <veriroot/zeros/allsol.hpp>

namespace veriroot {

/// The Cartesian product of rectangles.
template <interval_number T>
class complex_box {
 public:
  complex_box() = default;
  complex_box(std::initializer_list<complex_interval<T>> sides) : sides_(sides) {}
  complex_box(std::size_t size, const complex_interval<T>& side) : sides_(size, side) {}
  /// From the real and the imaginary part of each side in turn.
  explicit complex_box(const box<T>& parts) {
    detail::require_same_size(parts.size(), parts.size() / 2 * 2, "the parts of a complex box");
    for (std::size_t j = 0; 2 * j < parts.size(); ++j) sides_.push_back(detail::side_of(parts, j));
  }

  [[nodiscard]] std::size_t size() const { return sides_.size(); }
  [[nodiscard]] complex_interval<T>& operator[](std::size_t j) { return sides_[j]; }
  [[nodiscard]] const complex_interval<T>& operator[](std::size_t j) const { return sides_[j]; }
  [[nodiscard]] auto begin() const { return sides_.begin(); }
  [[nodiscard]] auto end() const { return sides_.end(); }

  /// The real and the imaginary part of each side in turn.
  [[nodiscard]] box<T> parts() const {
    std::vector<interval<T>> list;
    for (const complex_interval<T>& side : sides_) list.insert(list.end(), {side.real(), side.imag()});
    return list;
  }

  friend std::ostream& operator<<(std::ostream& out, const complex_box& x) {
    for (std::size_t j = 0; j < x.size(); ++j) out << (j == 0 ? "(" : ", ") << x[j];
    return out << (x.size() == 0 ? "()" : ")");
  }

 private:
  std::vector<complex_interval<T>> sides_;
};

/// As `root`.
template <interval_number T>
struct complex_root {
  complex_box<T> enclosure;
  complex_box<T> unique_in;
  bool on_boundary = false;
  std::optional<int> multiplicity = 1;
};

/// As `undecided_box`.
template <interval_number T>
struct undecided_complex_box {
  complex_box<T> region;
  undecided_reason reason = undecided_reason::singular;
  bool holds_a_zero = false;
  std::optional<int> zero_count{};
};

/// As `solutions`. The roots are sorted by their first real part, then its imaginary part, and so on.
template <interval_number T>
struct complex_solutions {
  std::vector<complex_root<T>> roots;
  std::vector<undecided_complex_box<T>> undecided;
  std::vector<complex_box<T>> pending;
  search_statistics statistics;

  [[nodiscard]] bool complete() const { return undecided.empty() && pending.empty(); }
};

template <interval_number T>
std::ostream& operator<<(std::ostream& out, const complex_solutions<T>& found) {
  return detail::write_result(out, found);
}

namespace detail {

/// The same result, with each box changed by `convert`.
template <class To, class From, class Convert>
[[nodiscard]] To with_boxes(const From& found, const Convert& convert) {
  To result;
  for (const auto& each : found.roots)
    result.roots.push_back({convert(each.enclosure), convert(each.unique_in), each.on_boundary, each.multiplicity});
  for (const auto& each : found.undecided)
    result.undecided.push_back({convert(each.region), each.reason, each.holds_a_zero, each.zero_count});
  for (const auto& each : found.pending) result.pending.push_back(convert(each));
  result.statistics = found.statistics;
  return result;
}

template <class F, interval_number T>
[[nodiscard]] complex_problem recorded_complex_problem(const F& f, const box<T>& parts) {
  static_assert(!is_constrained<F>, "veriroot: complex numbers have no order, so subject_to cannot constrain them");
  problem task = blank_problem(parts);
  record_bounds(task, parts);
  {
    const recording scope(task.nodes);
    std::vector<holomorphic> z;
    for (std::size_t j = 0; 2 * j < parts.size(); ++j) z.emplace_back(expression::of(task.nodes.variable(j)));
    for (const holomorphic& value : values_of(f, std::move(z))) task.equations.push_back(value.id());
  }
  return {std::move(task.nodes), std::move(task.variables), std::move(task.equations)};
}

}  // namespace detail

/// Goes on with a search of the same f and region that a limit ended. The limits count from now.
template <class F, interval_number T>
[[nodiscard]] complex_solutions<T> resume(const F& f, const complex_box<T>& region, const complex_solutions<T>& earlier,
                                          const options& given = {}) {
  const box<T> parts = region.parts();
  solutions<T> start = detail::with_boxes<solutions<T>>(earlier, [&](const complex_box<T>& x) {
    detail::require_same_size(x.size(), region.size(), "a box");
    return x.parts();
  });
  const solutions<T> found =
      detail::resume<T>(detail::recorded_complex_problem(f, parts), {parts, parts}, given, std::move(start));
  return detail::with_boxes<complex_solutions<T>>(found, [](const box<T>& x) { return complex_box<T>(x); });
}

/// Finds every complex zero of f in `region`. f is written as for real zeros, with holomorphic operations alone.
/// log, sqrt and powers have their principal values. A `std::complex` or a complex interval may stand as a constant.
template <class F, interval_number T>
[[nodiscard]] complex_solutions<T> allsol(const F& f, const complex_box<T>& region, const options& given = {}) {
  complex_solutions<T> start;
  start.pending.push_back(region);
  return resume(f, region, start, given);
}

/// The same for a function of one variable. The boxes in the result have one side.
template <class F, interval_number T>
[[nodiscard]] complex_solutions<T> allsol(const F& f, const complex_interval<T>& region, const options& given = {}) {
  return allsol(detail::of_one_unknown(f), complex_box<T>(1, region), given);
}

}  // namespace veriroot
