// The error that an unreadable model gives.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace veriroot {

/// A model that cannot be read. `what()` names the file, the place and the cause, and shows the line with a caret.
class model_error : public std::runtime_error {
 public:
  explicit model_error(const std::string& message, std::size_t line = 0, std::size_t column = 0)
      : std::runtime_error(message), line_(line), column_(column) {}

  /// From 1; 0 if the fault has no place.
  [[nodiscard]] std::size_t line() const noexcept { return line_; }
  /// In characters, from 1.
  [[nodiscard]] std::size_t column() const noexcept { return column_; }

 private:
  std::size_t line_;
  std::size_t column_;
};

}  // namespace veriroot
