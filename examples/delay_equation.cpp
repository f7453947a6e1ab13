// The characteristic roots of x'(t) = -a x(t - 1), which is stable just if none has a real part of 0 or more.
#include <algorithm>
#include <iostream>
#include <veriroot/complex.hpp>

namespace vr = veriroot;

int main() {
  for (const double a : {1.5, 1.625}) {
    // A root with re s >= 0 has |s| = a |exp(-s)| <= a, so the box holds all of those.
    const auto found =
        vr::allsol([a](const auto& s) { return s + a * exp(-s); }, vr::complex_interval<double>{{-3, 2}, {-20, 20}});
    const auto decays = [](const vr::complex_root<double>& s) { return s.enclosure[0].real().upper() < 0; };
    const bool is_stable = found.complete() && std::ranges::all_of(found.roots, decays);
    std::cout << "a = " << a << (is_stable ? " is stable\n" : " is not proven stable\n") << found << '\n';
    // Stability is lost at a = pi/2.
    if (found.roots.size() != 6 || is_stable != (a < 1.57)) return 1;
  }
  return 0;
}
