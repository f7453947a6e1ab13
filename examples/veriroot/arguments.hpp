// The command line.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace veriroot::program {

enum class command : std::uint8_t { help, version, solve, minimize, stationary, verify };
enum class numbers : std::uint8_t { automatic, binary64, mpfr, rational };

struct arguments {
  command action = command::help;
  command topic = command::help;       ///< What help is wanted on; `help` means the whole program.
  std::string model_path;              ///< "-" is standard input.
  std::vector<std::string> equations;  ///< Of the quick form.
  std::vector<std::string> ranges;     ///< Of the quick form.
  std::vector<std::string> start;      ///< Decimals, for `verify`.
  std::string start_path;  ///< The file that holds them, if they are not given directly. "-" is standard input.
  bool json = false;
  bool is_complex = false;
  unsigned threads = 0;
  double time_limit = std::numeric_limits<double>::infinity();
  numbers arithmetic = numbers::automatic;
  int digits = 0;  ///< 0 if none were asked for.
  double gap = 0;  ///< 0 if none was asked for.
  std::string output;
  std::string resume;
  double save_every = 10;
  bool curves = false;
  std::string parameter;  ///< The name of a variable.
  std::string csv;
  std::string certificate;
  std::string plot;
  std::string axes;  ///< Two names of variables, with a comma between them.
};

struct usage_error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// `words` are those after the program's name. Throws `usage_error`.
[[nodiscard]] arguments parse_arguments(std::span<const std::string> words);

[[nodiscard]] std::string help_text(command topic);

}  // namespace veriroot::program
