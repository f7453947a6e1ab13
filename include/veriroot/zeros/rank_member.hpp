// One rank's part in a search that all ranks share. None leads: they go through the same rounds, each while it
// searches.
#pragma once

#include <mpi.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>
#include <veriroot/search/ranks/channel.hpp>
#include <veriroot/search/ranks/round.hpp>
#include <veriroot/zeros/search.hpp>

namespace veriroot::detail::ranks {

/// It serves one search. Every rank must call either `run` or `withdraw`.
class member final : public search_extension {
 public:
  explicit member(MPI_Comm ranks) : channel_(ranks), table_(static_cast<std::size_t>(channel_.size())) {}

  void set_fingerprint(std::uint64_t of_problem) { fingerprint_ = of_problem; }

  /// Tells the others of the exception being handled, unless `run` has begun and so has seen to that.
  void withdraw() {
    if (bounds_ != nullptr) return;
    failure_ = std::current_exception();
    start_round({.has_failed = true});
    doze_until_done(round_);
    static_cast<void>(failure_of(*conclusion(table_, 0).failed_rank));
  }

  [[nodiscard]] std::unique_ptr<explorer<double>> wrap(std::unique_ptr<explorer<double>> own) override {
    const std::lock_guard lock(mutex_);
    explorers_.push_back(own.get());
    return std::make_unique<unfinished>(std::move(own));
  }

  /// Starts from rank 0's `earlier`.
  [[nodiscard]] solutions<double> run(zero_search<double>& search, const solutions<double>& earlier,
                                      limits& bounds) override {
    bounds_ = &bounds;
    int level = MPI_THREAD_SINGLE;
    MPI_Query_thread(&level);
    if (bounds.given().threads == 0 || level < MPI_THREAD_FUNNELED) bounds.forbid_threads();
    attempt([&] {
      if (channel_.rank() != 0) return;
      search.adopt(earlier);
      boxes_ = earlier.pending;
      shares_.assign(boxes_.size(), 1 / std::max(1.0, static_cast<double>(boxes_.size())));
      held_ = 1;
    });
    take_part(search);
    attempt([&] {
      rounding_upward([&] {
        for (explorer<double>* each : explorers_) each->finish();
      });
    });
    solutions<double> found = gathered(search);
    bounds.add_boxes(found.statistics.boxes - bounds.statistics().boxes);
    found.statistics = bounds.statistics();
    return found;
  }

 private:
  /// Seconds between looks at the round. A look costs microseconds, and an idle rank waits for about two.
  static constexpr double poll_period = 0.001;

  /// Keeps its clusters of undecided boxes through a pause. They must grow for the cover of a curve to end.
  class unfinished final : public explorer<double> {
   public:
    explicit unfinished(std::unique_ptr<explorer<double>> own) : own_(std::move(own)) {}
    [[nodiscard]] std::optional<cut<double>> visit(interval<double>* cell) override { return own_->visit(cell); }
    void finish() override {}

   private:
    std::unique_ptr<explorer<double>> own_;
  };

  /// A rank that has failed still does its part of every exchange, until a round has told the others.
  template <class Work>
  void attempt(const Work& work) {
    try {
      if (!failure_) work();
    } catch (...) {
      failure_ = std::current_exception();
    }
  }

  void take_part(zero_search<double>& search) {
    const std::function<void(const progress&)> listener = [this](const progress&) { poll(); };
    while (true) {
      start_round(own_status(!boxes_.empty()));
      bounds_->report_to(listener, poll_period);
      attempt([&] { boxes_ = search.search(boxes_, &shares_); });
      bounds_->report_to(bounds_->given().on_progress);
      bounds_->allow(UINT64_MAX);
      const conclusion next = end_round();
      if (next.is_over) return;
      if (next.may_have_enough_roots && gathered(search).roots.size() >= next.root_limit) return;
      for (const conclusion::transfer& each : next.transfers) {
        if (each.from == channel_.rank()) give(each.to);
        if (each.to == channel_.rank()) take(each.from);
      }
      attempt([&] { report(next.total); });
    }
  }

  /// Goes on to the next round without a pause in the search, if this one asks nothing of the rank.
  void poll() {
    if (!is_done(round_)) return;
    const conclusion next(table_, repeats_);
    if (next.concerns(channel_.rank())) return bounds_->allow(0);
    report(next.total);
    start_round(own_status(true));
  }

  [[nodiscard]] status own_status(bool has_work) const {
    const progress now = bounds_->state();
    return {.fingerprint = fingerprint_,
            .boxes = now.boxes,
            .roots = now.roots,
            .box_limit = bounds_->given().box_limit,
            .root_limit = bounds_->given().root_limit,
            .searched = now.searched,
            .left = held_ - now.searched,
            .has_work = has_work,
            .must_stop = bounds_->is_reached(),
            .has_failed = failure_ != nullptr};
  }

  void start_round(const status& own) {
    table_[static_cast<std::size_t>(channel_.rank())] = own;
    round_ = channel_.start_sharing(table_);
  }

