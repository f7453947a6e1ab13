// A chemical equilibrium: the pH of a solution of baking soda, and a proof that there is only one.
#include <array>
#include <iostream>
#include <veriroot/veriroot.hpp>

namespace vr = veriroot;
using namespace vr::literals;

int main() {
  // In mol/l, for an ideal solution at 25 degrees Celsius in a closed vessel.
  const vr::constant soda = 0.01_dec;
  const vr::constant k_water = 1e-14_dec;
  const vr::constant k_1 = 4.45e-7_dec;
  const vr::constant k_2 = 4.69e-11_dec;
  const auto balances = [&](const auto& c) {
    const auto& [h, oh, co2, hco3, co3] = std::array{c[0], c[1], c[2], c[3], c[4]};
    return std::array{h * oh - k_water,                 // H2O = H+ + OH-
                      h * hco3 - k_1 * co2,             // CO2 + H2O = H+ + HCO3-
                      h * co3 - k_2 * hco3,             // HCO3- = H+ + CO3--
                      co2 + hco3 + co3 - soda,          // carbon
                      soda + h - oh - hco3 - 2 * co3};  // charge
  };

  // The concentrations span six orders of magnitude, and need no scaling and no first guess.
  const auto found = vr::allsol(balances, vr::box<double>(5, {0, 1}));
  std::cout << "(H+, OH-, CO2, HCO3-, CO3--)\n" << found;
  if (!found.complete() || found.roots.size() != 1) return 1;
  const auto ph_of = [](const vr::interval<double>& h) { return -log(h) / log(vr::interval<double>(10)); };
  const vr::interval<double> ph = ph_of(found.roots[0].enclosure[0]);
  std::cout.precision(12);
  std::cout << "pH " << ph << '\n';

  // The textbook's estimate takes all of the carbon to be HCO3-.
  const vr::interval<double> estimate = ph_of(sqrt(vr::interval<double>(k_1 * (k_2 * soda + k_water) / (k_1 + soda))));
  return mag(ph - estimate) < 0.01 && width(ph) < 1e-9 ? 0 : 1;
}
