// The least that shows the headers were found.
#include <veriroot/interval.hpp>

int main() {
  const veriroot::interval<double> root = sqrt(veriroot::interval<double>(2));
  return root.lower() < root.upper() && contains(sqr(root), 2.0) ? 0 : 1;
}
