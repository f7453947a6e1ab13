// Runs the ITF1788 vectors in a folder, in all four rounding modes: itf1788 FOLDER [--verbose].
// Fails if a result does not enclose the expected one, a decoration is too strong, or an operation is missing.
#include <algorithm>
#include <array>
#include <bit>
#include <cfenv>
#include <cmath>
#include <cstdint>
#include <iomanip>
#include <iostream>
#include <map>
#include <optional>

#include "operations.hpp"

namespace {

using namespace itl;

/// From best to worst.
enum class grade { same, near, wider, weaker, wrong };
constexpr std::uint64_t near_ulps = 4;

/// The place of x among the doubles.
std::uint64_t rank(double x) {
  const auto bits = std::bit_cast<std::uint64_t>(std::fabs(x));
  return (std::uint64_t{1} << 63) + (x < 0 ? 0 - bits : bits);
}

grade judge(const bare& got, const bare& wanted) {
  if (wanted.is_empty()) return got.is_empty() ? grade::same : grade::wider;
  if (!(got.lower() <= wanted.lower() && wanted.upper() <= got.upper())) return grade::wrong;
  const std::uint64_t excess =
      std::max(rank(wanted.lower()) - rank(got.lower()), rank(got.upper()) - rank(wanted.upper()));
  if (excess == 0) return grade::same;
  return excess <= near_ulps ? grade::near : grade::wider;
}

grade judge(const value& got, const value& wanted) {
  if (got.index() != wanted.index()) return grade::wrong;
  if (const auto* x = std::get_if<bare>(&got)) return judge(*x, std::get<bare>(wanted));
  if (const auto* x = std::get_if<decorated>(&got)) {
    const auto& y = std::get<decorated>(wanted);
    if (x->decoration_part() > y.decoration_part() || x->is_nai() != y.is_nai()) return grade::wrong;
    return std::max(judge(x->interval_part(), y.interval_part()),
                    x->decoration_part() < y.decoration_part() ? grade::weaker : grade::same);
  }
  const auto* x = std::get_if<double>(&got);
  const bool both_nan = x != nullptr && std::isnan(*x) && std::isnan(std::get<double>(wanted));
  return both_nan || got == wanted ? grade::same : grade::wrong;
}

void print(const value& x) {
  if (const auto* a = std::get_if<bare>(&x)) std::cout << ' ' << exact_text(*a);
  if (const auto* a = std::get_if<decorated>(&x)) std::cout << ' ' << exact_text(a->interval_part()) << ' ' << *a;
  if (const auto* a = std::get_if<double>(&x)) std::cout << ' ' << std::hexfloat << *a << std::defaultfloat;
  if (const auto* a = std::get_if<std::string>(&x)) std::cout << ' ' << *a;
}

values values_of(const std::vector<std::string>& items) {
  values result(items.size());
  std::transform(items.begin(), items.end(), result.begin(), value_of);
  return result;
}

/// A few vectors expect more than the true set, so that a right answer need not enclose them. This gives the true set.
std::optional<bare> correction(const std::string& operation, const values& given) {
  const auto argument = [&](std::size_t i) {
    return std::holds_alternative<bare>(given[i]) ? std::get<bare>(given[i])
                                                  : std::get<decorated>(given[i]).interval_part();
  };
  if (operation == "pownRev" && std::get<double>(given[1]) == -7) {
    // The seventh power of this is still below 2^1074, as exact arithmetic shows. The vectors have the double before.
    const bare roots = bare::at_least(0x1.588cea3f093bdp153);
    const bare least(0, std::numeric_limits<double>::denorm_min());
    if (argument(0) == least) return roots;
    if (argument(0) == -least) return -roots;
  }
  // For 1/4 <= a <= 1, a^y >= 2 needs y <= -1/2.
  if (operation == "powRev2" && (argument(0) == bare(0.25, 0.5) || argument(0) == bare(0.25, 1)) &&
      argument(1) == bare::at_least(2) && argument(2) == bare::entire()) {
    return bare::at_most(-0.5);
  }
  return std::nullopt;
}

grade run(const statement& s, grade shown) {
  static const operation_table of_bare = operations<bare>();
  static const operation_table of_decorated = operations<decorated>();
  const operation_table& table =
      std::any_of(s.arguments.begin(), s.arguments.end(), is_decorated) ? of_decorated : of_bare;
  if (!table.contains(s.operation)) {
    std::cout << "missing:" << s.line << '\n';
    return grade::wrong;
  }
  const values given = values_of(s.arguments);
  values wanted = values_of(s.results);
  if (const std::optional<bare> truth = correction(s.operation, given)) {
    std::cout << "corrected to " << exact_text(*truth) << ':' << s.line << '\n';
    const auto* old = std::get_if<decorated>(wanted.data());
    wanted = {old == nullptr ? value(*truth) : value(decorated(*truth, old->decoration_part()))};
  }
  // A midpoint is rounded in the caller's mode, and the vectors give the nearest.
  const bool nearest_only = s.operation == "mid" || s.operation == "rad" || s.operation == "midRad";
  grade worst = grade::same;
  for (const int mode : {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    if (nearest_only && mode != FE_TONEAREST) break;
    values got;
    bool signalled = false;
    std::fesetround(mode);
    try {
      got = table.at(s.operation)(given);
    } catch (const std::invalid_argument&) {
      // This is how a bare constructor signals UndefinedOperation.
      signalled = true;
      got = {bare::empty()};
    }
    std::fesetround(FE_TONEAREST);
    const bool must_signal = s.signal == "UndefinedOperation" && std::holds_alternative<bare>(wanted.front());
    grade result = got.size() == wanted.size() && signalled == must_signal ? grade::same : grade::wrong;
    for (std::size_t i = 0; i < got.size() && result != grade::wrong; ++i)
      result = std::max(result, judge(got[i], wanted[i]));
    if (result >= shown && result > worst) {
      std::cout << (result == grade::wrong ? "WRONG:" : "loose:") << s.line << "\n  got";
      std::for_each(got.begin(), got.end(), print);
      std::cout << '\n';
    }
    worst = std::max(worst, result);
  }
  return worst;
}

using tally = std::array<int, 5>;

void print_row(const std::string& name, const tally& counts) {
  std::cout << std::left << std::setw(18) << name << std::right;
  for (const int count : counts) std::cout << std::setw(9) << count;
  std::cout << '\n';
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc < 2) throw std::runtime_error("usage: itf1788 FOLDER [--verbose]");
  const grade shown = argc > 2 ? grade::wider : grade::wrong;
  std::map<std::string, tally> counts;
  tally total{};
  for (const auto& entry : std::filesystem::directory_iterator(argv[1])) {
    if (entry.path().extension() != ".itl") continue;
    for (const statement& s : read(entry.path())) {
      const auto column = static_cast<std::size_t>(run(s, shown));
      ++counts[s.operation][column];
      ++total[column];
    }
  }
  if (counts.empty()) throw std::runtime_error("the folder holds no vectors");
  std::cout << "operation              same   4 ulps    wider   weaker    wrong\n";
  for (const auto& [name, row] : counts) print_row(name, row);
  print_row("total", total);
  return total.back() == 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << "itf1788: " << error.what() << '\n';
  return 2;
}
