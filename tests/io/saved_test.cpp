// Results are saved, read back and resumed without losing or repeating a zero.
#include <array>
#include <cstdio>
#include <filesystem>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>
#include <veriroot/io.hpp>

#include "model/models.hpp"
#include "support/catch.hpp"

namespace saved_test {

using namespace veriroot;
using namespace veriroot::testing;

constexpr const char* stored_result = VERIROOT_SOURCE_DIR "/tests/io/data/format-1.json";
constexpr const char* stored_model = VERIROOT_SOURCE_DIR "/tests/io/data/format-1.bch";

struct scratch_file {
  std::string path = "saved_test." + std::to_string(detail::process_id()) + ".json";
  scratch_file() = default;
  scratch_file(const scratch_file&) = delete;
  scratch_file& operator=(const scratch_file&) = delete;
  ~scratch_file() { static_cast<void>(std::remove(path.c_str())); }
};

TEST_CASE("a stored file of format 1 is still resumed") {
  const model system = read_model(stored_model);
  const solutions<double> earlier = load(stored_result, system);
  CHECK((earlier.roots.size() == 1 && earlier.undecided.size() == 1 && earlier.pending.size() == 1));
  const solutions<double> found = resume(system, earlier);
  REQUIRE((found.roots.size() == 3 && found.complete()));
  CHECK(contains(found.roots[0].enclosure[0], -3.0));
  CHECK((contains(found.roots[1].enclosure[0], -1.0) && found.roots[1].multiplicity == 2));
  CHECK(contains(found.roots[2].enclosure[0], 2.0));
}

TEST_CASE("a search that goes through a file after every few boxes finds each root once") {
  const auto f = [](const auto& x) { return std::array{sin(3 * x[0]) - x[1], sin(3 * x[1])}; };
  // The second equation has the zeros 0 and +-pi/3, and only 0 is a value of the sine: 3 x is a multiple of pi.
  const model system = make_model(f, box<double>{{-20, 20}, {-2, 2}});
  const scratch_file file;
  int legs = 1;
  solutions<double> found = allsol(system, {.threads = 1, .box_limit = 4});
  for (; !found.pending.empty() && legs < 1000; ++legs) {
    save(file.path, system, found);
    found = resume(system, load(file.path, system), {.threads = 1, .box_limit = 4});
  }
  CHECK(legs > 1);
  REQUIRE((found.complete() && found.roots.size() == 39));
  for (std::size_t k = 0; k < 39; ++k)
    CHECK(!disjoint(found.roots[k].enclosure[0], interval<double>(pi) * (int(k) - 19) / 3));
}

TEST_CASE("a file of another function or another box is refused") {
  const auto shifted = [](double c, double upper) {
    return make_model([c](const auto& x) { return std::array{x[0] - c}; }, box<double>{{0, upper}});
  };
  const scratch_file file;
  save(file.path, shifted(0.1, 1), allsol(shifted(0.1, 1)));
  CHECK(load(file.path, shifted(0.1, 1)).roots.size() == 1);
  CHECK_THROWS_AS(load(file.path, shifted(0.2, 1)), std::invalid_argument);
  CHECK_THROWS_AS(load(file.path, shifted(0.1, 2)), std::invalid_argument);
}

#ifndef _WIN32
TEST_CASE("a save keeps a symbolic link, even a dangling one, and the mode of a file") {
  namespace fs = std::filesystem;
  const model system = read_model(stored_model);
  const solutions<double> found = load(stored_result, system);
  const scratch_file target;
  scratch_file link;
  link.path += ".link";
  fs::create_symlink(target.path, link.path);
  save(link.path, system, solutions<double>{});
  const fs::perms private_mode = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(target.path, private_mode);
  save(link.path, system, found);
  CHECK(fs::is_symlink(link.path));
  CHECK(fs::status(target.path).permissions() == private_mode);
  CHECK(load(target.path, system).roots.size() == 1);
}
#endif

TEST_CASE("the headline counts a zero on the boundary apart from the solutions") {
  std::ostringstream out;
  out << allsol(minibex("Variables z in [0, 3]; Constraints (z - 2)*(cos(z) - z) = 0; cos(cos(z)) <= z; end"));
  CHECK(out.str().starts_with("complete: 1 root, 1 candidate on the boundary\n"));
}

TEST_CASE("a root that the number type cannot keep inside its uniqueness box is searched again") {
  detail::report saved;
  saved.roots.push_back({{{"0.1", "0.1"}}, {{"0.099999999999999999999", "0.100000000000000000001"}}});
  const solutions<double> found = detail::solutions_of<double>(saved);
  REQUIRE((found.roots.empty() && found.pending.size() == 1));
  CHECK(found.pending[0][0] == interval<double>(decimal("0.1")));
}

TEST_CASE("each kind of damage to a saved result is named") {
  const std::string whole = detail::read_file(stored_result, 10'000);
  const auto fault = [](const std::string& text) -> std::string {
    try {
      static_cast<void>(detail::parse_report(text, "it"));
    } catch (const std::invalid_argument& error) {
      return error.what();
    }
    return "";
  };
  const auto edited = [&](const std::string& from, const std::string& to) {
    return fault(std::string(whole).replace(whole.find(from), from.size(), to));
  };
  CHECK(edited("{", R"({"later": [{"key": "\u00e9\n"}, null, -1.5e3], )").empty());
  CHECK(mentions(edited("\"format\": 1", "\"format\": 2"), "format 2"));
  CHECK(mentions(edited("stopped", "complete"), "contradicts"));
  CHECK(mentions(edited("\"pending\"", "\"waiting\""), "\"pending\" is missing"));
  CHECK(mentions(edited("{", R"({"roots": [], )"), "twice"));
  CHECK(mentions(edited("[\"x\"]", R"(["x", "y"])"), "do not match"));
  CHECK(mentions(edited("\"4\"", "\"-4\""), "reversed"));
  CHECK(mentions(edited("\"4\"", "\"nan\""), "not a decimal"));
  CHECK(mentions(edited("\"-2.5\"", "\"-3.1\""), "outside its uniqueness box"));
  CHECK(mentions(edited("{", "{\"deep\": " + std::string(10'000, '[')), "nested deeper"));
  for (std::size_t size = 0; size < whole.rfind('}'); ++size) REQUIRE(!fault(whole.substr(0, size)).empty());
}

TEST_CASE("JSON escapes what a name may hold") {
  detail::report found;
  found.variables = {"a\"b\\c\n\xCE\xB8"};
  CHECK(detail::parse_report(json_of(found), "it").variables == found.variables);
}

}  // namespace saved_test