  /// Throws on every rank or on none.
  [[nodiscard]] conclusion end_round() {
    doze_until_done(round_);
    conclusion next(table_, repeats_);
    if (next.failed_rank) std::rethrow_exception(failure_of(*next.failed_rank));
    if (next.problems_differ) throw std::invalid_argument("veriroot: the ranks were given different problems");
    return next;
  }

  /// This rank's own exception, or else one that quotes that of `rank`.
  [[nodiscard]] std::exception_ptr failure_of(int rank) const {
    std::string what = "an exception of unknown type";
    try {
      if (failure_) std::rethrow_exception(failure_);
    } catch (const std::exception& error) {
      what = error.what();
    } catch (...) {
    }
    what = "veriroot: rank " + std::to_string(rank) + " failed: " + channel_.text_of(rank, what);
    return failure_ ? failure_ : std::make_exception_ptr(std::runtime_error(what));
  }

  void report(progress total) {
    total.seconds = bounds_->seconds();
    if (!bounds_->given().on_progress || total.seconds < next_report_) return;
    bounds_->given().on_progress(total);
    next_report_ = bounds_->seconds() + limits::usual_report_period;
  }

  /// Every other box, from the oldest, which tends to be the largest. The newest stays, so this rank makes headway.
  void give(int to) {
    message gift;
    std::size_t kept = 0;
    const std::size_t count = failure_ ? 0 : boxes_.size();
    for (std::size_t k = 0; k < count; ++k) {
      const bool fits = gift.words.size() + 2 * boxes_[k].size() + 2 <= message::most_words;
      if (k > 0 && (count - k) % 2 == 1 && fits) {
        gift.put(boxes_[k]);
        gift.put(shares_[k]);
        held_ -= shares_[k];
      } else {
        std::swap(boxes_[kept], boxes_[k]);
        shares_[kept++] = shares_[k];
      }
    }
    boxes_.resize(kept);
    shares_.resize(kept);
    channel_.send(gift, to);
  }

  void take(int from) {
    for (message gift = channel_.receive(from); !gift.is_read();) {
      boxes_.push_back(gift.take_box());
      held_ += shares_.emplace_back(gift.take());
    }
  }

  [[nodiscard]] message packed(const solutions<double>& own) const {
    message out;
    out.put_count(own.roots.size());
    for (const root<double>& each : own.roots) {
      out.put(each.enclosure);
      out.put(each.unique_in);
      out.put_count(each.on_boundary ? 1 : 0);
      out.put_count(static_cast<std::size_t>(each.multiplicity.value_or(0)));
    }
    out.put_count(own.undecided.size());
    for (const undecided_box<double>& each : own.undecided) {
      out.put(each.region);
      out.put_count(static_cast<std::size_t>(each.reason));
    }
    out.put_count(own.pending.size());
    for (const box<double>& each : own.pending) out.put(each);
    out.put_count(own.statistics.boxes);
    return out;
  }

  /// Each box was with exactly one rank, so their results together account for every zero. `ledger` drops a zero that
  /// two of them found, as it does for threads. All ranks enter the same things in the same order.
  [[nodiscard]] solutions<double> gathered(const zero_search<double>& search) {
    message own;
    attempt([&] { own = packed(search.result(boxes_)); });
    start_round(own_status(false));
    static_cast<void>(end_round());
    ledger<double> all;
    solutions<double> rest;
    std::size_t entered = 0;
    for (message in = channel_.joined(own); !in.is_read();) {
      for (std::size_t k = in.take_count(); k > 0; --k, ++entered) {
        root<double> each{in.take_box(), in.take_box(), in.take_count() != 0, static_cast<int>(in.take_count())};
        if (each.multiplicity == 0) each.multiplicity.reset();
        all.add(std::move(each));
      }
      for (std::size_t k = in.take_count(); k > 0; --k) {
        rest.undecided.push_back({in.take_box(), static_cast<undecided_reason>(in.take_count())});
      }
      for (std::size_t k = in.take_count(); k > 0; --k) rest.pending.push_back(in.take_box());
      rest.statistics.boxes += in.take_count();
    }
    all.add(rest.undecided);
    rest.roots = all.sorted_roots();
    rest.undecided = merged(all.open_boxes(), bounds_->given().cluster_tolerance);
    repeats_ = entered - rest.roots.size();
    return rest;
  }

  channel channel_;
  std::vector<status> table_;
  MPI_Request round_ = MPI_REQUEST_NULL;
  std::uint64_t fingerprint_ = 0;
  limits* bounds_ = nullptr;
  std::exception_ptr failure_;

  std::vector<box<double>> boxes_;  ///< Those that are left while the search pauses, newest first.
  std::vector<double> shares_;
  double held_ = 0;  ///< The shares that this rank has taken, less those that it gave away.
  std::size_t repeats_ = 0;
  double next_report_ = limits::usual_report_period;

  std::mutex mutex_;
  std::vector<explorer<double>*> explorers_;
};

}  // namespace veriroot::detail::ranks
