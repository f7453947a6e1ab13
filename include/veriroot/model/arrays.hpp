// Vectors and matrices of scalars, with Minibex's rules for their shapes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>
#include <veriroot/model/scalars.hpp>

namespace veriroot::detail::reader {

struct extent {
  std::int64_t rows = 1;
  std::int64_t columns = 1;

  [[nodiscard]] bool is_scalar() const { return rows == 1 && columns == 1; }
  [[nodiscard]] bool is_vector() const { return rows == 1 || columns == 1; }
  [[nodiscard]] std::string describe() const {
    if (is_scalar()) return "a scalar";
    if (is_vector()) return (rows == 1 ? "a row of " : "a column of ") + std::to_string(rows * columns);
    return "a matrix of " + std::to_string(rows) + " by " + std::to_string(columns);
  }
  friend bool operator==(const extent&, const extent&) = default;
};

// Copies share their entries, and a scalar allocates nothing.
class array {
 public:
  array() = default;
  explicit array(scalar only) : only_(only) {}

  // The array whose entries `entry(row, column)` gives, row by row.
  template <class Entry>
  array(scalar_algebra& algebra, extent shape, Entry entry) {
    if (shape.is_scalar()) {
      only_ = entry(0, 0);
      return;
    }
    algebra.foresee(shape.rows);
    algebra.foresee(shape.columns);
    algebra.charge(shape.rows * shape.columns);
    std::vector<scalar> entries;
    for (std::int64_t i = 0; i < shape.rows; ++i) {
      for (std::int64_t j = 0; j < shape.columns; ++j) {
        heed_limits(1);
        entries.push_back(entry(i, j));
      }
    }
    many_ = std::make_shared<const table>(table{shape, std::move(entries)});
  }

  [[nodiscard]] bool is_scalar() const { return many_ == nullptr; }
  [[nodiscard]] extent shape() const { return is_scalar() ? extent{} : many_->shape; }
  // A scalar stands for every entry.
  [[nodiscard]] scalar at(std::int64_t row, std::int64_t column) const {
    return is_scalar() ? only_ : many_->entries[static_cast<std::size_t>(row * many_->shape.columns + column)];
  }
  [[nodiscard]] std::span<const scalar> entries() const {
    return is_scalar() ? std::span<const scalar>(&only_, 1) : std::span<const scalar>(many_->entries);
  }
  [[nodiscard]] scalar single() const {
    if (!is_scalar()) reject("a scalar is needed here, but this is " + shape().describe());
    return only_;
  }

 private:
  struct table {
    extent shape;
    std::vector<scalar> entries;
  };

  scalar only_;
  std::shared_ptr<const table> many_;
};

[[noreturn]] inline void reject_shapes(extent a, extent b) {
  const bool turned = a.rows == b.columns && a.columns == b.rows;
  reject("the shapes do not match: " + a.describe() + " and " + b.describe() +
         (turned ? "; ',' makes a row and ';' a column" : ""));
}

// The shape of an operation entry by entry, in which a scalar goes with anything.
inline extent common_shape(const array& a, const array& b) {
  if (!a.is_scalar() && !b.is_scalar() && a.shape() != b.shape()) reject_shapes(a.shape(), b.shape());
  return a.is_scalar() ? b.shape() : a.shape();
}

inline array transposed(scalar_algebra& algebra, const array& a) {
  return {algebra, {a.shape().columns, a.shape().rows}, [&](std::int64_t i, std::int64_t j) { return a.at(j, i); }};
}

// The product of two columns is their dot product.
inline array matrix_product(scalar_algebra& algebra, const array& a, const array& b) {
  const array left = a.shape().columns == 1 && b.shape().columns == 1 ? transposed(algebra, a) : a;
  const std::int64_t inner = left.shape().columns;
  if (inner != b.shape().rows) reject_shapes(a.shape(), b.shape());
  const extent shape{left.shape().rows, b.shape().columns};
  algebra.charge(2 * inner * shape.rows * shape.columns);
  return {algebra, shape, [&](std::int64_t i, std::int64_t j) {
            scalar sum;
            for (std::int64_t k = 0; k < inner; ++k) {
              sum = algebra.combine('+', sum, algebra.combine('*', left.at(i, k), b.at(k, j)));
            }
            return sum;
          }};
}

inline array combine(scalar_algebra& algebra, char sign, const array& a, const array& b) {
  if (a.is_scalar() && b.is_scalar()) return array(algebra.combine(sign, a.single(), b.single()));
  if (sign == '*' && !a.is_scalar() && !b.is_scalar()) return matrix_product(algebra, a, b);
  if ((sign == '+' || sign == '-') && a.shape() != b.shape()) reject_shapes(a.shape(), b.shape());
  if (sign == '^') reject("a power needs scalars");
  if (sign == '/' && !b.is_scalar()) reject("a divisor must be a scalar");
  return {algebra, common_shape(a, b),
          [&](std::int64_t i, std::int64_t j) { return algebra.combine(sign, a.at(i, j), b.at(i, j)); }};
}

// The parts one above another.
inline array stacked(scalar_algebra& algebra, const std::vector<array>& parts) {
  extent shape{0, parts.front().shape().columns};
  for (const array& part : parts) {
    if (part.shape().columns != shape.columns) reject_shapes(parts.front().shape(), part.shape());
    shape.rows += part.shape().rows;
  }
  auto part = parts.begin();
  std::int64_t first_row = 0;
  return {algebra, shape, [&](std::int64_t i, std::int64_t j) {
            if (i == first_row + part->shape().rows) first_row += (part++)->shape().rows;
            return part->at(i - first_row, j);
          }};
}

inline array side_by_side(scalar_algebra& algebra, std::vector<array> parts) {
  const extent first = parts.front().shape();
  for (array& part : parts) {
    if (part.shape().rows != first.rows) reject_shapes(first, part.shape());
    part = transposed(algebra, part);
  }
  return transposed(algebra, stacked(algebra, parts));
}

}  // namespace veriroot::detail::reader
