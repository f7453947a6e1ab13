// Reads the model from a file, from standard input, or from -e and --in.
#include "input.hpp"

#include <cstdio>
#include <optional>
#include <string>
#include <utility>
#include <veriroot/model/typed/model.hpp>
#include <veriroot/number/interruption.hpp>

namespace veriroot::program {
namespace {

void read_given(const arguments& given, detail::model_data& target) {
  if (given.model_path.empty()) {
    return detail::reader::typed_model(given.equations, given.ranges).read(given.action == command::minimize, target);
  }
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
