// Writes to the standard streams.
#include "output.hpp"

#include <atomic>
#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <exception>
#include <new>
#include <string_view>
#include <veriroot/file/file.hpp>
#include <veriroot/model/error.hpp>

#include "arguments.hpp"

namespace veriroot::program {
namespace {

std::atomic<std::size_t> progress_width{0};

// Not every console knows escape sequences, so the progress line is covered with spaces.
void write_over_progress(const std::string& text) {
  const std::size_t width = progress_width.exchange(0);
  const std::string cover = width == 0 ? "" : "\r" + std::string(width, ' ') + "\r";
  static_cast<void>(std::fputs((cover + text).c_str(), stderr));
}

}  // namespace

void print(const std::string& text) {
  write_over_progress("");
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    detail::fail_on_file("write", "standard output", errno);
  }
}

void tell(const std::string& text) { write_over_progress(text + "\n"); }

void show_progress(const std::string& text) {
  write_over_progress(text);
  progress_width = text.size() + 2;  // A terminal echoes ^C.
}

exit_status status_of(const std::function<exit_status()>& work) {
  try {
    return work();
  } catch (const usage_error& error) {
    tell(std::string("veriroot: ") + error.what() + "\nSee 'veriroot --help'.");
  } catch (const model_error& error) {
    tell(error.what());
  } catch (const std::bad_alloc&) {
    tell("veriroot: out of memory");
  } catch (const std::exception& error) {
    tell((std::string_view(error.what()).starts_with("veriroot: ") ? "" : "veriroot: ") + std::string(error.what()));
  }
  return exit_status::failed;
}

}  // namespace veriroot::program
