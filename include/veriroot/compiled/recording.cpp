// What records a function and prints a result over double, for the target veriroot::compiled.
#include <veriroot/expression/subject_to.hpp>
#include <veriroot/zeros/solutions.hpp>

namespace veriroot::detail {
template interval<double> apply(op, int, const interval<double>&, const interval<double>&, const interval<double>&);
template interval<double> enclose_constant(const constant_node&);
template std::string spell_interval(const interval<double>&, int);
template node_id recorded_operation(op, int, node_id, node_id, node_id);
template node_id recorded_number(const constant&);
template node_id recorded_number(const double&);
template problem blank_problem(const box<double>&);
template void record_bounds(problem&, const box<double>&);
template constant literal_value(std::initializer_list<char>);
}  // namespace veriroot::detail

template std::ostream& veriroot::operator<<(std::ostream&, const solutions<double>&);
