// A dense matrix of numbers or of intervals.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <ostream>
#include <vector>
#include <veriroot/linalg/box.hpp>

namespace veriroot {

/// A dense matrix, stored row after row.
template <class Entry>
class matrix {
 public:
  using value_type = Entry;

  matrix() = default;
  /// A matrix of zeros.
  matrix(std::size_t rows, std::size_t cols) : matrix(rows, cols, Entry(0)) {}
  matrix(std::size_t rows, std::size_t cols, const Entry& fill)
      : rows_(rows), cols_(cols), entries_(rows * cols, fill) {}
  /// From its rows. Throws std::invalid_argument if their lengths differ.
  matrix(std::initializer_list<std::initializer_list<Entry>> rows)
      : rows_(rows.size()), cols_(rows.size() == 0 ? 0 : rows.begin()->size()) {
    entries_.reserve(rows_ * cols_);
    for (const auto& row : rows) {
      detail::require_same_size(row.size(), cols_, "a row of the matrix");
      entries_.insert(entries_.end(), row.begin(), row.end());
    }
  }

  [[nodiscard]] static matrix identity(std::size_t size) {
    matrix result(size, size);
    for (std::size_t i = 0; i < size; ++i) result(i, i) = Entry(1);
    return result;
  }

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t cols() const { return cols_; }
  [[nodiscard]] Entry& operator()(std::size_t i, std::size_t j) { return entries_[i * cols_ + j]; }
  [[nodiscard]] const Entry& operator()(std::size_t i, std::size_t j) const { return entries_[i * cols_ + j]; }
  [[nodiscard]] Entry* data() { return entries_.data(); }
  [[nodiscard]] const Entry* data() const { return entries_.data(); }

  friend bool operator==(const matrix& a, const matrix& b) {
    return a.rows_ == b.rows_ && a.cols_ == b.cols_ && a.entries_ == b.entries_;
  }

 private:
  std::size_t rows_ = 0;
  std::size_t cols_ = 0;
  std::vector<Entry> entries_;
};

/// Writes ((a, b), (c, d)), row after row.
template <class Entry>
std::ostream& operator<<(std::ostream& out, const matrix<Entry>& a) {
  out << '(';
  for (std::size_t i = 0; i < a.rows(); ++i) {
    out << (i == 0 ? "(" : ", (");
    for (std::size_t j = 0; j < a.cols(); ++j) out << (j == 0 ? "" : ", ") << a(i, j);
    out << ')';
  }
  return out << ')';
}

namespace detail {

template <class Entry>
void require_square(const matrix<Entry>& a, std::size_t size, const char* what) {
  require_same_size(a.rows(), size, what);
  require_same_size(a.cols(), size, what);
}

}  // namespace detail
}  // namespace veriroot
