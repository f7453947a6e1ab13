// A certificate's claim and its steps, which are checked as they are read. docs/certificates.md has the format.
#pragma once

#include <nlohmann/json.hpp>
#include <sstream>

#include "rules.hpp"

namespace checker {

/// The file does not prove its claim.
struct refuted : std::runtime_error {
  using std::runtime_error::runtime_error;
};
inline void confirm(bool holds, const char* otherwise) {
  if (!holds) throw refuted(otherwise);
}

/// A box whose real bounds lie in `lower` and `upper`.
struct stated_box {
  box lower, upper, outer;

  [[nodiscard]] bool holds(const box& x) const {
    const auto precedes = [](const interval& a, const interval& b) { return in_order(a.upper(), b.lower()); };
    return std::ranges::equal(lower, x, precedes) && std::ranges::equal(x, upper, precedes);
  }
};

struct claim {
  struct root {
    stated_box enclosure, unique_in;
    bool on_boundary = false;
  };
  using texts = std::vector<std::string>;

  circuit system;
  std::size_t equations = 0;
  stated_box region;
  std::vector<root> roots;
  std::string theorem = "Theorem. The problem\n";

  explicit claim(const std::string& line) {
    const auto given = nlohmann::json::parse(line, [](int depth, auto /*event*/, auto& /*value*/) {
      return require(depth < 16, "the claim is nested too deeply"), true;
    });
    require(given.at("certificate") == 1, "this program reads version 1 only");
    const auto names = given.at("variables").get<texts>();
    require(!names.empty() && names.size() <= 2000, "there must be from 1 to 2000 variables");
    system.nodes.resize(names.size());
    for (const std::string& name : names) system.declare(name, system.unknowns++);
    for (const texts& term : given.value("terms", std::vector<texts>())) {
      system.declare(term.at(0), system.read(term.at(1)));
      state(term[0] + " stands for " + term[1]);
    }
    region = box_of(given.at("box"));
    for (std::size_t j = 0; j < names.size(); ++j) state(names[j] + " in " + spelled(given["box"][j]));
    for (const std::string& text : given.at("equations").get<texts>()) system.add_constraint(state(text), true);
    equations = system.constraints.size();
    for (const std::string& text : given.at("inequalities").get<texts>()) system.add_constraint(state(text), false);
    const auto listed = given.at("roots").get<std::vector<nlohmann::json>>();
    for (const auto& each : listed)
      roots.push_back({box_of(each.at("enclosure")), box_of(each.at("unique_in")), each.at("on_boundary").get<bool>()});
    const auto certain = std::ranges::count(roots, false, &root::on_boundary);
    theorem += certain == std::ssize(roots) ? "has exactly " : "has from " + std::to_string(certain) + " to ";
    theorem += std::to_string(roots.size()) + (roots.size() == 1 ? " solution.\n" : " solutions.\n");
    if (!roots.empty())
      theorem += "Each of these boxes holds exactly one zero of the equations, and each solution is one of those:\n";
    for (const auto& each : listed)
      state(spelled(each["enclosure"]) + (each["on_boundary"] == true ? " (perhaps no solution)" : ""));
  }

 private:
  const std::string& state(const std::string& text) {
    require(std::ranges::none_of(text, [](unsigned char c) { return c < ' '; }), "the claim has a control character");
    theorem += "    " + text + "\n";
    return text;
  }
  static std::string spelled(const nlohmann::json& sides) {
    std::string text = sides.dump();
    std::erase(text, '"');
    return text;
  }

  stated_box box_of(const nlohmann::json& given) {
    stated_box x;
    for (const texts& side : given.get<std::vector<texts>>()) {
      require(side.size() == 2, "an interval needs two bounds");
      const node lower = system.nodes[system.read(side[0])];
      const node upper = system.nodes[system.read(side[1])];
      require(lower.value.is_bounded() && upper.value.is_bounded(), "a bound is no finite constant");
      require(in_order(lower.value.lower(), upper.value.upper()), "an interval is reversed");
      x.lower.push_back(lower.value);
      x.upper.push_back(upper.value);
      x.outer.push_back(hull(lower.value, upper.value));
    }
    require(x.outer.size() == system.unknowns, "a box does not match the variables");
    return x;
  }
};

/// Every solution lies in a box on the stack, or is the zero of a root that has been proven.
class proof {
 public:
  explicit proof(const claim& stated)
      : claim_(stated), n_(stated.system.unknowns), rules_(stated.system), stack_{stated.region.outer} {}

  /// Whether the step is the last, which proves the claim.
  bool take(const std::string& line) {
    words_ = std::istringstream(line);
    const std::string step = word();
    is_linearized_ = is_linearized_ && step == "combine";
    if (step == "root") {
      prove_root();
    } else if (step == "revise" || step == "linearize" || step == "combine") {
      cell& x = top();
      if (x && !narrow(step, *x)) x.reset();
      while (!x && has_word()) word();
    } else if (step == "split" || step == "swap" || step == "join") {
      rearrange(step);
    } else if (step == "empty" || step == "within") {
      const box* const home = step == "within" ? &claim_.roots[index_below(proven_)].unique_in.outer : nullptr;
      const cell& x = top();
      confirm(!x || (home != nullptr && std::ranges::equal(*x, *home, is_within)), "the box may hold another solution");
      stack_.pop_back();
    } else {
      confirm(step != "skip", "the certificate leaves a box out");
      require(step == "end", "the step is unknown");
      confirm(stack_.empty() && proven_ == claim_.roots.size(), "a box or a root is left");
    }
    require(!has_word(), "the step has too many words");
    return step == "end";
  }

