// A model means the same however it was saved or typed.
#include <string>
#include <string_view>

#include "model/models.hpp"
#include "support/catch.hpp"

namespace encoding_test {

using namespace veriroot;
using namespace veriroot::testing;

constexpr std::string_view clean = "// note\nVariables\n x in [-2, 2];\nConstraints\n 1e-3*x - 2 = 0;\nend\n";

std::string replaced(std::string_view from, std::string_view to) {
  std::string text(clean);
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string widened(std::size_t unit, bool big_endian, bool marked) {
  std::u32string codes(clean.begin(), clean.end());
  codes.insert(3, U"\u00E9");
  if (marked) codes.insert(0, U"\uFEFF");
  std::string bytes;
  for (const char32_t code : codes) {
    for (std::size_t i = 0; i < unit; ++i) bytes += static_cast<char>(code >> (8 * (big_endian ? unit - 1 - i : i)));
  }
  return bytes;
}

bool reads_as_clean(const std::string& bytes) {
  const model system = parse_model(bytes);
  return has_residuals(system, {1000}, {-1}) && bounds_of(system) == box<double>{{-2, 2}} && system.warnings().empty();
}

TEST_CASE("UTF-16 and UTF-32 are read in either byte order, with or without a mark") {
  for (const std::size_t unit : {2U, 4U}) {
    for (const bool big_endian : {false, true}) {
      CHECK(reads_as_clean(widened(unit, big_endian, true)));
      CHECK(reads_as_clean(widened(unit, big_endian, false)));
    }
  }
}

TEST_CASE("marks, line ends, code pages, letter case and typographic signs change nothing") {
  CHECK(reads_as_clean("\xEF\xBB\xBF" + std::string(clean)));
  CHECK(reads_as_clean(replaced("\n", "\r\n") + "\x1A"));
  CHECK(reads_as_clean(replaced("\n", "\r")));
  CHECK(reads_as_clean(replaced("note", "r\xE9solue \x85 x = 1;")));
  CHECK(reads_as_clean(replaced(" ", "\xC2\xA0")));
  CHECK(reads_as_clean(replaced(" ", "\xA0")));
  CHECK(reads_as_clean(replaced("-", "\xE2\x88\x92")));
  CHECK(reads_as_clean(replaced("*", "\xC3\x97")));
  CHECK(reads_as_clean("VARIABLES x IN [-2, 2]; constraints 1E-3*x - 2 = 0; End"));
}

TEST_CASE("lines are counted alike for every kind of line end") {
  for (const std::string end : {"\n", "\r\n", "\r"}) {
    CHECK(mentions(fault_in(std::string("Variables").append(end).append("x;").append(end).append("?")), "model:3:1:"));
  }
}

TEST_CASE("a name in an unknown code page is refused, and not guessed") {
  CHECK(mentions(fault_in(replaced("x", "\xE9")), "save the file as UTF-8"));
}

TEST_CASE("the fingerprint ignores layout and encoding, and nothing else") {
  const auto print = [](const std::string& text) { return parse_model(text).data().fingerprint; };
  CHECK(print(widened(2, true, true)) == print(replaced(" ", "\t\t")));
  CHECK(print(replaced("1e-3", "1e-4")) != print(std::string(clean)));
  CHECK(print(replaced("[-2", "[-3")) != print(std::string(clean)));
}

}  // namespace encoding_test
