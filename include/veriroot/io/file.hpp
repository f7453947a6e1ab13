// Reads a whole file, and replaces one in a single step.
#pragma once

#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>
#include <system_error>

namespace veriroot::detail {

struct file_closer {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using file_handle = std::unique_ptr<std::FILE, file_closer>;

[[noreturn]] inline void fail_on_file(const char* action, const std::string& path, int code) {
  throw std::system_error(code, std::generic_category(), std::string("veriroot: cannot ") + action + " '" + path + "'");
}

/// Stops soon after `limit` bytes, so that an endless stream is too long rather than fatal.
[[nodiscard]] inline std::string read_stream(std::FILE* stream, const std::string& name, std::size_t limit) {
  std::string bytes;
  std::array<char, 16384> block;  // NOLINT(*-member-init)
  for (std::size_t count = block.size(); count == block.size() && bytes.size() <= limit;) {
    count = std::fread(block.data(), 1, block.size(), stream);
    bytes.append(block.data(), count);
  }
  if (std::ferror(stream) != 0) fail_on_file("read", name, errno);
  return bytes;
}

[[nodiscard]] inline std::string read_file(const std::string& path, std::size_t limit) {
  const file_handle file(std::fopen(path.c_str(), "rb"));
  if (!file) fail_on_file("read", path, errno);
  return read_stream(file.get(), path, limit);
}

/// Whatever happens, even to the machine, `path` holds either its old contents or all of `text`.
inline void replace_file(const std::string& path, std::string_view text) {
  const std::string draft = path + "." + std::to_string(::getpid()) + ".tmp";
  const file_handle file(std::fopen(draft.c_str(), "wb"));
  if (!file) fail_on_file("write", path, errno);
  if (std::fwrite(text.data(), 1, text.size(), file.get()) != text.size() || std::fflush(file.get()) != 0 ||
      ::fsync(::fileno(file.get())) != 0 || std::rename(draft.c_str(), path.c_str()) != 0) {
    const int code = errno;
    static_cast<void>(std::remove(draft.c_str()));
    fail_on_file("write", path, code);
  }
}

}  // namespace veriroot::detail
