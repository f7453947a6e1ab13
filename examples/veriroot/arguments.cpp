// Reads the command line.
#include "arguments.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <string_view>
#include <utility>
#include <veriroot/io/digits.hpp>
#include <veriroot/io/reader/source.hpp>

namespace veriroot::program {
namespace {

using detail::reader::in_quotes;
using detail::reader::suggestion;

constexpr unsigned most_threads = 4096;
constexpr int most_digits = 1'000'000;

// A value's reader throws this with what it wanted.
struct bad_value {
  std::string wanted;
};

template <class Number>
Number number_in(std::string_view text, Number least, Number most, const std::string& wanted) {
  Number value{};
  const std::from_chars_result read = std::from_chars(text.data(), text.data() + text.size(), value);
  const bool whole_text = read.ec == std::errc{} && read.ptr == text.data() + text.size();
  if (!whole_text || !(value >= least && value <= most)) throw bad_value{wanted};
  return value;
}

double seconds_in(std::string_view text) {
  return number_in(text, 0.0, std::numeric_limits<double>::infinity(), "a number of seconds");
}

numbers numbers_in(std::string_view text) {
  if (text == "auto") return numbers::automatic;
  if (text == "double") return numbers::binary64;
  if (text == "mpfr") return numbers::mpfr;
  if (text == "rational") return numbers::rational;
  throw bad_value{"auto, double, mpfr or rational"};
}

std::vector<std::string> point_in(std::string_view given) {
  const std::string text = detail::reader::decode(given);
  std::vector<std::string> point;
  for (std::size_t at = 0; at <= text.size();) {
    const std::size_t end = std::min(text.find(',', at), text.size());
    std::string item = text.substr(at, end - at);
    item.erase(item.find_last_not_of(' ') + 1).erase(0, item.find_first_not_of(' '));
    const std::optional<detail::numeral> value = detail::parse_numeral(item);
    constexpr std::int64_t largest = detail::reader::largest_decimal_exponent;
    if (!value || value->exponent > largest || value->exponent < -largest) {
      throw bad_value{"finite numbers with commas between them, such as 0.8,1.25"};
    }
    point.push_back(detail::spelling(*value));
    at = end + 1;
  }
  return point;
}

std::string_view file_in(std::string_view text) {
  if (text.empty()) throw bad_value{"the name of a file"};
  return text;
}

constexpr unsigned bit(command action) { return 1U << static_cast<unsigned>(action); }
constexpr unsigned everywhere = ~0U;
constexpr unsigned searches = bit(command::solve) | bit(command::minimize);

struct option {
  std::string_view name;
  unsigned commands;
  void (*set)(arguments&, std::string_view);
};

// The options that take a value.
constexpr std::array known_options{
    option{"-e", everywhere, [](arguments& to, std::string_view text) { to.equations.emplace_back(text); }},
    option{"--in", everywhere, [](arguments& to, std::string_view text) { to.ranges.emplace_back(text); }},
    option{"--at", bit(command::verify), [](arguments& to, std::string_view text) { to.start = point_in(text); }},
    option{"--threads", searches,
           [](arguments& to, std::string_view text) {
             to.threads = number_in(text, 0U, most_threads, "a whole number up to " + std::to_string(most_threads));
           }},
    option{"--time-limit", searches, [](arguments& to, std::string_view text) { to.time_limit = seconds_in(text); }},
    option{"--numbers", everywhere, [](arguments& to, std::string_view text) { to.arithmetic = numbers_in(text); }},
    option{"--digits", everywhere,
           [](arguments& to, std::string_view text) {
             to.digits = number_in(text, 1, most_digits, "a whole number from 1 to " + std::to_string(most_digits));
           }},
    option{"--output", bit(command::solve), [](arguments& to, std::string_view text) { to.output = file_in(text); }},
    option{"--resume", bit(command::solve), [](arguments& to, std::string_view text) { to.resume = file_in(text); }},
    option{"--plot", bit(command::solve), [](arguments& to, std::string_view text) { to.plot = file_in(text); }},
    option{"--axes", bit(command::solve), [](arguments& to, std::string_view text) { to.axes = text; }},
    option{"--save-every", bit(command::solve),
           [](arguments& to, std::string_view text) { to.save_every = seconds_in(text); }},
};

constexpr std::array<std::pair<std::string_view, command>, 4> commands{
    {{"solve", command::solve}, {"minimize", command::minimize}, {"verify", command::verify}, {"help", command::help}}};

command command_named(std::string_view word) {
  std::vector<std::string_view> known;
  for (const auto& [name, action] : commands) {
    if (name == word) return action;
    known.push_back(name);
  }
  const bool is_file = word.find('.') != std::string_view::npos;
  throw usage_error("unknown command " + in_quotes(word) +
                    (is_file ? "; did you mean 'solve " + std::string(word) + "'?" : suggestion(word, known)));
}

const option& option_named(std::string_view name) {
  for (const option& each : known_options) {
    if (each.name == name) return each;
  }
  std::vector<std::string_view> known{"--json", "--help", "--version"};
  for (const option& each : known_options) known.push_back(each.name);
  throw usage_error("unknown option " + in_quotes(name) + suggestion(name, known));
}

// Reads the option at the front of `words`, as "--name value" or "--name=value", and leaves its last word there.
void read_option(arguments& to, std::span<const char* const>& words, std::string_view verb) {
  const std::string_view word = words.front();
  const std::size_t equals = word.find('=');
  const option& known = option_named(word.substr(0, equals));
  const std::string name(known.name);
  if ((known.commands & bit(to.action)) == 0) throw usage_error(name + " does not go with " + in_quotes(verb));
  if (equals == std::string_view::npos) words = words.subspan(1);
  if (words.empty()) throw usage_error(name + " needs a value");
  const std::string_view value = equals == std::string_view::npos ? words.front() : word.substr(equals + 1);
  try {
    known.set(to, value);
  } catch (const bad_value& fault) {
    throw usage_error(name + " needs " + fault.wanted + ", not " + in_quotes(value));
  }
}

void require_consistency(const arguments& given) {
  if (given.model_path.empty() && given.equations.empty())
    throw usage_error("name a model file, or give equations with -e");
  if (!given.model_path.empty() && !(given.equations.empty() && given.ranges.empty())) {
    throw usage_error("-e and --in stand in place of a model file, but " + in_quotes(given.model_path) +
                      " is given too");
  }
  if (!given.plot.empty() && (given.plot == given.output || given.plot == given.resume))
    throw usage_error("--plot would overwrite the saved result");
  if (given.action == command::verify && given.start.empty())
    throw usage_error("verify needs a point, as --at 0.8,1.25");
}

}  // namespace

arguments parse_arguments(std::span<const char* const> words) {
  arguments result;
  if (words.empty()) throw usage_error("a command is needed, as in 'veriroot solve MODEL'");
  for (const std::string_view word : words) {
    if (word == "--version") result.action = command::version;
    if (word == "--version" || word == "--help" || word == "-h") return result;
  }
  const std::string_view verb = words.front();
  result.action = command_named(verb);
  if (result.action == command::help) return result;
  for (words = words.subspan(1); !words.empty(); words = words.subspan(1)) {
    const std::string_view word = words.front();
    if (word == "--json") {
      result.json = true;
    } else if (word.size() > 1 && word.starts_with('-')) {
      read_option(result, words, verb);
    } else if (result.model_path.empty()) {
      result.model_path = word;
    } else {
      throw usage_error("one model at a time: " + in_quotes(word) + " follows " + in_quotes(result.model_path));
    }
  }
  require_consistency(result);
  return result;
}

const char* help_text() {
  return R"(veriroot finds all solutions of a system of equations in a box, with proof.

usage: veriroot solve MODEL [OPTIONS]
       veriroot solve -e 'x^2 = 2' --in 'x=-2..2' [OPTIONS]
       veriroot minimize MODEL [OPTIONS]
       veriroot verify MODEL --at 0.8,1.25 [OPTIONS]

MODEL is a file of IBEX (.bch, .mbx) or RealPaver (.rp), or - for standard input.

  -e EQUATION      an equation or inequality, in place of a model; may be repeated
  --in NAME=A..B   a variable of -e and its range; NAME alone is unbounded
  --json           print JSON in place of the table
  --numbers KIND   auto (the default), double, mpfr or rational
  --digits N       narrow each root, or the minimum, to N certain digits

solve and minimize:
  --threads N      the default is one for each processor
  --time-limit S   stop after S seconds, with a partial result; so does Ctrl-C

solve:
  --output FILE    save the result as JSON, also during the search
  --save-every S   seconds between saves; the default is 10
  --resume FILE    continue from a saved result
  --plot FILE.svg  draw the result
  --axes X,Y       the two variables to draw; the default is the first two

verify:
  --at X,Y,...     an approximate solution to prove

Exit status: 0 complete or proven; 1 undecided, stopped or not proven; 2 bad usage or input.
)";
}

}  // namespace veriroot::program
