// The SVG text of a picture: its frame, its legend, and shapes whose number of bytes is bounded.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include <veriroot/linalg/box.hpp>
#include <veriroot/model/decode.hpp>
#include <veriroot/plot/axis.hpp>

namespace veriroot::detail::plot {

struct point {
  double x;
  double y;
};
using polyline = std::vector<point>;

struct rectangle {
  interval<double> x;
  interval<double> y;
};

/// At most `most` characters of the text, as XML. What XML cannot hold becomes the replacement character.
[[nodiscard]] inline std::string escaped(std::string_view text, std::size_t most = 60) {
  std::string out;
  for (std::size_t at = 0; at < text.size();) {
    if (most-- == 0) return out + "\u2026";
    const std::optional<char32_t> read = reader::take_utf8(text, at);
    if (!read) ++at;
    const char32_t code = read.value_or(0);
    if (code == '&' || code == '<' || code == '>') {
      out += code == '&' ? "&amp;" : code == '<' ? "&lt;" : "&gt;";
    } else {
      reader::append_utf8(out, code < ' ' || (code | 1U) == 0xFFFF ? reader::replacement_character : code);
    }
  }
  return out;
}

[[nodiscard]] inline std::string pixels(double x) {
  std::string text = printed(x, std::chars_format::fixed, 1);
  if (text.ends_with(".0")) text.resize(text.size() - 2);
  return text;
}

/// Each call that draws takes values of the two axes, SVG attributes, and a name for the legend. It lists the name only
/// if something is in view.
class page {
 public:
  page(const axis& horizontal, const axis& vertical, double height) : x_(horizontal), y_(vertical), height_(height) {
    for (const tick& each : y_.ticks(most_ticks)) left_ = std::max(left_, 44 + letter * length_of(each.label));
    x_.start = left_;
    x_.end = left_ + width;
    y_.start = top + height;
    y_.end = top;
  }

  static constexpr double width = 520;

  /// A box is drawn at least `least` pixels wide and high. Many boxes are drawn as the squares of a grid that they
  /// meet.
  void boxes(const std::vector<rectangle>& list, double least, const std::string& style, const std::string& name,
             std::size_t most_exact = 1000) {
    std::vector<extent> shown;
    for (const rectangle& each : list) {
      if (disjoint(each.x, x_.range()) || disjoint(each.y, y_.range())) continue;
      extent at{x_.place(each.x.lower()), y_.place(each.y.upper()), x_.place(each.x.upper()), y_.place(each.y.lower())};
      const double more_x = std::max(0.0, least - (at.right - at.left)) / 2;
      const double more_y = std::max(0.0, least - (at.bottom - at.top)) / 2;
      const bool grows = list.size() <= most_exact;
      shown.push_back(grows ? extent{at.left - more_x, at.top - more_y, at.right + more_x, at.bottom + more_y} : at);
    }
    const bool is_exact = shown.size() <= most_exact;
    std::string path;
    for (const extent& each : is_exact ? shown : on_grid(shown)) path += outline(each);
    add(path, is_exact ? style : style + " stroke-width='0'", outline({0, -6, 18, 6}), name);
  }

  void lines(const std::vector<polyline>& list, const std::string& style, const std::string& name) {
    std::string path;
    for (const polyline& line : list) {
      for (std::size_t k = 0; k < line.size(); ++k) {
        path += (k == 0 ? "M" : " ") + pixels(x_.place(line[k].x, 2)) + " " + pixels(y_.place(line[k].y, 2));
      }
    }
    add(path, "fill='none' stroke-linejoin='round' stroke-linecap='round' " + style, "M0 0h18", name, true);
  }

  /// Of those that would hide one another, one is drawn.
  void dots(const std::vector<point>& list, const std::string& style, const std::string& name) {
    constexpr std::size_t most = 3000;
    std::vector<point> shown;
    for (double grain = 1; grain == 1 || shown.size() > most; grain *= 2) {
      shown.clear();
      std::set<std::pair<long, long>> taken;
      for (const point& each : list) {
        if (std::abs(x_.share(each.x) - 0.5) > 0.501 || std::abs(y_.share(each.y) - 0.5) > 0.501) continue;
        const point at{x_.place(each.x), y_.place(each.y)};
        if (taken.emplace(std::lround(at.x / grain), std::lround(at.y / grain)).second) shown.push_back(at);
      }
    }
    const double radius = shown.size() > 150 ? 2.5 : 4.5;
    std::string path;
    for (const point& at : shown) path += circle(at, radius);
    add(path, style, circle({9, 0}, 4.5), name);
  }

