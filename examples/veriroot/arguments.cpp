// Reads the command line. This is the only file that includes CLI11.
#include "arguments.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <concepts>
#include <cstdlib>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>
#include <veriroot/model/source.hpp>

#include "point.hpp"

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

// CLI11's own conversion would read 010 as 8.
template <std::integral Number>
Number whole_number_in(const std::string& text, Number least, Number most) {
  Number value{};
  const std::from_chars_result read = std::from_chars(text.data(), text.data() + text.size(), value);
  if (read.ec == std::errc{} && read.ptr == text.data() + text.size() && value >= least && value <= most) return value;
  throw bad_value{"a whole number from " + std::to_string(least) + " to " + std::to_string(most)};
}

/// A number of at least 0.
double amount_in(const std::string& text, const char* wanted) {
  char* end = nullptr;
  errno = 0;
  const double value = std::strtod(text.c_str(), &end);
  const bool is_decimal = !text.empty() && !text.starts_with('+') && text.find_first_of("xX \t\n") == std::string::npos;
  if (!is_decimal || *end != '\0' || errno != 0 || !(value >= 0)) throw bad_value{wanted};
  return value;
}

double seconds_in(const std::string& text) { return amount_in(text, "a number of seconds"); }

double gap_in(const std::string& text) {
  constexpr const char* wanted = "a number above 0, such as 1e-6";
  const double value = amount_in(text, wanted);
  if (value == 0 || !(value < 1e300)) throw bad_value{wanted};
  // The nearest double may be above the decimal.
  return std::nextafter(value, 0.0);
}

numbers numbers_in(const std::string& text) {
  if (text == "auto") return numbers::automatic;
  if (text == "double") return numbers::binary64;
  if (text == "mpfr") return numbers::mpfr;
  if (text == "rational") return numbers::rational;
  throw bad_value{"auto, double, mpfr or rational"};
}

std::string file_in(const std::string& text) {
  if (text.empty()) throw bad_value{"the name of a file"};
  return text;
}

constexpr unsigned bit(command action) { return 1U << static_cast<unsigned>(action); }

// The commands that an option goes with.
struct scope {
  unsigned commands;
  const char* heading;
};
constexpr scope everywhere{~0U, "Options of every command"};
constexpr scope searching{~bit(command::verify), "Options of solve, minimize and stationary"};
constexpr scope minimizing{bit(command::minimize), "Options of minimize"};
constexpr scope zeros{bit(command::solve) | bit(command::verify), "Options of solve and verify"};
constexpr scope drawing{bit(command::solve) | bit(command::stationary), "Options of solve and stationary"};
constexpr scope solving{bit(command::solve), "Options of solve"};
constexpr scope verifying{bit(command::verify), "Options of verify"};

struct option {
  std::string_view name;
  std::string_view value;  ///< Empty for a flag.
  scope where;
  const char* help;
  void (*set)(arguments&, const std::string&);
};

constexpr std::array known_options{
    option{"-e", "EQUATION", everywhere,
           "An equation, an inequality or an objective, in place of a model; may be repeated",
           [](arguments& to, const std::string& text) { to.equations.push_back(text); }},
    option{"--in", "NAME=A..B", everywhere, "The range of a variable of -e; one without a range is unbounded",
           [](arguments& to, const std::string& text) { to.ranges.push_back(text); }},
    option{"--json", "", everywhere, "Print JSON in place of the table",
           [](arguments& to, const std::string& /*text*/) { to.json = true; }},
    option{"--numbers", "KIND", everywhere, "auto (the default), double, mpfr or rational",
           [](arguments& to, const std::string& text) { to.arithmetic = numbers_in(text); }},
    option{"--digits", "N", everywhere, "Narrow each root, or the minimum, to N certain digits",
           [](arguments& to, const std::string& text) { to.digits = whole_number_in(text, 1, most_digits); }},
    option{"--time-limit", "S", everywhere, "Stop after S seconds, with a partial result; so does Ctrl-C",
           [](arguments& to, const std::string& text) { to.time_limit = seconds_in(text); }},
    option{"--threads", "N", searching, "The most threads to use; the default is one for each processor",
           [](arguments& to, const std::string& text) { to.threads = whole_number_in(text, 0U, most_threads); }},
    option{"--complex", "", zeros, "Every variable is complex, and I is the imaginary unit; [a,b] bounds both parts",
           [](arguments& to, const std::string& /*text*/) { to.is_complex = true; }},
    option{"--output", "FILE", searching, "Save the result as JSON, also during the search",
           [](arguments& to, const std::string& text) { to.output = file_in(text); }},
    option{"--save-every", "S", searching, "Seconds between saves; the default is 10",
           [](arguments& to, const std::string& text) { to.save_every = seconds_in(text); }},
    option{"--resume", "FILE", searching, "Continue from a saved result",
           [](arguments& to, const std::string& text) { to.resume = file_in(text); }},
    option{"--plot", "FILE.svg", drawing, "Draw the result",
           [](arguments& to, const std::string& text) { to.plot = file_in(text); }},
    option{"--axes", "X,Y", drawing, "The two variables to draw; the default is the first two",
           [](arguments& to, const std::string& text) { to.axes = text; }},
    option{"--certificate", "FILE", solving, "Write a proof of the result, for veriroot-check",
           [](arguments& to, const std::string& text) { to.certificate = file_in(text); }},
    option{"--curves", "", solving, "Find the curves of solutions of n - 1 equations in n unknowns, and their folds",
           [](arguments& to, const std::string& /*text*/) { to.curves = true; }},
    option{"--parameter", "NAME", solving, "The variable in which curves fold; the default is the last",
           [](arguments& to, const std::string& text) {
             if (text.empty()) throw bad_value{"the name of a variable"};
             to.parameter = text;
           }},
    option{"--csv", "FILE", solving, "Write points of the curves as CSV",
           [](arguments& to, const std::string& text) { to.csv = file_in(text); }},
    option{"--gap", "R", minimizing, "Stop once the value's width is at most R times max(1, |value|)",
           [](arguments& to, const std::string& text) { to.gap = gap_in(text); }},
    option{"--at", "X,Y,...", verifying, "The point to prove, or a file that holds it, or - for standard input",
           [](arguments& to, const std::string& text) {
             std::optional<std::vector<std::string>> point = point_in(text);
             to.start_path = point ? "" : text;
             to.start = std::move(point).value_or(std::vector<std::string>());
           }},
};

