// The boxes that a search in two unknowns discards, as far as they are large enough to see.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>
#include <veriroot/plot/page.hpp>
#include <veriroot/zeros/stages.hpp>

namespace veriroot::detail::plot {

/// A short search of its own, on one thread. So a picture costs the real search nothing, and is the same however that
/// was split over threads, ranks or runs.
class replay final : public search_extension {
 public:
  std::vector<rectangle> discarded;  ///< Boxes that hold no solution.
  std::vector<rectangle> trimmed;    ///< What narrowing took from boxes that were then split.
  std::vector<rectangle> isolating;  ///< Boxes that were settled, and that meet a root.

  /// The axes are those of the first variable and of the second.
  replay(const problem& task, const axis& x, const axis& y) : x_(x), y_(y) {
    const engine parts{.extension = this};
    while (!solve<double>(task, {.threads = 1, .box_limit = 50 * most_visits}, parts).pending.empty() ||
           visits_ > most_visits) {
      if ((finest_ *= 2) > 1) break;
    }
  }

  [[nodiscard]] std::unique_ptr<explorer<double>> wrap(std::unique_ptr<explorer<double>> own) override {
    return std::make_unique<recorder>(*this, std::move(own));
  }

  [[nodiscard]] solutions<double> run(zero_search<double>& search, const solutions<double>& earlier, limits&) override {
    discarded = trimmed = isolating = {};
    visits_ = 0;
    solutions<double> found = search.result(search.search(earlier.pending));
    // A box that was settled holds no solution unless it meets a root or an undecided box.
    std::erase_if(discarded, [&](const rectangle& each) {
      const auto meets = [&](const box<double>& x) { return !disjoint(x[0], each.x) && !disjoint(x[1], each.y); };
      const auto meets_open = [&](const undecided_box<double>& open) { return meets(open.region); };
      const auto meets_root = [&](const root<double>& proven) { return meets(proven.enclosure); };
      if (std::any_of(found.undecided.begin(), found.undecided.end(), meets_open)) return true;
      if (std::none_of(found.roots.begin(), found.roots.end(), meets_root)) return false;
      isolating.push_back(each);
      return true;
    });
    return found;
  }

  /// No list is longer than four times this.
  static constexpr std::size_t most_visits = 3000;

 private:
  class recorder final : public explorer<double> {
   public:
    recorder(replay& owner, std::unique_ptr<explorer<double>> own) : owner_(&owner), own_(std::move(own)) {}
    [[nodiscard]] std::optional<cut<double>> visit(interval<double>* cell) override {
      return owner_->record(*own_, cell);
    }
    void finish() override { own_->finish(); }

   private:
    replay* owner_;
    std::unique_ptr<explorer<double>> own_;
  };

  /// A cell that is out of view or too small to see is dropped, and nothing is said of it.
  [[nodiscard]] std::optional<cut<double>> record(explorer<double>& own, interval<double>* cell) {
    const rectangle before{cell[0], cell[1]};
    const interval<double> x = intersect(before.x, x_.range());
    const interval<double> y = intersect(before.y, y_.range());
    if (x.is_empty() || y.is_empty() || std::max(width(x) / x_.span(), width(y) / y_.span()) < finest_) return {};
    if (++visits_ > most_visits) return {};
    const std::optional<cut<double>> where = own.visit(cell);
    if (!where) {
      discarded.push_back(before);
      return where;
    }
    const auto trim = [&](double from, double to, const interval<double>& other, bool is_first) {
      if (!(from < to)) return;
      trimmed.push_back(is_first ? rectangle{{from, to}, other} : rectangle{other, {from, to}});
    };
    trim(before.x.lower(), cell[0].lower(), before.y, true);
    trim(cell[0].upper(), before.x.upper(), before.y, true);
    trim(before.y.lower(), cell[1].lower(), cell[0], false);
    trim(cell[1].upper(), before.y.upper(), cell[0], false);
    return where;
  }

  axis x_;
  axis y_;
  double finest_ = 1.0 / 256;  ///< The least share of an axis that a cell must span.
  std::size_t visits_ = 0;
};

}  // namespace veriroot::detail::plot
