// Enclosures over mpfr_float are true under each of Boost's variable_precision_options, and at any default precision.
#include <array>
#include <iostream>
#include <string>
#include <thread>
#include <utility>
#include <vector>
#include <veriroot/mpfr.hpp>
#include <veriroot/number/rational_traits.hpp>

namespace {

namespace vr = veriroot;
using boost::multiprecision::cpp_rational;
using boost::multiprecision::mpfr_float;
using number = vr::interval<mpfr_float>;

int failures = 0;
std::string setting;

void expect(bool holds, const char* what) {
  if (holds) return;
  std::cerr << setting << ": " << what << " is wrong\n";
  ++failures;
}

/// Whether x holds the square root of k, decided exactly, and is as narrow as 300 bits should make it.
bool is_root_of(const number& x, const cpp_rational& k) {
  const auto exact = vr::interval_cast<cpp_rational>(x);
  return exact.lower() * exact.lower() <= k && k <= exact.upper() * exact.upper() &&
         width(exact) < cpp_rational(0x1p-280);
}

void check_intervals() {
  const number root = sqrt(number(2));
  expect(is_root_of(root, 2), "a square root");
  expect(is_root_of(-(number(-1) / 3), cpp_rational(1, 9)), "a quotient");
  expect(is_root_of(exp(log(number(3)) / 2), 3), "an exponential");
  expect(is_root_of(sin(number(vr::pi) / 4), cpp_rational(1, 2)), "a sine");
  expect(is_root_of(number(vr::decimal("0.1")), cpp_rational(1, 100)), "a decimal");
  expect(is_root_of(number(255), 255 * 255), "an integer");
  expect(number(root.lower(), root.upper()) == root && number(mig(root), mag(-root)) == root, "an end");
  expect(contains(root, mid(root)), "a midpoint");
}

void check_proofs() {
  const auto f = [](const auto& x) { return std::array{x[0] * x[0] - 2, x[1] * x[1] - x[0] * x[0] - 1}; };
  const auto is_the_zero = [](const vr::box<mpfr_float>& x) { return is_root_of(x[0], 2) && is_root_of(x[1], 3); };
  const auto proven = vr::verify(f, std::vector<mpfr_float>{1.5, 1.75});
  expect(proven && is_the_zero(proven->enclosure), "verify");
  const auto refined = vr::refine(f, vr::box<mpfr_float>{{1.4, 1.5}, {1.7, 1.8}}, vr::decimal("1e-200"));
  expect(refined && is_the_zero(refined->enclosure), "refine");
  const auto solved = vr::verify_linear(vr::matrix<mpfr_float>{{3}}, std::vector<mpfr_float>{1});
  expect(solved && is_root_of((*solved)[0], cpp_rational(1, 9)), "verify_linear");
  const auto least = vr::minimize([](const auto& x) { return x * x * x - 2 * x; }, number(0, 2));
  expect(contains(vr::interval_cast<cpp_rational>(sqr(least.value)), cpp_rational(32, 27)), "a minimum");

  // Double cannot part these zeros, so the workers go on over MPFR.
  const auto twins = [](const auto& x) { return (x * x - 2) * (x * x - 2 - 0x1p-70); };
  const auto found = vr::allsol(twins, number(0, 2), {.threads = 3});
  expect(found.complete() && found.roots.size() == 2 && is_root_of(found.roots[0].enclosure[0], 2) &&
             is_root_of(found.roots[1].enclosure[0], 2 + cpp_rational(0x1p-70)),
         "allsol");

  mpfr_float::default_precision(5);
  vr::box<mpfr_float> assigned(2);
  assigned = refined->enclosure;
  vr::box<mpfr_float> swapped(2);
  std::swap(swapped[0], assigned[0]);
  swapped[1] = std::move(assigned[1]);
  expect(is_the_zero(swapped), "an assignment at another precision");
  std::thread([&] {
    const std::vector copies(2, found);
    expect(copies[1].roots.empty() || is_root_of(copies[1].roots[0].enclosure[0], 2), "a copy in another thread");
  }).join();
}

void check_all(const std::string& name) {
  const vr::precision_scope<mpfr_float> scope(300);
  for (const unsigned digits : {1U, 20U, 150U}) {
    setting = name + ", " + std::to_string(digits) + " digits";
    mpfr_float::default_precision(digits);
    check_intervals();
    check_proofs();
  }
}

/// Returns the number of options that this version of Boost has.
template <class T>
int check_each_option() {
  int count = 0;
  if constexpr (requires { T::thread_default_variable_precision_options(); }) {
    using options = decltype(T::thread_default_variable_precision_options());
    for (const options each : {options::assume_uniform_precision, options::preserve_target_precision,
                               options::preserve_source_precision, options::preserve_component_precision,
                               options::preserve_related_precision, options::preserve_all_precision}) {
      T::default_variable_precision_options(options::preserve_related_precision);
      T::thread_default_variable_precision_options(each);
      check_all("option " + std::to_string(static_cast<int>(each)) + " in this thread");
      expect(T::thread_default_variable_precision_options() == each, "the caller's option afterwards");
      T::default_variable_precision_options(each);
      check_all("option " + std::to_string(static_cast<int>(each)) + " in all threads");
      ++count;
    }
  }
  return count;
}

}  // namespace

int main() {
  check_all("no option");
  const int count = check_each_option<mpfr_float>();
  if (failures != 0) return 1;
  std::cout << count << " options keep every enclosure true\n";
}
