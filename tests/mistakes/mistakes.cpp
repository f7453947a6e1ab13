// Mistakes that must not compile. A comment that starts with "says:" gives the message of the line after it.
#include <array>
#include <vector>
#include <veriroot/autodiff/derivatives.hpp>
#include <veriroot/expression/record.hpp>

namespace vr = veriroot;

template <class F>
void record(const F& f) {
  vr::detail::graph nodes;
  static_cast<void>(vr::detail::record(nodes, f, 1));
}

// As Eigen's expressions do, it names another type as its value.
struct lazy_sum : std::array<double, 1> {
  using PlainObject = std::array<double, 1>;
};

void mistakes() {
  // says: a comparison of unknowns is not a bool
  record([](const auto& x) { return x[0] < 0 ? -x[0] : x[0]; });
  // says: f must be generic
  record([](const std::vector<double>& x) { return x[0]; });
  // says: f must be generic
  record(vr::detail::on_first_entry([](double x) { return x; }));
  // says: f must be generic
  static_cast<void>(vr::jacobian([calls = 0](const auto& x) mutable { return x[0] + ++calls; }, std::vector{1.0}));
  // says: f returns an Eigen expression
  record([](const auto&) { return lazy_sum{}; });
}
