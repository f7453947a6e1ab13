// Results for a person to read.
#pragma once

#include <cstddef>
#include <string>
#include <vector>
#include <veriroot/io/report.hpp>

#include "arguments.hpp"

namespace veriroot::program {

/// How many digits to show: those that are certain, up to `count`. With `exactly`, `count` was asked for.
struct digit_count {
  std::size_t count = 16;
  bool exactly = false;
  bool in_pairs = false;     ///< Each two sides of a box are the parts of one complex number.
  bool of_gradient = false;  ///< The roots are stationary points.
};

[[nodiscard]] digit_count digits_to_show(const arguments& given);

/// The correctly rounded value of every member of x, or else x as an interval.
[[nodiscard]] std::string certain_text(const detail::decimal_interval& x, digit_count digits);

/// x rounded outward, with just enough digits to show its width.
[[nodiscard]] std::string interval_text(const detail::decimal_interval& x);

struct table_row {
  std::vector<std::string> cells;
  std::string note;
};

/// One line for each row if that fits a terminal, and otherwise one line for each cell.
[[nodiscard]] std::string layout(const std::string& heading, const std::vector<std::string>& columns,
                                 const std::vector<table_row>& rows);

[[nodiscard]] std::string root_table(const detail::report& found, digit_count digits);

[[nodiscard]] std::string undecided_table(const detail::report& found, bool in_pairs);

/// The end of a verdict's line.
[[nodiscard]] std::string effort_text(const search_statistics& spent);

/// The verdict, the roots and the undecided boxes.
[[nodiscard]] std::string search_table(const detail::report& found, digit_count digits);

[[nodiscard]] std::string counted(std::size_t count, const char* one, const char* many);

}  // namespace veriroot::program
