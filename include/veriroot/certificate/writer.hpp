// Policy: a plain search that writes down its steps. It is told the roots, and shows that there is no other solution.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include <veriroot/certificate/combinations.hpp>
#include <veriroot/certificate/revisions.hpp>
#include <veriroot/certificate/roots.hpp>
#include <veriroot/contract/effort.hpp>
#include <veriroot/io/json_writer.hpp>
#include <veriroot/search/limits.hpp>
#include <veriroot/search/splitter.hpp>

namespace veriroot::detail::certificate {

/// Takes the text of a certificate, piece by piece.
using text_sink = std::function<void(std::string_view)>;

class writer {
 public:
  /// It refers to the statement. Throws `std::invalid_argument` if that cannot be read back.
  explicit writer(const statement& stated)
      : stated_(stated),
        all_(stated),
        rules_(all_),
        revisions_(all_, rules_),
        combinations_(all_, rules_),
        shavings_(all_.unknowns) {
    pattern_.columns = all_.unknowns;
    for (const stated_constraint& each : all_.constraints) {
      pattern_.column.insert(pattern_.column.end(), each.variables.begin(), each.variables.end());
      pattern_.end_row();
    }
  }

  /// Writes the certificate for a result, whose roots become those of the claim. Returns the boxes that it leaves out.
  [[nodiscard]] std::vector<box<double>> write(solutions<double>& found, limits& bounds, const text_sink& out) {
    box<double> whole = all_.outer;
    std::string first;
    const bool is_kept = revisions_.propagate(whole, no_index, first);
    const std::string proofs = prepare(found, is_kept ? whole : all_.outer, bounds);
    out(claim());
    out(proofs);
    out(first + (is_kept ? "" : "empty\n"));
    clusters gaps(bounds.given().cluster_tolerance);
    std::vector<undecided_box<double>> left;
    std::vector<std::pair<box<double>, double>> stack(is_kept ? 1 : 0, {whole, 1});
    while (!stack.empty()) {
      auto [x, share] = std::move(stack.back());
      stack.pop_back();
      std::string steps;
      std::optional<cut<double>> where;
      bool is_open = true;
      box<double> narrow = x;
      if (bounds.allows_a_box() && bounds.completes([&] { is_open = visit(narrow, steps, where); })) {
        out(steps);
        x = narrow;
      }
      if (is_open && where && !is_hopeless(x, gaps)) {
        write_hint(steps = "split " + std::to_string(where->variable), where->point);
        out(steps + "\n");
        for (const range& half : {range::at_least(where->point), range::at_most(where->point)}) {
          stack.emplace_back(x, share / 2);
          meet(stack.back().first[where->variable], half);
        }
        continue;
      }
      if (is_open) put_in(left, gaps.add(footprint(x), undecided_reason::singular), {x});
      if (is_open) out("skip\n");
      bounds.add_searched(share);
      bounds.report();
    }
    out("end\n");
    std::vector<box<double>> boxes;
    for (const undecided_box<double>& each : merged(left, bounds.given().cluster_tolerance))
      boxes.push_back(each.region);
    return boxes;
  }

 private:
  /// Rounds on a box go on while they remove this many bits.
  static constexpr double enough = 2;
  static constexpr int most_rounds = 200;

  /// Returns the steps for the roots. Those that have none, and what the result leaves open, are given up at once.
  [[nodiscard]] std::string prepare(solutions<double>& found, const box<double>& around, const limits& bounds) {
    std::string steps;
    root_rehearsal rehearse(all_, rules_);
    for (root<double>& each : found.roots) {
      std::optional<std::string> step;
      root<double> own = each;
      static_cast<void>(bounds.completes([&] { step = rehearse.prepare(own, around); }));
      const auto meets = [&](const root<double>& other) { return !disjoint(other.enclosure, own.enclosure); };
      if (step && rounded(own) && std::none_of(roots_.begin(), roots_.end(), meets)) {
        roots_.push_back(each = own);
        steps += *step;
      } else {
        open_.emplace_back(each.enclosure);
      }
    }
    for (const undecided_box<double>& each : found.undecided) open_.emplace_back(each.region);
    return steps;
  }

