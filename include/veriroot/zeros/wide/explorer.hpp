// The search for pieces of the branches that interval constants give, in the variables and the constants together.
#pragma once

#include <cmath>
#include <veriroot/zeros/piece_explorer.hpp>
#include <veriroot/zeros/verdicts.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Its undecided boxes have only the variables' sides, and stand for every value of the constants.
template <std::floating_point T>
class branch_explorer final : public piece_explorer<T> {
 public:
  /// `inner` is that of the variables' domain.
  branch_explorer(const search_plan<T>& plan, const box<T>& inner, const box<T>& constants, piece_cover<T>& found)
      : piece_explorer<T>(plan, found),
        plan_(plan),
        inner_(inner),
        constants_(constants),
        inequalities_(plan.inequalities) {}

  void finish() override {
    piece_explorer<T>::finish();
    losses_.clear();
  }

 private:
  /// A place where cells were given up. Where the number of zeros changes, they would get ever finer along a whole
  /// surface of the constants. So its grain doubles with each few cells that are split near it.
  struct loss {
    footprint place;
    double grain = small_size;
  };
  static constexpr double growth = 1.05;

  void hold(const interval<T>* cell) override {
    this->zeros_.held.clear();
    for (std::uint32_t j = to_index(inner_.size()); j < this->n_; ++j) this->zeros_.held.push_back({j, cell[j]});
  }

  /// Only a piece that has a neighbourhood within the box and the side conditions is sure to go on.
  [[nodiscard]] bool accepts(const piece<T>& found) override {
    box<T> around = found.enclosure;
    for (std::size_t j = 0; j < around.size(); ++j) {
      around[j] += interval<T>(-1e-300, 1e-300);
      if (j < inner_.size() && plan_.is_pinned[j] == 0 && !subset(around[j], inner_[j])) return false;
    }
    return meets_inequalities(plan_, inequalities_, around);
  }

  [[nodiscard]] bool gives_up(const interval<T>* cell, bool can_split) override {
    const std::size_t n = inner_.size();
    const footprint place(cell, n);
    std::size_t home = 0;
    for (; home < losses_.size(); ++home) {
      loss& near = losses_[home];
      const double distance = std::max(near.place.distance(place), place.size() / 2);
      if (distance <= near.grain || near.place.size_with(place) <= near.place.size()) break;
      if (distance <= 8 * near.grain) near.grain *= growth;
    }
    const bool is_remote = !is_bounded(cell, n) && place.nearest() > 45;  // That is beyond 1e19.
    bool is_fine = is_small(cell, n);
    for (std::size_t i = 0; i < constants_.size(); ++i)
      is_fine = is_fine && extent_of(cell[n + i]) <= 0x1p-12 * extent_of(constants_[i]);
    if (home == losses_.size() && can_split && !is_fine && !is_remote) return false;
    if (home == losses_.size()) losses_.push_back({place});
    losses_[home].place.include(place);
    const bool is_smooth = this->newton_.form().level == validity::lipschitz;
    put_in(this->cover_, home,
           {std::vector(cell, cell + n), is_smooth ? undecided_reason::singular : undecided_reason::not_smooth});
    return true;
  }

  const search_plan<T>& plan_;
  const box<T>& inner_;
  const box<T>& constants_;
  evaluator<T> inequalities_;
  buffer<loss> losses_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END