struct verb {
  std::string_view name;
  command action;
  const char* help;
  const char* example;
};

constexpr std::array verbs{
    verb{"solve", command::solve, "Find all solutions of a system of equations in a box, with proof",
         "veriroot solve -e 'x^2 = 2' --in x=-2..2"},
    verb{"minimize", command::minimize, "Enclose the global minimum of an objective, and every point that attains it",
         "veriroot minimize -e '(x - 1)^2'"},
    verb{"stationary", command::stationary, "Find all local minima, maxima and saddle points of an objective",
         "veriroot stationary -e 'x^3 - x'"},
    verb{"verify", command::verify, "Prove that exactly one solution lies near a point",
         "veriroot verify circle.bch --at 0.8,0.6"},
    verb{"help", command::help, "Describe a command", "veriroot help solve"},
};

const verb* find_verb(std::string_view word) {
  const auto found = std::find_if(verbs.begin(), verbs.end(), [&](const verb& each) { return each.name == word; });
  return found == verbs.end() ? nullptr : &*found;
}

const verb& verb_named(std::string_view word) {
  if (const verb* const found = find_verb(word)) return *found;
  std::vector<std::string_view> known(verbs.size());
  std::transform(verbs.begin(), verbs.end(), known.begin(), [](const verb& each) { return each.name; });
  const bool is_file = word.find('.') != std::string_view::npos;
  throw usage_error("unknown command " + in_quotes(word) +
                    (is_file ? "; did you mean 'solve " + std::string(word) + "'?" : suggestion(word, known)));
}

const option& option_named(std::string_view name, const verb& chosen) {
  for (const option& each : known_options) {
    if (each.name != name) continue;
    if ((each.where.commands & bit(chosen.action)) != 0) return each;
    throw usage_error(std::string(name) + " does not go with " + in_quotes(chosen.name));
  }
  std::vector<std::string_view> known{"--help", "--version"};
  for (const option& each : known_options) known.push_back(each.name);
  throw usage_error("unknown option " + in_quotes(name) + suggestion(name, known));
}

CLI::Option* declare(CLI::App& app, const option& known, arguments& to) {
  const std::string name(known.name);
  if (known.value.empty()) {
    const auto raise = [&known, &to] { known.set(to, ""); };
    return app.add_flag_callback(name, raise, known.help);
  }
  const CLI::callback_t take = [&known, &to](const CLI::results_t& values) {
    for (const std::string& value : values) {
      try {
        known.set(to, value);
      } catch (const bad_value& fault) {
        throw usage_error(std::string(known.name) + " needs " + fault.wanted + ", not " + in_quotes(value));
      }
    }
    return true;
  };
  return app.add_option(name, take, known.help)
      ->type_name(std::string(known.value))
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

void declare(CLI::App& app, command action, arguments& to) {
  app.allow_extras()->allow_windows_style_options(false);
  const CLI::callback_t take_model = [&to](const CLI::results_t& values) {
    to.model_path = values.front();
    return true;
  };
  app.add_option("MODEL", take_model, "A file of IBEX (.bch, .mbx) or RealPaver (.rp), or - for standard input");
  for (const option& each : known_options) {
    if ((each.where.commands & bit(action)) != 0) declare(app, each, to);
  }
}

// The words in the form that every version of CLI11 reads alike, and last first, as it wants them. It would take -e=x
// for the equation "=x", and the word after --output= for the file. It would not suggest a name for a misspelt option.
std::vector<std::string> spelled_out(std::span<const std::string> words, const verb& chosen) {
  std::vector<std::string> plain;
  bool has_model = false;
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (word->size() < 2 || !word->starts_with('-')) {
      // An empty word, as an unset variable of a script gives, names no model.
      has_model = has_model || !word->empty();
      if (has_model) plain.push_back(*word);
      continue;
    }
    const std::size_t equals = word->find('=');
    const std::string name = word->substr(0, equals);
    const bool is_flag = option_named(name, chosen).value.empty();
    plain.push_back(name);
    if (equals != std::string::npos) {
      if (is_flag) throw usage_error(name + " takes no value");
      plain.push_back(word->substr(equals + 1));
    } else if (!is_flag) {
      if (++word == words.end()) throw usage_error(name + " needs a value");
      plain.push_back(*word);
    }
  }
  std::reverse(plain.begin(), plain.end());
  return plain;
}

