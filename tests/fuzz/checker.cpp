// Gives the checker any bytes. It must answer, and must not take their steps for the proof of a false claim.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <sstream>
#include <string>

#include "../../examples/checker/check.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  const std::string text(bytes, bytes + size);
  const auto status_of = [](const std::string& certificate) {
    std::stringbuf in(certificate);
    return checker::check(in, [](std::uint64_t) {}).first;
  };
  static_cast<void>(status_of(text));
  // No steps can prove this, since there are two solutions.
  const std::string false_claim =
      R"({"certificate": 1, "variables": ["x", "y"], "box": [["-2", "2"], ["-2", "2"]], )"
      R"("equations": ["x^2 + y^2 - 1 = 0", "exp(x)*y - x = 0"], "inequalities": [], "roots": []})";
  if (status_of(false_claim + "\n" + text.substr(text.find('\n') + 1)) == 0) std::abort();
  return 0;
}
