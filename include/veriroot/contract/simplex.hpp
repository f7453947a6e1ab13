// Policy: multipliers that bound the variables of a linear program, by the dual simplex method.
// It requires `rounding_upward`.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>
#include <veriroot/contract/linear_program.hpp>
#include <veriroot/linalg/sparse_pattern.hpp>

namespace veriroot::detail {

/// The tableau gives the basic variables in terms of the others. Since every variable is bounded, any basis is dual
/// feasible once the others sit at the right bounds, so each objective starts from the basis of the last one.
/// The simplex steps only find multipliers: each bound is then proven from those.
class simplex {
 public:
  explicit simplex(lane_set set) : test_(set) {
    with_lanes<double>(set, [&]<class Lanes>(std::type_identity<Lanes>) {
      using point = typename Lanes::point;
      optimize_ = [](simplex& self) {
        return Lanes::run([&self]() VERIROOT_LANE_CODE { return self.optimize<point>(); });
      };
    });
  }

  [[nodiscard]] std::uint64_t work() const { return work_; }

  /// Multipliers that were tried on a variable.
  struct attempt {
    std::size_t variable = 0;
    std::vector<double> multipliers;
  };
  /// From now on each attempt is added to the list.
  void keep_log(buffer<attempt>& list) {
    log_ = &list;
    note_ = [](const simplex& self, std::size_t j) { self.log_->push_back({j, self.test_.multipliers}); };
  }

  /// Narrows the bounds of the targets. False means that there is no point.
  [[nodiscard]] bool tighten(linear_program& program) {
    start(program);
    for (std::size_t goal = next_goal(); goal != no_index; goal = next_goal()) {
      is_open_[goal] = 0;
      const std::size_t j = goal / 2;
      const double sign = goal % 2 == 0 ? 1 : -1;
      aimed_ = place_[j];
      sign_ = sign;
      const std::uint64_t before = work_;
      const std::size_t blocked = optimize_(*this);
      heed_limits(work_ - before);
      for (const double way : {1.0, -1.0}) {
        if (blocked >= program.rows) break;
        read_multipliers(&tableau_[blocked * stride_], way, basic_[blocked]);
        if (!test_.proves_empty(program)) continue;
        note(j);
        return false;
      }
      if (blocked == program.rows) close_goals();
      const double bound = sign > 0 ? program.upper[j] : program.lower[j];
      if (!(objective_ < sign * bound - least_gain * (program.upper[j] - program.lower[j]))) continue;
      read_multipliers(cost_.data(), 1, no_index);
      note(j);
      if (!test_.narrow(program, j, sign > 0)) return false;
      copy_bounds(j);
    }
    return true;
  }

 private:
  /// A bound is sought only while it might cut this share of the width, and proven only if it cuts `least_gain`.
  /// Times vary by 5% from 0.05 to 0.3.
  static constexpr double worthwhile = 0.15;
  static constexpr double least_gain = 0.005;
  /// The costs are perturbed by about this, which breaks ties and is all that it loses.
  static constexpr double perturbation = 1e-11;
  /// A row is satisfied within this share of its width, or if the square of its relative miss is below `least_miss`.
  /// Stopping early only weakens a bound.
  static constexpr double tolerance = 0.1;
  static constexpr double least_miss = 1e-7;
  /// A smaller entry or miss may be rounding error, and a pivot on it would ruin the tableau.
  static constexpr double least_pivot = 1e-9;
  static constexpr double infinity = std::numeric_limits<double>::infinity();

  void start(linear_program& program) {
    program_ = &program;
    stride_ = program.stride;
    const std::size_t rows = program.rows;
    tableau_.assign(program.matrix.begin(), program.matrix.begin() + static_cast<std::ptrdiff_t>(rows * stride_));
    for (auto* list : {&cost_, &ratio_, &room_, &point_, &pivot_row_}) list->resize(stride_);
    low_ = program.lower;
    high_ = program.upper;
    value_.assign(rows, 0);
    test_.multipliers.resize(rows);
    place_.resize(stride_ + rows);
    for (std::uint32_t k = 0; k < place_.size(); ++k) place_[k] = k;
    free_.assign(place_.begin(), place_.begin() + static_cast<std::ptrdiff_t>(stride_));
    basic_.assign(place_.begin() + static_cast<std::ptrdiff_t>(stride_), place_.end());
    for (std::size_t k = 0; k < stride_; ++k) point_[k] = k % 2 == 0 ? low_[k] : high_[k];
    is_open_.assign(2 * program.targets, 1);
    work_ += 20 + rows * stride_ / 16;
  }

