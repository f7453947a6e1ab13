// Lets f compute with Eigen's vectors and matrices. It needs Eigen 3.4.
#pragma once

#include <Eigen/Core>
#include <concepts>
#include <cstddef>
#include <type_traits>
#include <veriroot/autodiff/autodiff.hpp>
#include <veriroot/expression/expression.hpp>

namespace veriroot {

namespace detail {

/// A type that f is called with.
template <class V>
concept stand_in = std::same_as<V, expression> || operand::is_enclosure<V> || operand::is_autodiff<V>;

template <class Matrix>
concept has_stand_ins = stand_in<typename Eigen::internal::traits<std::remove_cvref_t<Matrix>>::Scalar>;

}  // namespace detail

/// f's argument as a column vector. Throws std::invalid_argument if a fixed `Size` is not its size.
template <int Size = Eigen::Dynamic, class List,
          class V = std::remove_cvref_t<decltype(std::declval<const List&>()[0])>>
[[nodiscard]] Eigen::Matrix<V, Size, 1> as_eigen(const List& x) {
  if constexpr (Size != Eigen::Dynamic) detail::require_same_size(x.size(), Size, "the list for as_eigen");
  Eigen::Matrix<V, Size, 1> column;
  column.resize(static_cast<Eigen::Index>(x.size()));
  for (std::size_t i = 0; i < x.size(); ++i) column[static_cast<Eigen::Index>(i)] = x[i];
  return column;
}

}  // namespace veriroot

namespace Eigen {

/// It has no epsilon, since nothing that compares with a tolerance holds for a whole box.
template <veriroot::detail::stand_in V>
struct NumTraits<V> {
  using Real = V;
  using NonInteger = V;
  using Nested = V;
  using Literal = V;
  enum {
    IsComplex = 0,
    IsInteger = 0,
    IsSigned = 1,
    RequireInitialization = 1,
    ReadCost = 1,
    AddCost = 8,
    MulCost = 8
  };
  static int digits10() { return 0; }  // So that printing keeps the stream's precision.
};

template <veriroot::detail::stand_in V, class Operation>
struct ScalarBinaryOpTraits<V, double, Operation> {
  using ReturnType = V;
};

template <veriroot::detail::stand_in V, class Operation>
struct ScalarBinaryOpTraits<double, V, Operation> {
  using ReturnType = V;
};

/// Eigen's kernels for large products need both factors to have one type, and multiply scalar factors in double. Plain
/// sums of products do neither.
template <class Left, class Right>
requires veriroot::detail::has_stand_ins<Left> || veriroot::detail::has_stand_ins<Right>
struct internal::product_type<Left, Right> {
  static constexpr bool is_inner = internal::traits<std::remove_cvref_t<Left>>::RowsAtCompileTime == 1 &&
                                   internal::traits<std::remove_cvref_t<Right>>::ColsAtCompileTime == 1;
  enum { value = is_inner ? InnerProduct : CoeffBasedProductMode, ret = value };
};

}  // namespace Eigen
