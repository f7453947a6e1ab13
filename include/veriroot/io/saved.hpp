// A result as JSON, and back again, so that a search can go on later.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <utility>
#include <veriroot/file/file.hpp>
#include <veriroot/io/json_reader.hpp>
#include <veriroot/io/json_writer.hpp>
#include <veriroot/io/report.hpp>
#include <veriroot/model/model.hpp>

namespace veriroot {

namespace detail {

/// The value of "problem" in a saved result.
[[nodiscard]] inline std::string identity_of(const model& system) {
  std::string text(16, '0');
  std::uint64_t bits = system.data().fingerprint;
  for (std::size_t i = text.size(); i-- > 0; bits /= 16) text[i] = "0123456789abcdef"[bits % 16];
  return text;
}

template <interval_number T>
[[nodiscard]] report report_of(const model& system, const solutions<T>& found) {
  report result{system.variables(), identity_of(system), {}, {}, {}, {}};
  append(result, found);
  return result;
}

/// A box of T that holds x, or else one that lies in x and may be empty.
template <interval_number T>
[[nodiscard]] box<T> box_of(const decimal_box& x, bool outward = true) {
  box<T> result(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    if constexpr (is_exact_v<T>) {
      // Exact arithmetic on a longer number would not end in useful time.
      for (const numeral& end : {numeral_of(x[i].lower), numeral_of(x[i].upper)}) {
        if (end.exponent != numeral::infinite && std::abs(end.exponent) > 2'000'000) {
          throw std::invalid_argument("veriroot: a saved bound is too large or too small for rationals; use MPFR");
        }
      }
    }
    const interval<T> all = interval<T>::entire();
    interval<T> from = x[i].lower == "-inf" ? all : from_decimal<T>(x[i].lower);
    interval<T> to = x[i].upper == "inf" ? all : from_decimal<T>(x[i].upper);
    if (!outward && x[i].lower != "-inf") from = from.is_bounded_above() ? from.upper() : interval<T>::empty();
    if (!outward && x[i].upper != "inf") to = to.is_bounded_below() ? to.lower() : interval<T>::empty();
    result[i] = graph::between(from, to);
  }
  return result;
}

/// Every zero that `saved` accounts for lies in the result. What does not carry over to T is searched again.
template <interval_number T>
[[nodiscard]] solutions<T> solutions_of(const report& saved) {
  solutions<T> found;
  for (const decimal_root& each : saved.roots) {
    root<T> converted{box_of<T>(each.enclosure), box_of<T>(each.unique_in, false), each.on_boundary, each.multiplicity};
    if (subset(converted.enclosure, converted.unique_in)) {
      found.roots.push_back(std::move(converted));
    } else {
      found.pending.push_back(std::move(converted.enclosure));
    }
  }
  for (const decimal_region& each : saved.undecided) {
    auto reason = undecided_reason::singular;
    for (std::uint8_t k = 0; to_string(static_cast<undecided_reason>(k)) != "unknown"; ++k) {
      if (to_string(static_cast<undecided_reason>(k)) == each.reason) reason = static_cast<undecided_reason>(k);
    }
    found.undecided.push_back({box_of<T>(each.region), reason, each.holds_a_zero, each.zero_count});
  }
  for (const decimal_box& each : saved.pending) found.pending.push_back(box_of<T>(each));
  found.statistics = saved.statistics;
  return found;
}

/// `parse` takes the bytes of the file and its name to a report.
template <class Parse>
[[nodiscard]] auto read_saved(const std::string& path, const model& system, const Parse& parse) {
  constexpr std::size_t most_bytes = std::size_t{2} << 30U;
  const std::string bytes = read_file(path, most_bytes);
  if (bytes.size() > most_bytes) throw std::invalid_argument("veriroot: '" + path + "' is over the limit of 2 GiB");
  auto saved = parse(bytes, "'" + path + "'");
  if (saved.problem != identity_of(system) || saved.variables != system.variables()) {
    throw std::invalid_argument("veriroot: '" + path +
                                "' was saved from another model, or before this one was changed");
  }
  return saved;
}

[[nodiscard]] inline report read_report(const std::string& path, const model& system) {
  return read_saved(path, system, parse_report);
}

}  // namespace detail

/// The JSON that `veriroot solve --json` prints.
template <interval_number T>
[[nodiscard]] std::string to_json(const model& system, const solutions<T>& found) {
  return detail::json_of(detail::report_of(system, found));
}

/// Writes `to_json` to a file in one step, so a crash leaves either the old file or the new one.
/// Throws `std::system_error`.
template <interval_number T>
void save(const std::string& path, const model& system, const solutions<T>& found) {
  detail::replace_file(path, to_json(system, found));
}

/// What `save` wrote, over any number type. Its statements are trusted, and not proven again. Throws
/// `std::invalid_argument` if the file is damaged or belongs to another model, and `std::system_error`.
template <interval_number T = double>
[[nodiscard]] solutions<T> load(const std::string& path, const model& system) {
  return detail::solutions_of<T>(detail::read_report(path, system));
}

}  // namespace veriroot
