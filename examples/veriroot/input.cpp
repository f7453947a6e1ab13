// Reads the model from a file, from standard input, or from -e and --in.
#include "input.hpp"

#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <string>
#include <system_error>
#include <utility>
#include <veriroot/model/complex.hpp>
#include <veriroot/model/typed/model.hpp>
#include <veriroot/number/interruption.hpp>

#include "twin.hpp"

namespace veriroot::program {
namespace {

std::string text_of(const std::string& path, const std::string& name) {
  constexpr std::size_t limit = detail::reader::most_bytes;
  if (const char* const passed = std::getenv(model_descriptor)) {  // NOLINT(concurrency-mt-unsafe)
    return detail::read_file(std::string("/proc/self/fd/") + passed, limit);
  }
  return path == "-" ? detail::read_stream(stdin, name, limit) : detail::read_file(path, limit);
}

void read_given(const arguments& given, detail::model_data& target) {
  target.is_complex = given.is_complex;
  const std::string& path = given.model_path;
  if (path.empty()) {
    detail::reader::typed_model(given.equations, given.ranges, given.is_complex)
        .read(given.action == command::minimize || given.action == command::stationary, target);
  } else {
    const std::string name = path == "-" ? "standard input" : path;
    const std::string text = text_of(path, name);
    std::error_code unknown;
    this_run.piped_model =
        path == "-" || !std::filesystem::is_regular_file(detail::native_path(path), unknown) ? &text : nullptr;
    detail::reader::parse(text, name, detail::reader::format_of(path), target);
  }
  if (given.is_complex) detail::make_complex(target);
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
  const bool lacks_parts = given.is_complex && !data.complex;
  return partial_model{lacks_parts ? detail::names_of_parts(data.variables) : std::move(data.variables)};
}

}  // namespace veriroot::program
