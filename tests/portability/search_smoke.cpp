// A search with known answers and no dependencies, to build under other compilers, flags, sanitizers and processors.
#include <cfenv>
#include <cstdio>
#include <veriroot/zeros/allsol.hpp>

namespace vr = veriroot;

namespace {

/// Whether the zeros are the 15 x 15 points (i, j) / 3, each enclosed tightly.
bool finds_lattice(unsigned threads) {
  const auto f = [](const auto& x) {
    const auto wave = sin(3 * vr::pi * x[1]);
    return std::array{sin(3 * vr::pi * x[0]) * exp(x[1]) + pow(wave, 3), wave * sqrt(x[0] * x[0] + 1)};
  };
  const auto found = vr::allsol(f, vr::box<double>(2, {-2.5, 2.5}), {.threads = threads});
  bool right = found.complete() && found.roots.size() == 225;
  for (int k = 0; right && k < 225; ++k) {
    const vr::box<double>& x = found.roots[static_cast<std::size_t>(k)].enclosure;
    const int row = k / 15;
    right = contains(3 * x[0], row - 7.0) && contains(3 * x[1], k % 15 - 7.0) && width(x[0] + x[1]) < 1e-12;
  }
  return right;
}

/// Whether an enclosure holds both doubles next to 1/3, which rounding in one direction would not.
bool rounds_outward() {
  const auto found = vr::allsol([](auto x) { return 27 * pow(x, 3) - 1; }, vr::interval<double>{-9, 9});
  return found.complete() && found.roots.size() == 1 &&
         subset(vr::interval<double>(0x1.5555555555555p-2, 0x1.5555555555556p-2), found.roots[0].enclosure[0]);
}

/// Whether a zero among the subnormal numbers is kept.
bool keeps_subnormals() {
  const auto found = vr::allsol([](auto x) { return x * 0x1p+1000 - 0x1p-60; }, vr::interval<double>{-1, 1});
  return found.roots.size() == 1 && contains(found.roots[0].enclosure[0], 0x1p-1060);
}

}  // namespace

int main() {
  bool right = finds_lattice(1) && finds_lattice(3);
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST}) {
    std::fesetround(mode);
    right = right && rounds_outward() && keeps_subnormals() && std::fegetround() == mode;
  }
  std::puts(right ? "search: right" : "search: WRONG");
  return right ? 0 : 1;
}
