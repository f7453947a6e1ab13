// In a static program, a model with a special function starts the run anew in veriroot-arb, which has Arb.
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <system_error>
#include <vector>
#include <veriroot/expression/special_names.hpp>

#include "twin.hpp"

namespace veriroot::program {
namespace {

// The twin inherits the file, which has no name. The text cannot be read again if it came through a pipe.
void pass_on(const std::string& text) {
  std::FILE* const file = std::tmpfile();
  if (file == nullptr || std::fwrite(text.data(), 1, text.size(), file) != text.size() ||
      std::fseek(file, 0, SEEK_SET) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot pass the model on in a temporary file");
  }
  ::setenv(model_descriptor, std::to_string(::fileno(file)).c_str(), 1);  // NOLINT(concurrency-mt-unsafe)
}

detail::expression run_twin(std::string_view function, const detail::expression& /*x*/,
                            const detail::expression& /*order*/) {
  if (this_run.piped_model != nullptr) pass_on(*this_run.piped_model);
  std::vector<std::string> words = this_run.words();
  std::string name = "veriroot-arb";
  std::vector<char*> list{name.data()};
  for (std::string& word : words) list.push_back(word.data());
  list.push_back(nullptr);
  std::error_code unknown;
  const std::filesystem::path self = std::filesystem::read_symlink("/proc/self/exe", unknown);
  if (!unknown) ::execv((self.parent_path() / name).c_str(), list.data());
  ::execvp(name.c_str(), list.data());
  throw std::invalid_argument(
      "'" + std::string(function) +
      "' needs the program veriroot-arb, which is built with this one and must stand beside it or on the PATH");
}

[[maybe_unused]] const bool is_offered = (detail::special_by_name = run_twin) != nullptr;

}  // namespace
}  // namespace veriroot::program
