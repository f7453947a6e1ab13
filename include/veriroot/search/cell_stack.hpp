// The cells that wait to be searched, in one block of memory.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>
#include <veriroot/interval/points.hpp>

namespace veriroot::detail {

/// Where to split a cell.
template <interval_number T>
struct cut {
  std::size_t variable = 0;
  T point{0};
  bool upper_first = false;
};

template <interval_number T>
class cell_stack {
 public:
  explicit cell_stack(std::size_t cell_size) : stride_(cell_size) {}

  [[nodiscard]] bool empty() const { return shares_.empty(); }
  [[nodiscard]] std::size_t size() const { return shares_.size(); }
  [[nodiscard]] interval<T>* top() { return cells_.data() + (size() - 1) * stride_; }
  /// The part of the whole search that the top cell stands for.
  [[nodiscard]] double top_share() const { return shares_.back(); }
  void pop() { shares_.pop_back(); }

  void push(const interval<T>* cell, double share) {
    grow(share);
    std::copy_n(cell, stride_, top());
  }

  /// The two parts share the cut, so together they hold the cell. A point outside the side stands for its centre.
  void split(const cut<T>& where) {
    grow(shares_.back() /= 2);
    interval<T>* const first = top();
    interval<T>* const second = first - stride_;
    std::copy_n(second, stride_, first);
    interval<T>& lower = (where.upper_first ? second : first)[where.variable];
    interval<T>& upper = (where.upper_first ? first : second)[where.variable];
    const interval<T> side = lower;
    T point = where.point;
    if (!contains(side, point)) point = anchor_of(side);
    lower = from_ends<T>(low(side), point);
    upper = from_ends<T>(point, high(side));
  }

  void move_oldest_to(cell_stack& other) {
    other.push(cells_.data(), shares_.front());
    std::copy(cells_.data() + stride_, top() + stride_, cells_.data());
    shares_.erase(shares_.begin());
  }

 private:
  void grow(double share) {
    shares_.push_back(share);
    if (cells_.size() < size() * stride_) cells_.resize(size() * stride_);
  }

  std::size_t stride_;
  std::vector<interval<T>> cells_;
  std::vector<double> shares_;
};

}  // namespace veriroot::detail