 private:
  using cell = std::optional<box>;  ///< It is nothing once the box is proven to hold no solution.

  bool has_word() { return !(words_ >> std::ws).eof(); }
  std::string word() {
    std::string next;
    require(static_cast<bool>(words_ >> next), "the step has too few words");
    return next;
  }
  std::optional<double> hint() {
    const std::string text = word();
    char* end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    require(text == "*" || (end == text.c_str() + text.size() && std::isfinite(value)), "a word is no finite number");
    return text == "*" ? std::nullopt : std::optional(value);
  }
  double number() { return hint().value_or(0); }
  std::size_t index_below(std::size_t count) {
    const double value = number();
    confirm(value >= 0 && value < static_cast<double>(count) && value == std::floor(value), "nothing has that number");
    return static_cast<std::size_t>(value);
  }
  cell& top() {
    confirm(!stack_.empty(), "no box is left for this step");
    return stack_.back();
  }

  bool narrow(const std::string& step, box& x) {
    const std::vector<constraint>& constraints = claim_.system.constraints;
    if (step == "linearize") return is_linearized_ = rules_.linearize(x, [this] { return hint(); });
    if (step == "revise") {
      while (has_word()) {
        if (!rules_.revise(x, constraints[index_below(constraints.size())])) return false;
      }
      return true;
    }
    confirm(is_linearized_, "it does not follow a linearization");
    const std::size_t j = index_below(n_);
    std::map<std::size_t, double> multipliers;
    while (has_word()) {
      double& multiplier = multipliers[index_below(constraints.size())];
      multiplier = number();
    }
    return rules_.combine(x, j, multipliers);
  }

  void rearrange(const std::string& step) {
    cell first = top();
    if (step == "split") {
      const std::size_t j = index_below(n_);
      const double cut = number();
      require(stack_.size() * n_ <= 10'000'000, "the stack has over 10 million sides");
      if (cell& upper = top(); upper && !meet((*upper)[j], {cut, HUGE_VAL})) upper.reset();
      if (first && !meet((*first)[j], {-HUGE_VAL, cut})) first.reset();
      return stack_.push_back(first);
    }
    stack_.pop_back();
    cell& second = top();
    if (step == "swap" || !second) std::swap(first, second);
    if (step == "swap") return stack_.push_back(first);
    for (std::size_t j = 0; first && second && j < n_; ++j) (*second)[j] = hull((*second)[j], (*first)[j]);
  }

  /// The next root of the claim: its enclosure holds a zero, which is alone in `unique_in` and is no earlier root's.
  void prove_root() {
    confirm(proven_ < claim_.roots.size() && claim_.equations == n_, "no root of a square system is left");
    std::vector<double> r(has_word() ? n_ * n_ : 0);
    for (double& entry : r) entry = number();
    const auto& [enclosure, unique_in, on_boundary] = claim_.roots[proven_];
    confirm(std::ranges::equal(enclosure.outer, unique_in.outer, is_within) && rules_.newton_image(unique_in.outer, r),
            "the root is not proven to be alone");
    const box zero = rules_.newton_image(enclosure.outer, r).value_or(box(n_, entire));
    confirm(enclosure.holds(zero), "the root is not proven to hold a zero");
    for (std::size_t k = 0; k < proven_; ++k)
      confirm(!std::ranges::equal(enclosure.outer, claim_.roots[k].enclosure.outer, overlap), "two roots meet");
    confirm(on_boundary || claim_.region.holds(zero), "the root is not proven to lie in the box");
    for (std::size_t i = n_; !on_boundary && i < claim_.system.constraints.size(); ++i) {
      const constraint& own = claim_.system.constraints[i];
      const interval value = rules_.evaluate(own, zero, false).value_or(entire);
      confirm(own.is_strict ? value.is_below(0) : value.is_at_most(0), "the root is not proven to meet an inequality");
    }
    ++proven_;
  }

  const claim& claim_;
  std::size_t n_;
  rules rules_;
  std::vector<cell> stack_;
  std::istringstream words_;
  std::size_t proven_ = 0;
  bool is_linearized_ = false;
};

/// The exit status, with the theorem or the cause. `progress` is told the number of bytes after each line.
inline std::pair<int, std::string> check(std::streambuf& in, const std::function<void(std::uint64_t)>& progress) {
  // Rounding stays outward beyond these, and no sine has an argument that takes long to reduce.
  mpfr_set_emax(4096);
  mpfr_set_emin(-4096);
  std::string line;
  std::uint64_t number = 0;
  std::uint64_t bytes = 0;
  const auto next = [&]() -> const std::string& {
    ++number;
    progress(bytes += line.size() + 1);
    line.clear();
    for (int c = in.sbumpc(); c != '\n'; line += static_cast<char>(c), c = in.sbumpc()) {
      require(line.size() < 1U << 28U && (c != EOF || number > 1), "the line is cut off, or has over 256 MiB");
      confirm(c != EOF, "the file stops before its end");
    }
    return line;
  };
  const auto place = [&] {
    return "line " + std::to_string(number) + (number > 1 ? " (" + line.substr(0, 40) + "): " : ": ");
  };
  try {
    const claim stated(next());
    for (proof steps(stated); !steps.take(next());) continue;
    require(in.sgetc() == EOF, "text follows the end");
    return {0, "confirmed\n" + stated.theorem};
  } catch (const refuted& fault) {
    return {1, "not confirmed: " + place() + fault.what() + "\n"};
  } catch (const std::exception& fault) {
    return {2, "unreadable: " + place() + fault.what() + "\n"};
  }
}

}  // namespace checker
