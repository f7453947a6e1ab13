// A libFuzzer target for the readers of models, of typed equations and of saved results. tests/fuzz/run builds and runs
// it.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>
#include <veriroot/io/saved.hpp>
#include <veriroot/model/typed/model.hpp>

namespace {

void read_as_model(std::string_view bytes, veriroot::model_format format) {
  try {
    const veriroot::model system = veriroot::parse_model(bytes, format);
    static_cast<void>(veriroot::detail::domain_of<double>(system.data().task));
  } catch (const veriroot::model_error&) {
    // A refusal is a right answer. Any other exception is a finding.
  }
}

// Lines that begin with '@' are values of --in, and the others of -e.
void read_as_typed(std::string_view bytes) {
  std::vector<std::string> equations;
  std::vector<std::string> ranges;
  for (std::size_t at = 0; at <= bytes.size();) {
    const std::string_view line = bytes.substr(at, bytes.find('\n', at) - at);
    at += line.size() + 1;
    (line.starts_with('@') ? ranges : equations).emplace_back(line.substr(line.starts_with('@') ? 1 : 0));
  }
  if (equations.empty()) return;
  try {
    veriroot::detail::model_data data;
    veriroot::detail::reader::typed_model(equations, ranges).read(bytes.size() % 2 == 0, data);
  } catch (const veriroot::model_error&) {
    // As above.
  }
}

// What the reader accepts must convert to numbers, and must read the same once it is written again.
void read_as_result(std::string_view bytes) {
  veriroot::detail::report saved;
  try {
    saved = veriroot::detail::parse_report(bytes, "input");
  } catch (const std::invalid_argument&) {
    return;
  }
  static_cast<void>(veriroot::detail::solutions_of<double>(saved));
  saved.statistics = {};
  const std::string written = json_of(saved);
  if (json_of(veriroot::detail::parse_report(written, "output")) != written) std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  if (bytes.starts_with('{')) {
    read_as_result(bytes);
  } else {
    read_as_model(bytes, veriroot::model_format::minibex);
    read_as_model(bytes, veriroot::model_format::detect);
    read_as_typed(bytes);
  }
  return 0;
}
