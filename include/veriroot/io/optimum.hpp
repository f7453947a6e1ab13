// The optimum of a model's objective, its JSON, and going on from that.
#pragma once

#include <optional>
#include <string>
#include <vector>
#include <veriroot/io/saved.hpp>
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
  std::optional<decimal_box> best{};
  std::string problem{};  ///< What a saved result must match to be resumed.

  [[nodiscard]] bool is_open() const {
    return status == optimum_status::undecided || status == optimum_status::stopped;
  }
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
  if (found.best) result.best = rounded(*found.best);
  result.problem = identity_of(system);
  return result;
}

/// Every statement of `saved` holds of the result, but that a box is unique, since it may have grown.
template <interval_number T>
[[nodiscard]] optimum<T> optimum_of(const optimum_report& saved) {
  optimum<T> found{saved.status, interval<T>::empty(), {}, {}, saved.statistics};
  if (saved.status != optimum_status::infeasible) found.value = box_of<T>({saved.value})[0];
  for (const decimal_box& each : saved.optimizers) found.optimizers.push_back({box_of<T>(each)});
  for (const decimal_box& each : saved.pending) found.pending.push_back(box_of<T>(each));
  if (saved.best) found.best = box_of<T>(*saved.best);
  return found;
}

[[nodiscard]] inline std::string json_of(const optimum_report& found) {
  std::string out = json_head(found.is_open() ? to_string(found.status) : "complete", found.variables);
  if (!found.problem.empty()) write_json(out += ", \"problem\": ", found.problem);
  write_json(out += ", \"outcome\": ", to_string(found.status));
  write_json(out += found.maximizes ? ",\n \"maximum\": " : ",\n \"minimum\": ", found.value);
  write_json(out += found.maximizes ? ",\n \"maximizers\": " : ",\n \"minimizers\": ", found.optimizers, "\n  ");
  out += ",\n \"unique\": [";
  for (std::size_t k = 0; k < found.is_unique.size(); ++k) {
    out.append(k == 0 ? "" : ", ").append(found.is_unique[k] ? "true" : "false");
  }
  out += "],\n \"best\": ";
  found.best ? write_json(out, *found.best) : void(out += "null");
  write_json_tail(out, found.pending, found.statistics);
  return out;
}

class optimum_reader : result_reader {
 public:
  optimum_reader(std::string_view text, const std::string& name) : result_reader(text, name) {}

  optimum_report read() {
    optimum_report found;
    const auto boxes = [&](std::vector<decimal_box>& list) { in_.array([&] { list.push_back(box()); }); };
    const auto value = [&](bool maximizes) {
      found.value = side(true);
      found.maximizes = maximizes;
    };
    in_.object({{"format", [&] { check_format(); }},
                {"variables", [&] { in_.array([&] { found.variables.push_back(in_.string()); }); }},
                {"outcome", [&] { found.status = outcome(); }},
                {"unique", [&] { in_.array([&] { found.is_unique.push_back(in_.word() == "true"); }); }},
                {"pending", [&] { boxes(found.pending); }}},
               {{"problem", [&] { found.problem = in_.string(); }},
                {"minimum", [&] { value(false); }},
                {"maximum", [&] { value(true); }},
                {"minimizers", [&] { boxes(found.optimizers); }},
                {"maximizers", [&] { boxes(found.optimizers); }},
                {"best", [&] { in_.sees('[') ? void(found.best = box()) : void(in_.word()); }},
                {"statistics", [&] { found.statistics = statistics(); }}});
    check_end(found.variables);
    if (found.problem.empty()) in_.fail("it does not say which model it is of, so the search must start anew");
    if (found.value.lower.empty()) in_.fail("its value is missing");
    if (found.is_unique.size() != found.optimizers.size()) in_.fail("\"unique\" does not match its boxes");
    if (!is_consistent(found)) in_.fail("its outcome contradicts its lists or its value");
    return found;
  }

 private:
  optimum_status outcome() {
    const std::string name = in_.string();
    for (std::uint8_t k = 0; to_string(static_cast<optimum_status>(k)) != "unknown"; ++k) {
      if (to_string(static_cast<optimum_status>(k)) == name) return static_cast<optimum_status>(k);
    }
    in_.fail("its outcome is unknown");
  }

  [[nodiscard]] static bool is_consistent(const optimum_report& found) {
    const bool is_infeasible = found.status == optimum_status::infeasible;
    const bool has_boxes = !found.optimizers.empty() || !found.pending.empty();
    if (is_infeasible != (found.value.lower == "inf" || found.value.upper == "-inf")) return false;
    if (is_infeasible || found.status == optimum_status::unbounded) return !is_infeasible || !has_boxes;
    return has_boxes && found.pending.empty() != (found.status == optimum_status::stopped);
  }
};

[[nodiscard]] inline optimum_report read_optimum(const std::string& path, const model& system) {
  return read_saved(path, system, [](std::string_view bytes, const std::string& name) {
    return optimum_reader(reader::decode(bytes), name).read();
  });
}

/// Here `earlier`, and what `run` saves, are results for the model's own objective.
template <interval_number T>
[[nodiscard]] optimum<T> optimize(const model& system, std::optional<optimum<double>> earlier, long_run run,
                                  const options& given) {
  run.is_negated = system.data().maximizes;
  if (earlier && run.is_negated) earlier->value = -earlier->value;
  if (earlier) run.earlier = &*earlier;
  if (run.save && run.is_negated) {
    run.save = [save = run.save](optimum<double> found) {
      found.value = -found.value;
      save(std::move(found));
    };
  }
  return optimize<T>(system.data().task, domain_of<T>(system.data().task), run, given);
}

}  // namespace detail

/// Minimises or maximises a model's objective, as the model says, under its constraints. Throws
/// `std::invalid_argument` if it has no objective.
template <interval_number T = double>
[[nodiscard]] optimum<T> optimize(const model& system, const options& given = {}) {
  return detail::optimize<T>(system, std::nullopt, {}, given);
}

/// Goes on from a result of the same model that a limit ended, or that had a wider gap. The limits count from now.
template <interval_number T>
[[nodiscard]] optimum<T> resume(const model& system, const optimum<T>& earlier, const options& given = {}) {
  const auto check = [&](const box<T>& x) { detail::require_same_size(x.size(), system.variables().size(), "a box"); };
  for (const optimizer<T>& each : earlier.optimizers) check(each.region);
  for (const box<T>& each : earlier.pending) check(each);
  if (earlier.best) check(*earlier.best);
  return detail::optimize<T>(system, detail::optimum_cast<double>(earlier, given.gap), {}, given);
}

/// The JSON that `veriroot minimize --json` prints.
template <interval_number T>
[[nodiscard]] std::string to_json(const model& system, const optimum<T>& found) {
  return detail::json_of(detail::report_of(system, found));
}

/// Writes `to_json` to a file in one step. Throws `std::system_error`.
template <interval_number T>
void save(const std::string& path, const model& system, const optimum<T>& found) {
  detail::replace_file(path, to_json(system, found));
}

/// As `load`, for an optimum. No box is marked `is_unique`, which `resume` proves again.
template <interval_number T = double>
[[nodiscard]] optimum<T> load_optimum(const std::string& path, const model& system) {
  return detail::optimum_of<T>(detail::read_optimum(path, system));
}

}  // namespace veriroot
