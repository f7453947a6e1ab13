// Every guided mode of a step-index optical fibre, in the approximation of weak guidance.
#include <iostream>
#include <veriroot/special.hpp>
#include <veriroot/veriroot.hpp>

namespace vr = veriroot;

int main() {
  constexpr int v = 8;  // The normalised frequency.
  std::size_t count = 0;
  for (int l = 0; l <= 6; ++l) {
    // The field is J_l(u r) in the core and K_l(w r) in the cladding. Its logarithmic derivative is continuous at r
    // = 1.
    const auto mismatch = [l](const auto& u) {
      const auto w = sqrt(v * v - sqr(u));
      return u * cyl_bessel_j(l - 1, u) + w * cyl_bessel_j(l, u) * cyl_bessel_k(l - 1, w) / cyl_bessel_k(l, w);
    };
    const auto found = vr::allsol(mismatch, vr::interval<double>(1, 7.999));
    if (!found.complete()) return 1;
    for (std::size_t m = 0; m < found.roots.size(); ++m)
      std::cout << "LP" << l << m + 1 << ": u = " << found.roots[m].enclosure[0] << '\n';
    count += found.roots.size();
  }
  // One mode is always guided, and each zero of J_0 to J_4 below v lets in one more, or two for J_1.
  return count == 10 ? 0 : 1;
}