  void note(std::size_t j) const {
    if (note_ != nullptr) note_(*this, j);
  }

  void copy_bounds(std::size_t variable) {
    low_[place_[variable]] = program_->lower[variable];
    high_[place_[variable]] = program_->upper[variable];
  }

  /// How far the present point is from the bound that goal 2j (the upper) or 2j + 1 would move, as a share of the
  /// width.
  [[nodiscard]] double distance(std::size_t goal) const {
    const std::size_t at = place_[goal / 2];
    const double x = at < stride_ ? point_[at] : value_[at - stride_];
    return (goal % 2 == 0 ? high_[at] - x : x - low_[at]) / (high_[at] - low_[at] + 1e-300);
  }

  /// The nearest goal takes the fewest steps.
  [[nodiscard]] std::size_t next_goal() const {
    std::size_t best = no_index;
    double nearest = infinity;
    for (std::size_t goal = 0; goal < is_open_.size(); ++goal) {
      if (is_open_[goal] == 0) continue;
      const double far = distance(goal);
      best = far < nearest ? goal : best;
      nearest = std::min(nearest, far);
    }
    return best;
  }

  /// The present point is feasible, so no bound can pass it.
  void close_goals() {
    for (std::size_t goal = 0; goal < is_open_.size(); ++goal) {
      if (is_open_[goal] != 0 && distance(goal) < worthwhile) is_open_[goal] = 0;
    }
  }

  /// From `way` times the costs, or a row of the tableau whose basic variable is `own`.
  void read_multipliers(const double* row, double way, std::uint32_t own) {
    for (std::size_t i = 0; i < program_->rows; ++i) {
      const std::size_t at = place_[stride_ + i];
      test_.multipliers[i] = at < stride_ ? way * row[at] : (stride_ + i == own ? -way : 0);
    }
    work_ += 10 + program_->rows * stride_ / 16;
  }

  /// Returns a row that no point seems to satisfy; or the number of rows at the optimum, and more if it gave up.
  template <class Pack>
  [[nodiscard]] VERIROOT_LANE_CODE std::size_t optimize() {
    const std::size_t rows = program_->rows;
    for (std::size_t k = 0; k < stride_; k += Pack::width) {
      const auto is_high = Pack::load(&point_[k]) > Pack::load(&low_[k]);
      Pack cost = select(is_high, Pack(perturbation), Pack(-perturbation));
      if (aimed_ >= stride_) cost = multiply_add(Pack::load(&tableau_[(aimed_ - stride_) * stride_ + k]), sign_, cost);
      cost.store(&cost_[k]);
      Pack(0.0).store(&pivot_row_[k]);
    }
    if (aimed_ < stride_) cost_[aimed_] = sign_;
    std::size_t column = 0;
    for (std::size_t steps = 0;; ++steps) {
      const std::size_t row = update<Pack>(column);
      if (row == rows) return rows;
      if (steps > 2 * rows + 8) return rows + 1;
      column = ratio_test<Pack>(row);
      if (column == no_index) return row;
      const double inverse = 1 / tableau_[row * stride_ + column];
      for (std::size_t k = 0; k < stride_; k += Pack::width) {
        (Pack::load(&tableau_[row * stride_ + k]) * -inverse).store(&pivot_row_[k]);
        Pack(0.0).store(&tableau_[row * stride_ + k]);
      }
      // Adding entry * pivot_row to a row then substitutes the entering variable, also in the pivot's own row.
      pivot_row_[column] = inverse - 1;
      tableau_[row * stride_ + column] = 1;
      std::swap(low_[column], low_[stride_ + row]);
      std::swap(high_[column], high_[stride_ + row]);
      std::swap(free_[column], basic_[row]);
      std::swap(place_[free_[column]], place_[basic_[row]]);
    }
  }

