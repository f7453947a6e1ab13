// Reads the model from a file, from standard input, or from -e and --in.
#include "input.hpp"

#include <cstdio>
#include <string>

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

model quick_model(const arguments& given) {
  std::string text = "Variables\n";
  for (const std::string& range : given.ranges) text += declaration(range) + ";\n";
  text += "Constraints\n";
  for (const std::string& equation : given.equations) text += equation + ";\n";
  return model(detail::reader::parse(text, "command line", detail::reader::dialect::quick));
}

}  // namespace

model load_model(const arguments& given) {
  if (given.model_path.empty()) return quick_model(given);
  if (given.model_path != "-") return read_model(given.model_path);
  const std::string name = "standard input";
  return parse_model(detail::read_stream(stdin, name, detail::reader::most_bytes), model_format::detect, name);
}

}  // namespace veriroot::program
