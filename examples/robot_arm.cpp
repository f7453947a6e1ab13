// Inverse kinematics: every pose of an arm with three joints that puts its hand at a given point.
#include <array>
#include <iostream>
#include <veriroot/veriroot.hpp>

namespace vr = veriroot;
using namespace vr::literals;

int main() {
  // The base turns about the vertical. The shoulder is set off from that axis, and the lengths are in metres.
  const auto hand = [](const auto& angle) {
    const auto& [base, shoulder, elbow] = std::array{angle[0], angle[1], angle[2]};
    const auto reach = 0.075_dec + 0.45_dec * cos(shoulder) + 0.4_dec * cos(shoulder + elbow);
    const auto height = 0.33_dec + 0.45_dec * sin(shoulder) + 0.4_dec * sin(shoulder + elbow);
    return std::array{reach * cos(base), reach * sin(base), height};
  };
  const auto poses_for = [&](const std::array<vr::constant, 3>& target) {
    const auto miss = [&](const auto& angle) {
      const auto at = hand(angle);
      return std::array{at[0] - target[0], at[1] - target[1], at[2] - target[2]};
    };
    return vr::allsol(miss, vr::box<double>(3, {-vr::pi, vr::pi}));
  };

  const auto close = poses_for({0.4_dec, 0.3_dec, 0.6_dec});
  const auto distant = poses_for({0.7_dec, 0.4_dec, 0.6_dec});
  const auto beyond = poses_for({0.8_dec, 0.5_dec, 0.6_dec});
  std::cout << "close:\n" << close << "distant:\n" << distant << "out of reach:\n" << beyond;

  // The elbow is up or down, and the arm reaches forward or, if the point is close, back over its base.
  const bool has_all = close.complete() && distant.complete() && beyond.complete();
  return has_all && close.roots.size() == 4 && distant.roots.size() == 2 && beyond.roots.empty() ? 0 : 1;
}
