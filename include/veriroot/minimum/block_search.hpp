// The search on one block over double. If its objective has convex kinks, the search on their epigraph runs beside it.
#pragma once

#include <optional>
#include <utility>
#include <veriroot/minimum/epigraph.hpp>
#include <veriroot/minimum/rounds.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

template <std::floating_point T>
class block_search {
 public:
  /// The arguments are as for `minimum_search`, but it keeps the problem and the domain.
  block_search(problem task, search_domain<T> domain, limits& bounds, const engine& parts, const gap_rule& gap,
               const optimum<T>& start, double share)
      : task_(std::move(task)),
        domain_(std::move(domain)),
        limits_(bounds),
        parts_(parts),
        gap_(gap),
        plain_(task_, domain_, bounds, parts, gap, start, share) {}

  [[nodiscard]] bool is_over() const { return outcome_.has_value(); }
  [[nodiscard]] interval<T> bracket() const { return outcome_ ? outcome_->value : plain_.bracket(); }
  [[nodiscard]] optimum<T> result() const { return outcome_ ? *outcome_ : plain_.result(); }

  /// One round. Rounds grow with the search, so that starting threads and sorting stay a small part of it.
  void advance() {
    const std::uint64_t length = 64 + boxes_ / 8;
    if (boxes_ == 0 && limits_.is_reached()) plain_.glance();
    plain_.run(length);
    boxes_ += length;
    if (plain_.is_over()) {
      plain_.look_closer();
      outcome_ = plain_.result();
    }
    if (limits_.is_reached() || (outcome_ && outcome_->status != optimum_status::undecided)) return;
    if (!std::exchange(has_tried_lifting_, true)) static_cast<void>(limits_.completes([&] { lift(); }));
    if (lifted_) race(outcome_ ? last_chance : length);
  }

 private:
  /// Beyond this many kinks, dense steps on the epigraph take too long.
  static constexpr std::size_t most_kinks = 256;
  /// The round of the epigraph once the plain search has ended undecided.
  static constexpr std::uint64_t last_chance = 2000;

  void lift() {
    smooth_.reset(new epigraph<T>(task_, domain_));
    const std::size_t kinks = smooth_->domain.outer.size() - domain_.outer.size();
    if (kinks == 0 || kinks > most_kinks) return smooth_.reset();
    const optimum<T> start{optimum_status::stopped, interval<T>::entire(), {}, {smooth_->domain.outer}, {}};
    lifted_.reset(new minimum_search<T>(smooth_->task, smooth_->domain, limits_, parts_, gap_, start, 0));
  }

  /// The epigraph's boxes cost more, so it gets fewer. Its result stands if it is the first to be complete.
  void race(std::uint64_t length) {
    const std::size_t n = domain_.outer.size();
    const std::size_t larger = smooth_->domain.outer.size();
    lifted_->run(1 + length * n * n / (larger * larger));
    optimum<T> found = lifted_->result();
    const auto shorten = [n](box<T>& x) { x = std::vector(x.begin(), x.begin() + n); };
    if (found.best) shorten(*found.best);
    for (optimizer<T>& each : found.optimizers) {
      shorten(each.region);
      each.is_unique = false;
    }
    if (found.status != optimum_status::unbounded) plain_.adopt(found);
    if (found.complete()) outcome_ = std::move(found);
    if (lifted_->is_over()) lifted_.reset();
  }

  problem task_;
  search_domain<T> domain_;
  limits& limits_;
  engine parts_;
  gap_rule gap_;
  minimum_search<T> plain_;
  owner<epigraph<T>> smooth_;
  owner<minimum_search<T>> lifted_;
  bool has_tried_lifting_ = false;
  std::uint64_t boxes_ = 0;
  std::optional<optimum<T>> outcome_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END
