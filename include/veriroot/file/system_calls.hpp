// What files need beyond the standard library, for Windows and for POSIX. A call that fails sets errno.
#pragma once

#include <fcntl.h>
#include <sys/stat.h>

#include <cstdio>
#include <filesystem>
#include <string>

#ifdef _WIN32
#include <io.h>
#include <process.h>
#else
#include <unistd.h>
#endif

namespace veriroot::detail {

#ifdef _WIN32

[[nodiscard]] inline std::filesystem::path native_path(const std::string& path) {
  return std::u8string(path.begin(), path.end());
}

[[nodiscard]] inline int process_id() { return ::_getpid(); }

[[nodiscard]] inline std::FILE* open_to_read(const std::filesystem::path& path) {
  return ::_wfopen(path.c_str(), L"rb");
}

/// Fails if `path` exists. Its permissions come from its folder.
[[nodiscard]] inline std::FILE* create_like(const std::filesystem::path& path, const std::filesystem::path& /*old*/) {
  const int file = ::_wopen(path.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY, _S_IREAD | _S_IWRITE);
  if (file < 0) return nullptr;
  std::FILE* const stream = ::_fdopen(file, "wb");
  if (stream == nullptr) ::_close(file);
  return stream;
}

[[nodiscard]] inline bool reaches_the_disk(std::FILE* file) { return ::_commit(::_fileno(file)) == 0; }

#else

[[nodiscard]] inline std::filesystem::path native_path(const std::string& path) { return path; }

[[nodiscard]] inline int process_id() { return ::getpid(); }

[[nodiscard]] inline std::FILE* open_to_read(const std::filesystem::path& path) {
  return std::fopen(path.c_str(), "rb");
}

/// Fails if `path` exists. If `old` does, the new file gets its mode, and its owner and group as far as is allowed.
[[nodiscard]] inline std::FILE* create_like(const std::filesystem::path& path, const std::filesystem::path& old) {
  struct stat before {};
  const bool has_old = ::stat(old.c_str(), &before) == 0;
  // Nobody else may open it before it has its mode.
  const int file = ::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, has_old ? 0600 : 0666);
  if (file < 0) return nullptr;
  if (has_old) {
    const bool same_group =
        ::fchown(file, before.st_uid, before.st_gid) == 0 || ::fchown(file, static_cast<uid_t>(-1), before.st_gid) == 0;
    // Another group does not inherit the rights of the old one.
    static_cast<void>(::fchmod(file, before.st_mode & (same_group ? 0777U : 0707U)));
  }
  std::FILE* const stream = ::fdopen(file, "wb");
  if (stream == nullptr) ::close(file);
  return stream;
}

[[nodiscard]] inline bool reaches_the_disk(std::FILE* file) { return ::fsync(::fileno(file)) == 0; }

#endif

}  // namespace veriroot::detail
