// Reads a whole file, and replaces one in a single step. On Windows a path is in UTF-8.
#pragma once

#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <system_error>
#include <veriroot/file/system_calls.hpp>

namespace veriroot::detail {

struct file_closer {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using file_handle = std::unique_ptr<std::FILE, file_closer>;

[[noreturn]] inline void fail_on_file(const char* action, const std::string& path, std::error_code code) {
  throw std::system_error(code, std::string("veriroot: cannot ") + action + " '" + path + "'");
}

[[noreturn]] inline void fail_on_file(const char* action, const std::string& path, int code) {
  fail_on_file(action, path, std::error_code(code, std::generic_category()));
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
  const file_handle file(open_to_read(native_path(path)));
  if (!file) {
    const int code = errno;
    // Windows says of a folder that permission is denied.
    std::error_code ignored;
    fail_on_file("read", path, std::filesystem::is_directory(native_path(path), ignored) ? EISDIR : code);
  }
  return read_stream(file.get(), path, limit);
}

/// The file that a write to `path` reaches through symbolic links. It need not exist.
[[nodiscard]] inline std::filesystem::path link_target(const std::string& path) {
  constexpr int most_links = 40;
  std::filesystem::path target = native_path(path);
  std::error_code error;
  for (int links = 0; std::filesystem::is_symlink(target, error); ++links) {
    if (links == most_links) fail_on_file("write", path, ELOOP);
    target = target.parent_path() / std::filesystem::read_symlink(target, error);
    if (error) fail_on_file("write", path, error);
  }
  return target;
}

/// A new file that is to take the place of `path`. It is removed if it never does.
class draft_file {
 public:
  explicit draft_file(const std::string& path) : name_(path), target_(link_target(path)) {
    std::error_code ignored;
    const std::filesystem::file_status old = std::filesystem::status(native_path(path), ignored);
    if (exists(old) && !is_regular_file(old)) fail_on_file("write", path, is_directory(old) ? EISDIR : EINVAL);
    // A name may be taken by another thread, or by what a killed process left.
    for (unsigned attempt = 0; !file_; ++attempt) {
      own_ =
          target_.parent_path() / ("veriroot." + std::to_string(process_id()) + "." + std::to_string(attempt) + ".tmp");
      file_.reset(create_like(own_, target_));
      if (!file_ && errno != EEXIST) fail_on_file("write", path, errno);
    }
  }
  draft_file(const draft_file&) = delete;
  draft_file& operator=(const draft_file&) = delete;
  ~draft_file() {
    file_.reset();
    std::error_code ignored;
    if (!own_.empty()) std::filesystem::remove(own_, ignored);
  }

  void append(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), file_.get()) != text.size()) fail_on_file("write", name_, errno);
  }

  /// Appends the last text. Call it once at most.
  void commit(std::string_view text) {
    append(text);
    if (std::fflush(file_.get()) != 0 || !reaches_the_disk(file_.get())) fail_on_file("write", name_, errno);
    file_.reset();  // Windows does not rename an open file.
    std::error_code error;
    std::filesystem::rename(own_, target_, error);
    if (error) fail_on_file("write", name_, error);
    own_.clear();
  }

 private:
  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path own_;
  file_handle file_;
};

/// Whatever happens, even to the machine, `path` holds either its old contents or all of `text`. A symbolic link stays
/// one, and a file keeps its mode.
inline void replace_file(const std::string& path, std::string_view text) { draft_file(path).commit(text); }

}  // namespace veriroot::detail
