// Every operating point of a flip-flop of two bipolar transistors. A circuit simulator finds only one at a time.
#include <array>
#include <iostream>
#include <veriroot/veriroot.hpp>

namespace vr = veriroot;
using namespace vr::literals;

int main() {
  // The currents into the base and the collector by the Ebers-Moll model, with the emitter at ground.
  const auto transistor = [](const auto& base, const auto& collector) {
    const auto junction = [](const auto& volts) { return 1e-14_dec * (exp(volts / 0.02585_dec) - 1); };
    const auto forward = junction(base);
    const auto reverse = junction(base - collector);
    return std::array{forward / 100 + reverse, forward - 2 * reverse};  // The gains are 100 forward and 1 in reverse.
  };
  // Each collector has 1 kOhm to the supply of 5 V, and 10 kOhm to the other base. Currents add up to 0 at each node.
  const auto currents = [&](const auto& v) {
    const auto& [base_1, collector_1, base_2, collector_2] = std::array{v[0], v[1], v[2], v[3]};
    const auto first = transistor(base_1, collector_1);
    const auto second = transistor(base_2, collector_2);
    const auto to_base_1 = (collector_2 - base_1) / 10'000;
    const auto to_base_2 = (collector_1 - base_2) / 10'000;
    return std::array{to_base_1 - first[0], (5 - collector_1) / 1000 - to_base_2 - first[1],  //
                      to_base_2 - second[0], (5 - collector_2) / 1000 - to_base_1 - second[1]};
  };

  const auto found = vr::allsol(currents, vr::box<double>(4, {0, 5}));
  std::cout << "(base 1, collector 1, base 2, collector 2) in volts\n" << found;
  if (!found.complete() || found.roots.size() != 3) return 1;

  // The two stored states mirror each other, and the balanced point between them mirrors itself.
  for (std::size_t k = 0; k < 3; ++k) {
    const vr::box<double>& v = found.roots[k].enclosure;
    if (disjoint(vr::box<double>{v[2], v[3], v[0], v[1]}, found.roots[2 - k].enclosure)) return 1;
  }
  return 0;
}
