// A libFuzzer target for the readers of models and of saved results. tests/fuzz/run builds and runs it.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <string_view>
#include <veriroot/io/saved.hpp>

namespace {

void read_as_model(std::string_view bytes, veriroot::model_format format) {
  try {
    const veriroot::model system = veriroot::parse_model(bytes, format);
    static_cast<void>(veriroot::detail::domain_of<double>(system.data().task));
  } catch (const veriroot::model_error&) {
    // A refusal is a right answer. Any other exception is a finding.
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
  }
  return 0;
}
