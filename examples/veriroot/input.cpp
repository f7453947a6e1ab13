// Reads the model from a file, from standard input, or from -e and --in.
#include "input.hpp"

#include <cstdio>
#include <optional>
#include <string>
#include <utility>
#include <veriroot/number/interruption.hpp>

namespace veriroot::program {
namespace {

// "x=-2..2" as "x in [-2, 2]". Anything else is a declaration as it stands, such as "x" or "x in [0, 1]".
std::string declaration(const std::string& range) {
  const std::size_t equals = range.find('=');
  if (equals == std::string::npos) return range;
  const std::size_t dots = range.find("..", equals);
  const std::string start = range.substr(0, equals) + " in ";
  if (dots == std::string::npos) return start + range.substr(equals + 1);
  if (range.find("...") != std::string::npos)
    throw usage_error("write a range with two dots, as x=0..0.5, not " + range);
  return start + "[" + range.substr(equals + 1, dots - equals - 1) + ", " + range.substr(dots + 2) + "]";
}

void read_typed(const arguments& given, detail::model_data& target) {
  std::string text = "Variables\n";
  for (const std::string& range : given.ranges) text += declaration(range) + ";\n";
  text += "Constraints\n";
  for (const std::string& equation : given.equations) text += equation + ";\n";
  detail::reader::parse(text, "command line", detail::reader::dialect::quick, target);
}

void read_given(const arguments& given, detail::model_data& target) {
  if (given.model_path.empty()) return read_typed(given, target);
  if (given.model_path != "-") return detail::reader::parse_file(given.model_path, target);
  const std::string name = "standard input";
  detail::reader::parse(detail::read_stream(stdin, name, detail::reader::most_bytes), name, std::nullopt, target);
}

}  // namespace

model load_model(const arguments& given) {
  detail::model_data data;
  read_given(given, data);
  return model(std::move(data));
}

std::variant<model, partial_model> load_model(const arguments& given, const std::function<bool()>& must_stop) {
  detail::model_data data;
  if (detail::runs_to_its_end(must_stop, [&] { read_given(given, data); })) return model(std::move(data));
  return partial_model{std::move(data.variables)};
}

}  // namespace veriroot::program
