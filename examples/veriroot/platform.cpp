// The program's calls to Windows, and to POSIX.
#include "platform.hpp"

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#ifdef _WIN32
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <fcntl.h>
#include <io.h>
#include <windows.h>
// It needs windows.h first.
#include <shellapi.h>
#else
#include <sys/stat.h>
#include <unistd.h>
#endif

namespace veriroot::program {
namespace {

std::atomic<void (*)()> interrupt_handler{nullptr};
static_assert(decltype(interrupt_handler)::is_always_lock_free, "a signal handler reads it");

}  // namespace

#ifdef _WIN32

namespace {

// The code page belongs to the console, which outlives the program.
UINT earlier_code_page = 0;

void restore_console() {
  if (earlier_code_page != 0) ::SetConsoleOutputCP(earlier_code_page);
}

BOOL WINAPI on_console_event(DWORD event) {
  const auto handler = interrupt_handler.exchange(nullptr);
  if (handler == nullptr || (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT)) {
    restore_console();
    return FALSE;
  }
  handler();
  return TRUE;
}

std::optional<file_identity> identity_of_open(HANDLE file) {
  BY_HANDLE_FILE_INFORMATION facts{};
  if (::GetFileType(file) != FILE_TYPE_DISK || ::GetFileInformationByHandle(file, &facts) == 0) return std::nullopt;
  return file_identity{facts.dwVolumeSerialNumber, std::uint64_t{facts.nFileIndexHigh} << 32U | facts.nFileIndexLow};
}

}  // namespace

std::vector<std::string> words_of(int /*argc*/, char** /*argv*/) {
  int count = 0;
  wchar_t** const wide = ::CommandLineToArgvW(::GetCommandLineW(), &count);
  std::vector<std::string> words;
  for (int k = 1; k < count; ++k) {
    const int size = ::WideCharToMultiByte(CP_UTF8, 0, wide[k], -1, nullptr, 0, nullptr, nullptr);
    std::string& word = words.emplace_back(static_cast<std::size_t>(std::max(size, 1)), '\0');
    ::WideCharToMultiByte(CP_UTF8, 0, wide[k], -1, word.data(), size, nullptr, nullptr);
    word.pop_back();
  }
  ::LocalFree(wide);
  return words;
}

plain_streams::plain_streams() {
  for (std::FILE* const stream : {stdin, stdout, stderr}) {
    // A console stays in text mode, in which Ctrl-Z ends the input.
    DWORD mode = 0;
    const bool is_console = ::GetConsoleMode(reinterpret_cast<HANDLE>(::_get_osfhandle(::_fileno(stream))), &mode) != 0;
    if (!is_console) ::_setmode(::_fileno(stream), _O_BINARY);
  }
  earlier_code_page = ::GetConsoleOutputCP();
  ::SetConsoleOutputCP(CP_UTF8);
  ::SetConsoleCtrlHandler(on_console_event, TRUE);
}

plain_streams::~plain_streams() { restore_console(); }

void leave_at_once(int status) {
  static_cast<void>(std::fflush(stderr));
  restore_console();
  // Unlike _Exit, this runs no library's clean-up, which could wait for a lock that another thread holds.
  ::TerminateProcess(::GetCurrentProcess(), static_cast<UINT>(status));
  std::_Exit(status);
}

bool has_terminal() {
  DWORD mode = 0;
  return ::GetConsoleMode(::GetStdHandle(STD_ERROR_HANDLE), &mode) != 0;
}

void on_interrupt(void (*handler)()) { interrupt_handler = handler; }

std::optional<file_identity> identity_of(const std::filesystem::path& path) {
  const HANDLE file = ::CreateFileW(path.c_str(), 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                                    OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, nullptr);
  if (file == INVALID_HANDLE_VALUE) return std::nullopt;
  const std::optional<file_identity> identity = identity_of_open(file);
  ::CloseHandle(file);
  return identity;
}

std::optional<file_identity> identity_of_standard_input() { return identity_of_open(::GetStdHandle(STD_INPUT_HANDLE)); }

#else

namespace {

extern "C" void on_signal(int number) {
  static_cast<void>(std::signal(number, SIG_DFL));
  if (const auto handler = interrupt_handler.load()) handler();
}

}  // namespace

std::vector<std::string> words_of(int argc, char** argv) { return {argv + std::min(argc, 1), argv + argc}; }

plain_streams::plain_streams() { static_cast<void>(std::signal(SIGXFSZ, SIG_IGN)); }

plain_streams::~plain_streams() = default;

void leave_at_once(int status) { std::_Exit(status); }

bool has_terminal() { return ::isatty(STDERR_FILENO) != 0; }

void on_interrupt(void (*handler)()) {
  interrupt_handler = handler;
  for (const int number : {SIGINT, SIGTERM}) {
    // A signal that the program was started to ignore stays ignored.
    if (std::signal(number, handler != nullptr ? on_signal : SIG_DFL) == SIG_IGN) {
      static_cast<void>(std::signal(number, SIG_IGN));
    }
  }
}

std::optional<file_identity> identity_of(const std::filesystem::path& path) {
  struct stat facts {};
  if (::stat(path.c_str(), &facts) != 0) return std::nullopt;
  return file_identity(facts.st_dev, facts.st_ino);
}

std::optional<file_identity> identity_of_standard_input() {
  struct stat facts {};
  if (::fstat(STDIN_FILENO, &facts) != 0) return std::nullopt;
  return file_identity(facts.st_dev, facts.st_ino);
}

#endif

}  // namespace veriroot::program