  [[nodiscard]] std::string svg(std::string_view title, std::string_view caption, std::string_view across,
                                std::string_view up) const {
    const std::string size = pixels(x_.end + legend_width) + " " + pixels(y_.start + 56);
    const std::string frame = outline({x_.start, y_.end, x_.end, y_.start});
    std::string out = "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 " + size + "' width='" +
                      pixels(x_.end + legend_width) + "' height='" + pixels(y_.start + 56) +
                      "' font-family='Helvetica, Arial, sans-serif' font-size='13' fill='#24292f'>\n<title>" +
                      escaped(title.empty() ? caption : title) + "</title>\n<clipPath id='frame'><path d='" + frame +
                      "'/></clipPath>\n<rect width='100%' height='100%' fill='#fff'/>\n" + body_;
    std::string marks;
    std::vector<tick> along = x_.ticks(most_ticks);
    double longest = 0;
    for (const tick& each : along) longest = std::max(longest, length_of(each.label));
    along = x_.ticks(std::clamp(static_cast<int>(width / (letter * longest + 16)), 3, most_ticks));
    for (const tick& each : along) {
      marks += "M" + pixels(x_.place(each.value)) + " " + pixels(y_.start) + "v5";
      out += text({x_.place(each.value), y_.start + 20}, "text-anchor='middle'", each.label);
    }
    for (const tick& each : y_.ticks(most_ticks)) {
      marks += "M" + pixels(left_) + " " + pixels(y_.place(each.value)) + "h-5";
      out += text({left_ - 9, y_.place(each.value) + 4.5}, "text-anchor='end'", each.label);
    }
    out += "<path fill='none' stroke='#57606a' d='" + frame + marks + "'/>\n";
    out += text({left_ + width / 2, y_.start + 43}, "text-anchor='middle' font-size='15'", escaped(across));
    out += text({-(top + height_ / 2), 22}, "text-anchor='middle' font-size='15' transform='rotate(-90)'",
                escaped(up, 40));
    if (!title.empty()) out += text({left_, top - 32}, "font-size='16' font-weight='bold'", escaped(title));
    out += text({left_, top - 12}, "fill='#57606a'", escaped(caption, 100));
    for (std::size_t k = 0; k < legend_.size(); ++k) {
      out += "<g transform='translate(" + pixels(x_.end + 18) + " " + pixels(top + 10 + 22 * static_cast<double>(k)) +
             ")'>" + legend_[legend_.size() - 1 - k] + "</g>\n";
    }
    return out + "</svg>\n";
  }

 private:
  static constexpr double top = 58;
  static constexpr double legend_width = 160;
  static constexpr double letter = 8;  ///< The width of a digit, with some to spare.
  static constexpr int most_ticks = 10;

  struct extent {
    double left, top, right, bottom;
  };

  [[nodiscard]] static double length_of(const std::string& label) {
    return static_cast<double>(label.size() - (label.starts_with("\u2212") ? 2 : 0));
  }
  [[nodiscard]] static std::string outline(const extent& at) {
    return "M" + pixels(at.left) + " " + pixels(at.top) + "H" + pixels(at.right) + "V" + pixels(at.bottom) + "H" +
           pixels(at.left) + "z";
  }
  [[nodiscard]] static std::string circle(const point& at, double radius) {
    const std::string arc = "a" + pixels(radius) + " " + pixels(radius) + " 0 0 0 ";
    return "M" + pixels(at.x - radius) + " " + pixels(at.y) + arc + pixels(2 * radius) + " 0" + arc +
           pixels(-2 * radius) + " 0";
  }
  [[nodiscard]] static std::string text(const point& at, const std::string& style, const std::string& xml) {
    return "<text x='" + pixels(at.x) + "' y='" + pixels(at.y) + "' " + style + ">" + xml + "</text>\n";
  }

  /// The runs of squares, row by row, that the boxes meet.
  [[nodiscard]] std::vector<extent> on_grid(const std::vector<extent>& list) const {
    constexpr double side = 4;
    const auto columns = static_cast<std::size_t>(width / side);
    const auto rows = static_cast<std::size_t>(height_ / side);
    const auto index = [](double offset, std::size_t count) {
      return std::min(static_cast<std::size_t>(std::max(0.0, offset) / side), count - 1);
    };
    std::vector<std::string> is_met(rows, std::string(columns + 1, 'n'));
    for (const extent& each : list) {
      const std::size_t first = index(each.left - left_, columns);
      const std::size_t count = index(each.right - left_, columns) + 1 - first;
      for (std::size_t row = index(each.top - top, rows); row <= index(each.bottom - top, rows); ++row) {
        is_met[row].replace(first, count, count, 'y');
      }
    }
    std::vector<extent> runs;
    const auto offset = [](std::size_t count) { return side * static_cast<double>(count); };
    for (std::size_t row = 0; row < rows; ++row) {
      for (std::size_t from = 0, to = 0; (from = is_met[row].find('y', to)) != std::string::npos;) {
        to = is_met[row].find('n', from);
        runs.push_back({left_ + offset(from), top + offset(row), left_ + offset(to), top + offset(row + 1)});
      }
    }
    return runs;
  }

  void add(const std::string& path, const std::string& style, const std::string& sample, const std::string& name,
           bool is_clipped = false) {
    if (path.empty()) return;
    body_ += "<path " + style + (is_clipped ? " clip-path='url(#frame)'" : "") + " d='" + path + "'/>\n";
    if (!name.empty()) legend_.push_back("<path " + style + " d='" + sample + "'/>" + text({26, 4.5}, "", name));
  }

  axis x_;
  axis y_;
  double height_;
  double left_ = 0;
  std::string body_;
  std::vector<std::string> legend_;
};

/// They differ under the common kinds of colour blindness.
inline constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#56b4e9"};

/// The pending and the undecided boxes of a result. A few of the latter are drawn at least `least` pixels wide.
template <class Result, std::invocable<const box<double>&> Shadow>
void draw_open_boxes(page& sheet, const Result& found, double least, const Shadow& shadow) {
  std::vector<rectangle> list;
  list.reserve(found.pending.size());
  for (const box<double>& each : found.pending) list.push_back(shadow(each));
  sheet.boxes(list, 2, "fill='#8250df' fill-opacity='0.25' stroke='#8250df' stroke-opacity='0.4'", "pending");
  list.clear();
  for (const auto& each : found.undecided) list.push_back(shadow(each.region));
  sheet.boxes(list, list.size() > 100 ? std::min(least, 6.0) : least, "fill='#f7c948' stroke='#e0a500'", "undecided");
}

}  // namespace veriroot::detail::plot
