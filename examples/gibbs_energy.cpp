// A phase equilibrium by its least Gibbs energy: a mixture of two liquids splits into two phases.
#include <array>
#include <iostream>
#include <veriroot/veriroot.hpp>

namespace vr = veriroot;
using namespace vr::literals;

int main() {
  // The energy of mixing a and b moles, in units of RT, by Margules' model. Above 2 the liquids do not mix freely.
  const vr::constant repulsion = 2.5_dec;
  const auto phase = [&](const auto& a, const auto& b) {
    return a * log(a / (a + b)) + b * log(b / (a + b)) + repulsion * a * b / (a + b);
  };
  const auto energy = [&](const auto& n) { return phase(n[0], n[1]) + phase(n[2], n[3]); };
  const auto balances = [](const auto& n) { return std::array{n[0] + n[2] - 0.4_dec, n[1] + n[3] - 0.6_dec}; };
  const auto first_is_poorer = [](const auto& n) { return n[0] * n[3] - n[1] * n[2]; };

  // A local method may stop at the unsplit mixture, where the gradient vanishes too.
  const auto found =
      vr::minimize(vr::subject_to(energy, vr::equal_to_zero(balances), first_is_poorer), vr::box<double>(4, {1e-6, 1}));
  std::cout.precision(10);
  std::cout << found;
  if (!found.complete() || found.optimizers.size() != 1) return 1;
  const vr::box<double>& n = found.optimizers[0].region;
  const vr::interval<double> poor = n[0] / (n[0] + n[1]);
  std::cout << "mole fractions " << poor << " and " << n[2] / (n[2] + n[3]) << '\n';

  // By symmetry the fractions are x and 1 - x, where the chemical potentials are equal.
  return contains(log(poor / (1 - poor)) + repulsion * (1 - 2 * poor), 0) && poor.upper() < 0.2 ? 0 : 1;
}
