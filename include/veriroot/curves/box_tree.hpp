// Finds the boxes of a list that meet a given one.
#pragma once

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>
#include <veriroot/interval/points.hpp>
#include <veriroot/linalg/box.hpp>
#include <veriroot/number/interruption.hpp>

namespace veriroot::detail {

/// The boxes are the leaves of a binary tree, in which each node has the hull of those under it.
class box_tree {
 public:
  /// Requires that the boxes are bounded and not empty.
  explicit box_tree(const std::vector<box<double>>& boxes) : order_(boxes.size()), hulls_(4 * boxes.size()) {
    std::iota(order_.begin(), order_.end(), std::size_t{0});
    if (!boxes.empty()) build(boxes, 1, 0, boxes.size());
  }

  [[nodiscard]] std::vector<std::size_t> meeting(const box<double>& x) const {
    std::vector<std::size_t> found;
    if (!order_.empty()) collect(x, 1, 0, order_.size(), found);
    return found;
  }

 private:
  void build(const std::vector<box<double>>& boxes, std::size_t node, std::size_t first,
             std::size_t end) {  // NOLINT(misc-no-recursion)
    box<double>& all = hulls_[node] = boxes[order_[first]];
    for (std::size_t k = first + 1; k < end; ++k) {
      for (std::size_t j = 0; j < all.size(); ++j) all[j] = hull(all[j], boxes[order_[k]][j]);
    }
    heed_limits(8 * (end - first) * all.size());
    if (end - first == 1) return;
    const auto widest =
        std::max_element(all.begin(), all.end(), [](const auto& a, const auto& b) { return width(a) < width(b); });
    const auto j = static_cast<std::size_t>(widest - all.begin());
    const std::size_t middle = (first + end) / 2;
    std::nth_element(order_.data() + first, order_.data() + middle, order_.data() + end,
                     [&](std::size_t a, std::size_t b) { return centre_of(boxes[a][j]) < centre_of(boxes[b][j]); });
    build(boxes, 2 * node, first, middle);
    build(boxes, 2 * node + 1, middle, end);
  }

  void collect(const box<double>& x, std::size_t node, std::size_t first, std::size_t end,
               std::vector<std::size_t>& found) const {  // NOLINT(misc-no-recursion)
    if (disjoint(x, hulls_[node])) return;
    if (end - first == 1) return found.push_back(order_[first]);
    collect(x, 2 * node, first, (first + end) / 2, found);
    collect(x, 2 * node + 1, (first + end) / 2, end, found);
  }

  std::vector<std::size_t> order_;
  std::vector<box<double>> hulls_;
};

}  // namespace veriroot::detail
