// What the program needs of the operating system beyond the standard library.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace veriroot::program {

/// The words after the program's name. On Windows they are converted to UTF-8.
[[nodiscard]] std::vector<std::string> words_of(int argc, char** argv);

/// While it lives, the standard streams carry bytes unchanged, a console shows UTF-8, and a file that grows too large
/// gives an error and not a signal.
class plain_streams {
 public:
  plain_streams();
  plain_streams(const plain_streams&) = delete;
  plain_streams& operator=(const plain_streams&) = delete;
  ~plain_streams();  // NOLINT(performance-trivially-destructible): on Windows it restores the console.
};

/// Ends the process with this status, whatever its other threads are doing.
[[noreturn]] void leave_at_once(int status);

/// Whether standard error is a terminal.
[[nodiscard]] bool has_terminal();

/// Ctrl-C, or a polite request to terminate, calls `handler`, which may run as a signal handler or on another thread.
/// A second one ends the program, and so does the first if `handler` is null.
void on_interrupt(void (*handler)());

/// A device, and a file's number on it.
using file_identity = std::pair<std::uint64_t, std::uint64_t>;

/// Nothing if there is no such file or folder.
[[nodiscard]] std::optional<file_identity> identity_of(const std::filesystem::path& path);
[[nodiscard]] std::optional<file_identity> identity_of_standard_input();

}  // namespace veriroot::program