  /// Applies `pivot_row_`, which may be 0, and finds the point and the row that misses its bounds by most, if any.
  template <class Pack>
  [[nodiscard]] VERIROOT_LANE_CODE std::size_t update(std::size_t column) {
    const std::size_t rows = program_->rows;
    const std::size_t stride = stride_;
    const double* const pivot_row = pivot_row_.data();
    double* const point = point_.data();
    double* const room = room_.data();
    const Pack entering(cost_[column]);
    Pack objective(0.0);
    for (std::size_t k = 0; k < stride; k += Pack::width) {
      const Pack cost = multiply_add(entering, Pack::load(pivot_row + k), Pack::load(&cost_[k]));
      const Pack low = Pack::load(&low_[k]);
      const Pack high = Pack::load(&high_[k]);
      const Pack x = select(cost > 0.0, high, low);
      cost.store(&cost_[k]);
      x.store(point + k);
      (low + high - x - x).store(room + k);
      objective = multiply_add(cost, x, objective);
    }
    objective_ = objective.total()[0];
    std::size_t worst = rows;
    double most = least_miss;
    for (std::size_t i = 0; i < rows; ++i) {
      double* const row = &tableau_[i * stride];
      const Pack factor(row[column]);
      Pack value(0.0);
      Pack reach(0.0);
      for (std::size_t k = 0; k < stride; k += Pack::width) {
        const Pack entry = multiply_add(factor, Pack::load(pivot_row + k), Pack::load(row + k));
        entry.store(row + k);
        value = multiply_add(entry, Pack::load(point + k), value);
        const Pack move = entry * Pack::load(room + k);
        reach = multiply_add(move, move, reach);
      }
      const double x = value_[i] = value.total()[0];
      const double low = low_[stride + i];
      const double high = high_[stride + i];
      const double excess = std::max(x - high, low - x) - tolerance * (high - low) - least_pivot;
      const double miss = excess * std::abs(excess) / (reach.total()[0] + 1e-30);
      worst = miss > most ? i : worst;
      most = std::max(most, miss);
    }
    work_ += 10 + rows * (stride + 16) / 16;
    return worst;
  }

  /// Moves the free variables that help the row to their other bounds, cheapest first. The one that is enough enters.
  template <class Pack>
  [[nodiscard]] VERIROOT_LANE_CODE std::size_t ratio_test(std::size_t row) {
    const std::size_t stride = stride_;
    const bool is_above = value_[row] > high_[stride + row];
    const double needed = std::max(value_[row] - high_[stride + row], low_[stride + row] - value_[row]) - least_pivot;
    double* const ratios = ratio_.data();
    double* const gains = pivot_row_.data();
    Pack available(0.0);
    Pack next(infinity);
    for (std::size_t k = 0; k < stride; k += Pack::width) {
      const Pack entry = Pack::load(&tableau_[row * stride + k]);
      const Pack gain = entry * Pack::load(&room_[k]) * (is_above ? -1.0 : 1.0);
      const auto helps = (gain > 0.0) & (abs(entry) > least_pivot);
      const Pack ratio = select(helps, abs(Pack::load(&cost_[k]) / entry), infinity);
      ratio.store(ratios + k);
      keep(helps, gain).store(gains + k);
      available = available + keep(helps, gain);
      next = min(ratio, next);
    }
    if (!(available.total()[0] >= needed)) return no_index;
    for (;;) {
      const Pack threshold = next.least();
      Pack gained(0.0);
      next = infinity;
      for (std::size_t k = 0; k < stride; k += Pack::width) {
        const Pack ratio = Pack::load(ratios + k);
        const auto is_passed = ratio <= threshold;
        gained = gained + keep(is_passed, Pack::load(gains + k));
        next = min(select(is_passed, infinity, ratio), next);
      }
      work_ += 2 + stride / 32;
      if (gained.total()[0] < needed && threshold[0] < infinity) continue;
      for (std::size_t k = 0; k < stride && threshold[0] < infinity; k += Pack::width) {
        const unsigned found = equal(Pack::load(ratios + k), threshold).bits();
        if (found != 0) return k + static_cast<std::size_t>(__builtin_ctz(found));
      }
      return no_index;
    }
  }

  std::size_t (*optimize_)(simplex&) = nullptr;
  multiplier_test test_;
  buffer<attempt>* log_ = nullptr;
  void (*note_)(const simplex&, std::size_t) = nullptr;  ///< A pointer, so that only who keeps a log compiles it.
  linear_program* program_ = nullptr;
  std::size_t stride_ = 0;
  std::vector<double> tableau_;
  std::vector<double> cost_, ratio_, room_, point_, pivot_row_;  ///< By column.
  std::vector<double> value_;                                    ///< By row.
  std::vector<double> low_, high_;                               ///< By place: the columns, then the rows.
  index_list place_;                                             ///< By variable.
  index_list free_, basic_;                                      ///< The variable in each column, and in each row.
  std::vector<char> is_open_;                                    ///< By goal.
  std::size_t aimed_ = 0;  ///< The objective is to maximise `sign_` times the variable in this place.
  double sign_ = 1;
  double objective_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace veriroot::detail
