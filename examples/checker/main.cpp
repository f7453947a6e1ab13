// veriroot-check: confirms a certificate of completeness, with no code of veriroot.
#include <unistd.h>

#include <ctime>
#include <filesystem>
#include <fstream>
#include <iostream>

#include "check.hpp"

int main(int argc, char** argv) {
  const std::string path = argc == 2 ? argv[1] : "";
  std::filebuf file;
  if (path != "-" && file.open(path, std::ios::in | std::ios::binary) == nullptr) {
    if (!path.empty() && path != "--help") std::cerr << "unreadable: cannot open '" << path << "'\n";
    std::cerr << "Usage: veriroot-check FILE\nExit status: 0 confirmed, 1 not confirmed, 2 unreadable.\n";
    return path == "--help" ? 0 : 2;
  }
  std::error_code no_size;
  const std::uintmax_t size = std::filesystem::file_size(path, no_size);
  const bool on_terminal = isatty(STDERR_FILENO) != 0;
  std::time_t shown = std::time(nullptr);
  const auto [status, text] = checker::check(path == "-" ? *std::cin.rdbuf() : file, [&](std::uint64_t bytes) {
    if (!on_terminal || std::exchange(shown, std::time(nullptr)) == std::time(nullptr)) return;
    std::cerr << '\r' << bytes / 1000 << (no_size ? "" : " of " + std::to_string(size / 1000)) << " kB checked";
  });
  if (on_terminal) std::cerr << "\r\033[K";
  (status == 0 ? std::cout : std::cerr) << text;
  return status;
}
