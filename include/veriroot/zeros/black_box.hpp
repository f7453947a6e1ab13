// The search on a function that is called for each box, and not recorded.
#pragma once

#include <utility>
#include <vector>
#include <veriroot/autodiff/autodiff.hpp>
#include <veriroot/zeros/allsol.hpp>

namespace veriroot {

/// Marks f to be called with interval<T> and autodiff<interval<T>>, from any of the search's threads at once. Its
/// results must enclose its values and derivatives, and a proof needs `is_smooth()` of each.
template <class F>
struct black_box {
  explicit black_box(F f) : function(std::move(f)) {}
  F function;
};

namespace detail {

template <class F, interval_number T>
class black_box_linearizer final : public linearizer<T> {
  using dual = autodiff<interval<T>>;

 public:
  black_box_linearizer(const F& f, std::size_t size) : f_(&f), variables_(size) {}

  void fill(linearization<T>& at) override {
    as_the_caller_rounds([&] {
      const std::size_t n = variables_.size();
      for (std::size_t j = 0; j < n; ++j) variables_[j] = dual::variable(at.region[j], j, n);
      const std::vector<dual> values = values_of(*f_, variables_);
      require_same_size(values.size(), at.value.size(), "f's result");
      at.level = validity::lipschitz;
      at.is_excluded = false;
      for (std::size_t i = 0; i < values.size(); ++i) {
        // The value holds that of f wherever it is defined.
        at.is_excluded = at.is_excluded || !contains(values[i].value(), T(0));
        if (!values[i].is_smooth()) at.level = validity::unknown;
        for (std::size_t j = 0; j < n; ++j) at.jacobian[i * n + j] = or_entire(values[i].derivative(j));
      }
      if (at.is_excluded || at.level != validity::lipschitz)
        return at.value.assign(values.size(), interval<T>::entire());
      const std::vector<interval<T>> at_centre = values_of(*f_, at.centre);
      require_same_size(at_centre.size(), at.value.size(), "f's result");
      for (std::size_t i = 0; i < values.size(); ++i) at.value[i] = or_entire(at_centre[i]);
    });
    heed_limits(unknown_cost + at.jacobian.size());
  }

 private:
  /// A call may take any time, so the limits are tested after every few.
  static constexpr std::size_t unknown_cost = 1 << 14;

  [[nodiscard]] static interval<T> or_entire(const interval<T>& x) {
    return x.is_empty() ? interval<T>::entire() : shorten(x);
  }

  const F* f_;
  std::vector<dual> variables_;
};

template <class F, interval_number T>
struct black_box_source final : linearizer_source<T> {
  black_box_source(const F& function, std::size_t size) : f(function), unknowns(size) {}
  [[nodiscard]] owner<linearizer<T>> make() const override {
    return owner<linearizer<T>>(new black_box_linearizer<F, T>(f, unknowns));
  }
  const F& f;
  std::size_t unknowns;
};

}  // namespace detail

template <class F, interval_number T>
[[nodiscard]] solutions<T> allsol(const black_box<F>& f, const box<T>& region, const options& given = {}) {
  detail::require_proper(region);
  detail::limits bounds(given);
  if (region.is_empty()) return {};
  const std::size_t n = region.size();
  const std::size_t equations =
      detail::values_of(f.function, std::vector<interval<T>>(region.begin(), region.end())).size();
  const detail::black_box_source<F, T> source(f.function, n);
  const detail::search_plan<T> plan(n, equations, &source, {});
  const detail::search_domain<T> domain{region, region};
  detail::zero_search<T> search(plan, domain, bounds);
  return search.result(search.search({region}));
}

template <class F, interval_number T>
[[nodiscard]] solutions<T> allsol(const black_box<F>& f, const interval<T>& region, const options& given = {}) {
  return allsol(black_box(detail::of_one_unknown(f.function)), box<T>(1, region), given);
}

}  // namespace veriroot
