// The same function over MPFR and rationals.
#include <cstddef>
#include <veriroot/mpfr.hpp>
#include <veriroot/rational.hpp>

#include "system.hpp"

namespace vr = veriroot;

namespace {

template <class T>
bool agrees(const vr::solutions<double>& expected) {
  const auto found = vr::allsol(user::f, vr::box<T>{{-2, 2}, {-2, 2}});
  if (!found.complete() || found.roots.size() != expected.roots.size()) return false;
  for (std::size_t k = 0; k < found.roots.size(); ++k) {
    for (std::size_t i = 0; i < 2; ++i) {
      const auto side = vr::interval_cast<double>(found.roots[k].enclosure[i]);
      if (disjoint(side, expected.roots[k].enclosure[i]) || width(side) > 1e-12) return false;
    }
  }
  return true;
}

}  // namespace

bool user::other_types_agree(const vr::solutions<double>& found) {
  return agrees<boost::multiprecision::mpfr_float_50>(found) && agrees<boost::multiprecision::cpp_rational>(found);
}