void require_consistency(const arguments& given) {
  if (given.model_path.empty() && given.equations.empty()) {
    throw usage_error("name a model file, or give equations with -e");
  }
  if (!given.model_path.empty() && !(given.equations.empty() && given.ranges.empty())) {
    throw usage_error("-e and --in stand in place of a model file, but " + in_quotes(given.model_path) +
                      " is given too");
  }
  if (!given.curves && !(given.parameter.empty() && given.csv.empty()))
    throw usage_error("--parameter and --csv go with --curves");
  const bool is_in_double =
      given.digits == 0 && (given.arithmetic == numbers::automatic || given.arithmetic == numbers::binary64);
  if (given.curves && !given.certificate.empty()) throw usage_error("--certificate does not go with --curves");
  if ((given.curves || !given.certificate.empty()) && !(is_in_double && !given.is_complex && given.resume.empty())) {
    throw usage_error(
        std::string(given.curves ? "--curves" : "--certificate") +
        " works in real doubles and in one run, so it takes no --digits, --numbers, --complex or --resume");
  }
  if (given.action == command::verify && given.start.empty() && given.start_path.empty()) {
    throw usage_error("verify needs a point, as --at 0.8,1.25");
  }
}

// Only the chosen command is declared, which keeps the start quick.
arguments arguments_of(const verb& chosen, std::span<const std::string> words) {
  arguments result;
  result.action = chosen.action;
  CLI::App app;
  declare(app, chosen.action, result);
  try {
    app.parse(spelled_out(words, chosen));
  } catch (const CLI::ParseError& error) {
    throw usage_error(error.what());
  }
  if (const std::vector<std::string> extra = app.remaining(); !extra.empty()) {
    throw usage_error("one model at a time: " + in_quotes(extra.front()) + " follows " + in_quotes(result.model_path));
  }
  require_consistency(result);
  return result;
}

// The command is named as in "solve --help", "--help solve" or "help solve".
arguments request_for_help(std::span<const std::string> words) {
  arguments result;
  for (const std::string& word : words.first(std::min<std::size_t>(2, words.size()))) {
    const verb* const named = find_verb(word);
    if (named != nullptr && result.topic == command::help) result.topic = named->action;
  }
  return result;
}

// CLI11 would show the options before the command, where they cannot stand.
struct help_layout : CLI::Formatter {
  std::string make_usage(const CLI::App* app, std::string name) const override {
    return "\nUsage: " + name + (app->get_name() == "veriroot" ? " COMMAND" : "") + " [MODEL] [OPTIONS]\n";
  }
};

}  // namespace

arguments parse_arguments(std::span<const std::string> words) {
  if (words.empty()) throw usage_error("a command is needed, as in 'veriroot solve MODEL'");
  // These two hold wherever they stand, and whatever else is wrong.
  for (const std::string& word : words) {
    if (word == "--help" || word == "-h") return request_for_help(words);
    if (word != "--version") continue;
    arguments result;
    result.action = command::version;
    return result;
  }
  const verb& chosen = verb_named(words.front());
  return chosen.action == command::help ? request_for_help(words) : arguments_of(chosen, words.subspan(1));
}

std::string help_text(command topic) {
  arguments unused;
  CLI::App app("veriroot finds all solutions of a system of equations in a box, with proof", "veriroot");
  app.set_help_flag("-h,--help", "Print this help");
  app.formatter(std::make_shared<help_layout>());
  std::string examples;
  for (const verb& each : verbs) {
    if (topic == command::help) {
      app.add_subcommand(std::string(each.name), each.help)->group("Commands");
    } else if (topic == each.action) {
      app.name("veriroot " + std::string(each.name))->description(each.help);
      declare(app, topic, unused);
    } else {
      continue;
    }
    examples.append("  ").append(each.example).append("\n");
  }
  if (topic == command::help) {
    app.add_flag("--version")->description("Print the version");
    for (const option& each : known_options) declare(app, each, unused)->group(each.where.heading);
  }
  return app.help() + "Examples:\n" + examples +
         "\nExit status: 0 complete or proven; 1 undecided, stopped or not proven; 2 bad usage or input.\n";
}

}  // namespace veriroot::program