  [[nodiscard]] std::string claim() const {
    std::string out = "{\"certificate\": 1";
    write_json(out += ", \"variables\": ", stated_.variables);
    write_json(out += ", \"box\": ", stated_.bounds);
    write_json(out += ", \"terms\": ", stated_.terms);
    write_json(out += ", \"equations\": ", stated_.equations);
    write_json(out += ", \"inequalities\": ", stated_.inequalities);
    report digits;
    append(digits, solutions<double>{roots_, {}, {}, {}});
    write_json(out += ", \"roots\": ", digits.roots);
    return out + "}\n";
  }

  [[nodiscard]] bool is_hopeless(const box<double>& x, const clusters& gaps) const {
    const footprint place(x);
    const auto is_near = [&](const footprint& open) {
      return open.distance(place) <= 0 && place.size() <= std::max(1e-5, open.size());
    };
    return place.size() < 1e-13 || gaps.absorbs(place, undecided_reason::singular) ||
           std::any_of(open_.begin(), open_.end(), is_near);
  }

  /// False if its last step discards the box.
  [[nodiscard]] bool visit(box<double>& x, std::string& steps, std::optional<cut<double>>& where) {
    for (int round = 0; round < most_rounds; ++round) {
      const box<double> before = x;
      if (is_known(x, steps)) return false;
      const bool is_kept = revisions_.propagate(x, no_index, steps) && combine(x, steps) &&
                           (bits_between(before, x) >= enough || shave(x, steps));
      if (!is_kept) steps += "empty\n";
      if (!is_kept) return false;
      if (bits_between(before, x) < enough) break;
    }
    if (is_known(x, steps)) return false;
    where = split_of(x);
    return true;
  }

  /// The decimals of `unique_in` are rounded inward, but not by a whole double.
  [[nodiscard]] bool is_known(const box<double>& x, std::string& steps) const {
    heed_limits(roots_.size());
    const auto home = std::find_if(roots_.begin(), roots_.end(),
                                   [&](const root<double>& each) { return interior(x, each.unique_in); });
    if (home != roots_.end()) steps += "within " + std::to_string(home - roots_.begin()) + "\n";
    return home != roots_.end();
  }

  [[nodiscard]] bool combine(box<double>& x, std::string& steps) {
    if (!combinations_.is_usable()) return true;
    box<double> narrow = x;
    std::string own;
    const bool is_kept = combinations_.narrow(narrow, own);
    if (is_kept && bits_between(x, narrow) < 0.3) return true;
    steps += own;
    x = narrow;
    return is_kept;
  }

  [[nodiscard]] bool shave(box<double>& x, std::string& steps) {
    double best = 0;
    for (const effort& each : shavings_) best = std::max(best, each.yield());
    for (std::uint32_t j = 0; j < all_.unknowns; ++j) {
      if (!shavings_[j].is_due(best) || !(extent_of(x[j]) > 1e-9 * magnitude_of(x[j]) + 1e-100)) continue;
      const box<double> before = x;
      const std::uint64_t work = revisions_.work();
      const bool is_kept = revisions_.shave(x, j, steps);
      shavings_[j].record(is_kept ? bits_between(before, x) : effort::discarded, revisions_.work() - work);
      if (!is_kept) return false;
    }
    return true;
  }

  [[nodiscard]] std::optional<cut<double>> split_of(const box<double>& x) {
    linearization<double> at(pattern_);
    std::size_t entry = 0;
    for (const stated_constraint& each : all_.constraints) {
      const std::vector<range>* const slopes = rules_.evaluate(x, each, true) ? &rules_.gradient(each) : nullptr;
      for (const std::uint32_t j : each.variables)
        at.jacobian[entry++] = slopes != nullptr ? (*slopes)[j] : range::entire();
    }
    std::optional<cut<double>> where = splitter<double>(pattern_).choose(x.data(), at);
    const double brief =
        where ? coarsened(where->point, std::min(extent_of(x[where->variable]), std::abs(where->point)) / 1024) : 0;
    if (where && interior(range(brief), x[where->variable])) where->point = brief;
    return where;
  }

  const statement& stated_;
  circuit all_;
  rehearsal rules_;
  revisions revisions_;
  combinations combinations_;
  std::vector<effort> shavings_;  ///< By variable.
  sparse_pattern pattern_;
  std::vector<root<double>> roots_;
  std::vector<footprint> open_;
};

}  // namespace veriroot::detail::certificate
