// What the tests of the readers ask of a model.
#pragma once

#include <cmath>
#include <string>
#include <vector>
#include <veriroot/model/model.hpp>

namespace veriroot::testing {

inline model minibex(const std::string& text) { return parse_model(text, model_format::minibex); }
inline model realpaver(const std::string& text) { return parse_model(text, model_format::realpaver); }

inline std::vector<interval<double>> values_at(const model& system, const std::vector<detail::node_id>& roots,
                                               const std::vector<double>& point) {
  return detail::evaluate(system.data().task.nodes, roots, std::vector<interval<double>>(point.begin(), point.end()));
}

/// Whether the enclosures are narrow, and agree with `expected` up to its own rounding errors.
inline bool agree(const std::vector<interval<double>>& found, const std::vector<double>& expected) {
  if (found.size() != expected.size()) return false;
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (!(mag(found[i] - expected[i]) <= 1e-13 * (1 + std::abs(expected[i])))) return false;
  }
  return true;
}

inline bool has_residuals(const model& system, const std::vector<double>& point, const std::vector<double>& expected) {
  return agree(values_at(system, system.data().task.equations, point), expected);
}

inline box<double> bounds_of(const model& system) { return detail::domain_of<double>(system.data().task).outer; }

/// The message of the error that reading gives, or "" if there is none.
inline std::string fault_in(const std::string& text, model_format format = model_format::detect) {
  try {
    static_cast<void>(parse_model(text, format));
  } catch (const model_error& error) {
    return error.what();
  }
  return "";
}

inline bool mentions(const std::string& text, const std::string& part) { return text.find(part) != std::string::npos; }

}  // namespace veriroot::testing
