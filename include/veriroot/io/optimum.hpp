// The optimum of a model's objective, and its JSON.
#pragma once

#include <string>
#include <vector>
#include <veriroot/io/json_writer.hpp>
#include <veriroot/minimum/minimize.hpp>
#include <veriroot/model/model.hpp>

namespace veriroot {

namespace detail {

/// An optimum in decimal digits, rounded outward.
struct optimum_report {
  std::vector<std::string> variables;
  bool maximizes = false;
  optimum_status status = optimum_status::infeasible;
  decimal_interval value;
  std::vector<decimal_box> optimizers;
  std::vector<bool> is_unique;  ///< By optimizer.
  std::vector<decimal_box> pending;
  search_statistics statistics;
};

template <interval_number T>
[[nodiscard]] optimum_report report_of(const model& system, const optimum<T>& found) {
  optimum_report result{system.variables(), system.data().maximizes, found.status, {}, {}, {}, {}, found.statistics};
  // The infimum of no numbers is infinity.
  const std::string none = result.maximizes ? "-inf" : "inf";
  result.value = found.value.is_empty() ? decimal_interval{none, none} : rounded(found.value, digits_for(found.value));
  for (const optimizer<T>& each : found.optimizers) {
    result.optimizers.push_back(rounded(each.region));
    result.is_unique.push_back(each.is_unique);
  }
  for (const box<T>& each : found.pending) result.pending.push_back(rounded(each));
  return result;
}

[[nodiscard]] inline std::string json_of(const optimum_report& found) {
  const bool is_open = found.status == optimum_status::undecided || found.status == optimum_status::stopped;
  std::string out = json_head(is_open ? to_string(found.status) : "complete", found.variables);
  write_json(out += ", \"outcome\": ", to_string(found.status));
  write_json(out += found.maximizes ? ",\n \"maximum\": " : ",\n \"minimum\": ", found.value);
  write_json(out += found.maximizes ? ",\n \"maximizers\": " : ",\n \"minimizers\": ", found.optimizers, "\n  ");
  out += ",\n \"unique\": [";
  for (std::size_t k = 0; k < found.is_unique.size(); ++k) {
    out.append(k == 0 ? "" : ", ").append(found.is_unique[k] ? "true" : "false");
  }
  write_json_tail(out += ']', found.pending, found.statistics);
  return out;
}

}  // namespace detail

/// Minimises or maximises a model's objective, as the model says, under its inequalities. Throws
/// `std::invalid_argument` if it has no objective, or has equations.
template <interval_number T = double>
[[nodiscard]] optimum<T> optimize(const model& system, const options& given = {}) {
  const detail::problem& task = system.data().task;
  return detail::optimize<T>(task, detail::domain_of<T>(task), system.data().maximizes, given);
}

/// The JSON that `veriroot minimize --json` prints.
template <interval_number T>
[[nodiscard]] std::string to_json(const model& system, const optimum<T>& found) {
  return detail::json_of(detail::report_of(system, found));
}

}  // namespace veriroot
