// The searches on all blocks over double: their order, their reports of progress, and their saves.
#pragma once

#include <functional>
#include <limits>
#include <utility>
#include <vector>
#include <veriroot/minimum/block_search.hpp>
#include <veriroot/minimum/earlier.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// How a search for a minimum is tied into a longer run. Its results are those for the minimum.
struct long_run {
  const optimum<double>* earlier = nullptr;  ///< A result of the same problem to go on from.
  std::function<void(optimum<double>)> save{};
  double save_every = std::numeric_limits<double>::infinity();  ///< In seconds.
  bool is_negated = false;                                      ///< The progress is that for minus the minimum.
};

/// It refers to its arguments.
template <std::floating_point T>
class block_schedule {
 public:
  block_schedule(const problem& whole, const std::vector<block>& blocks, const search_domain<T>& domain, limits& bounds,
                 const engine& parts, const long_run& run)
      : whole_(whole),
        blocks_(blocks),
        domain_(domain),
        limits_(bounds),
        parts_(parts),
        run_(run),
        open_(blocks.size()) {
    for (const block& part : blocks) found_.push_back(unsearched(part_of(domain.outer, part)));
    if (bounds.given().on_progress || run.save)
      bounds.report_to(listener_, std::min(run.save_every, limits::usual_report_period));
  }
  block_schedule(const block_schedule&) = delete;
  block_schedule& operator=(const block_schedule&) = delete;
  ~block_schedule() { limits_.report_to(limits_.given().on_progress); }

  /// The result of each block.
  [[nodiscard]] std::vector<optimum<T>> search() {
    const double gap = limits_.given().gap;
    const auto count = static_cast<double>(blocks_.size());
    pass({gap / count}, true);
    // The blocks' values may cancel, so that the sum asks for more than each of them did.
    if (gap > 0 && count > 1 && !limits_.is_reached()) {
      const optimum<T> all = together();
      if (all.status == optimum_status::undecided)
        pass({gap / count, gap * std::max(1.0, mig(all.value)) / count}, false);
    }
    return std::move(found_);
  }

 private:
  /// Each block gets one round before any gets a second, so that all soon have bounds.
  void pass(const gap_rule& gap, bool is_first) {
    for (std::size_t k = 0; k < blocks_.size(); ++k) {
      if (found_[k].status == optimum_status::unbounded) continue;
      if (limits_.completes([&] { begin(k, gap, is_first); }) && !advance(k)) return;
    }
    for (std::size_t k = 0; k < blocks_.size(); ++k) {
      while (open_[k] && !limits_.is_reached()) {
        if (!advance(k)) return;
      }
      if (open_[k]) found_[k] = open_[k]->result();
      open_[k].reset();
    }
  }

  void begin(std::size_t k, const gap_rule& gap, bool is_first) {
    problem task = problem_of(whole_, blocks_[k]);
    if (is_first && run_.earlier != nullptr) found_[k] = start_of(*run_.earlier, blocks_[k], task, blocks_.size() == 1);
    search_domain<T> sides{part_of(domain_.outer, blocks_[k]), part_of(domain_.inner, blocks_[k])};
    const double share = is_first ? 1 / static_cast<double>(blocks_.size()) : 0;
    open_[k].reset(new block_search<T>(std::move(task), std::move(sides), limits_, parts_, gap, found_[k], share));
  }

  /// False if the block is infeasible, which settles the whole.
  [[nodiscard]] bool advance(std::size_t k) {
    open_[k]->advance();
    if (open_[k]->is_over()) {
      found_[k] = open_[k]->result();
      open_[k].reset();
    }
    if (is_save_due() && !limits_.is_reached()) {
      const double before = limits_.seconds();
      run_.save(together());
      // Saving takes at most about a tenth of the time, however large the result grows.
      next_save_ = limits_.seconds() + std::max(run_.save_every, 10 * (limits_.seconds() - before));
    }
    return found_[k].status != optimum_status::infeasible;
  }

  [[nodiscard]] bool is_save_due() const { return run_.save && limits_.seconds() >= next_save_; }

  [[nodiscard]] optimum<T> together() {
    for (std::size_t k = 0; k < blocks_.size(); ++k) {
      if (open_[k]) found_[k] = open_[k]->result();
    }
    optimum<T> all = combined(blocks_, found_, domain_.outer, limits_.given().gap);
    all.statistics = (run_.earlier != nullptr ? run_.earlier->statistics : search_statistics{}) + limits_.statistics();
    return all;
  }

  void report(progress now) {
    if (is_save_due()) limits_.allow(0);  // That ends the round.
    if (!limits_.given().on_progress) return;
    interval<T> sum;
    for (std::size_t k = 0; k < blocks_.size(); ++k) sum += open_[k] ? open_[k]->bracket() : found_[k].value;
    if (run_.is_negated) sum = -sum;
    if (!sum.is_empty()) now = {now.searched, now.roots, now.boxes, now.seconds, sum.lower(), sum.upper()};
    limits_.given().on_progress(now);
  }

  const problem& whole_;
  const std::vector<block>& blocks_;
  const search_domain<T>& domain_;
  limits& limits_;
  const engine& parts_;
  const long_run& run_;
  buffer<owner<block_search<T>>> open_;  ///< By block, while it is searched.
  std::vector<optimum<T>> found_;
  double next_save_ = run_.save_every;
  std::function<void(const progress&)> listener_ = [this](const progress& now) { report(now); };
};

/// This is the one function that holds the search over double, so an explicit instantiation of it compiles that once.
template <std::floating_point T>
std::vector<optimum<T>> minima_of_blocks(const problem& whole, const std::vector<block>& blocks,
                                         const search_domain<T>& domain, limits& bounds, const engine& parts,
                                         const long_run& run) {
  return block_schedule<T>(whole, blocks, domain, bounds, parts, run).search();
}

#ifdef VERIROOT_COMPILED
extern template std::vector<optimum<double>> minima_of_blocks(const problem&, const std::vector<block>&,
                                                              const search_domain<double>&, limits&, const engine&,
                                                              const long_run&);
#endif

}  // namespace veriroot::detail
VERIROOT_LEAN_END
