// certify: all zeros of f, and a certificate of that which an independent program can check.
#pragma once

#include <ios>
#include <ostream>
#include <string_view>
#include <vector>
#include <veriroot/certificate/writer.hpp>
#include <veriroot/model/search.hpp>
#include <veriroot/veriroot.hpp>

namespace veriroot {

/// The roots are those of the certificate's claim, and any that it could not take.
struct certified_solutions : solutions<double> {
  std::vector<box<double>> not_certified;  ///< The certificate says nothing of these boxes.

  /// Whether the certificate covers the whole box. Only the checker says whether it is right.
  [[nodiscard]] bool certified() const { return not_certified.empty(); }
};

namespace detail {

[[nodiscard]] inline certified_solutions certify(const model& system, const certificate::text_sink& out,
                                                 const options& given) {
  if (system.data().is_complex) certificate::refuse("complex variables");
  const problem& task = system.data().task;
  const certificate::statement stated(task, system.variables());
  certificate::writer steps(stated);
  limits bounds(given);
  const search_domain<double> domain = domain_of<double>(task);
  solutions<double> found = search_from<double>(task, domain, {{}, {}, {domain.outer}, {}}, bounds, {});
  bounds.start_again();
  std::vector<box<double>> left = steps.write(found, bounds, out);
  found.statistics = bounds.statistics();
  return {std::move(found), std::move(left)};
}

}  // namespace detail

/// Finds every solution of a model, as `allsol` does, and writes a certificate for `veriroot-check` to `out`. Throws
/// `std::invalid_argument`, before it writes anything, if the format cannot state the model, and
/// `std::ios_base::failure` if `out` fails.
[[nodiscard]] inline certified_solutions certify(const model& system, std::ostream& out, const options& given = {}) {
  const auto sink = [&](std::string_view text) {
    if (!(out << text) || (text == "end\n" && !out.flush()))
      throw std::ios_base::failure("veriroot: cannot write the certificate");
  };
  return detail::certify(system, sink, given);
}

/// The same for a function, whose variables are named x(1), x(2) and so on.
template <class F>
[[nodiscard]] certified_solutions certify(const F& f, const box<double>& region, std::ostream& out,
                                          const options& given = {}) {
  return certify(make_model(f, region), out, given);
}

}  // namespace veriroot
