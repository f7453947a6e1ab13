// A system of equations read from IBEX's Minibex or RealPaver's format.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include <veriroot/file/file.hpp>
#include <veriroot/model/builder.hpp>
#include <veriroot/model/error.hpp>

namespace veriroot {

namespace detail::reader {

// The format that the ending of a file's name fixes.
inline std::optional<dialect> format_of(const std::string& path) {
  const std::string_view ending = std::string_view(path).substr(path.rfind('.') + 1);
  std::optional<dialect> format;
  if (spells(ending, "rp")) format = dialect::realpaver;
  if (spells(ending, "bch") || spells(ending, "mbx")) format = dialect::minibex;
  return format;
}

}  // namespace detail::reader

enum class model_format : std::uint8_t { detect, minibex, realpaver };

/// Variables with their bounds, equations, side conditions and perhaps an objective.
class model {
 public:
  explicit model(detail::model_data data) : data_(std::move(data)) {}

  /// The names of the sides of every box, in order. An entry of a vector is named as `x(1)`.
  [[nodiscard]] const std::vector<std::string>& variables() const { return data_.variables; }
  /// Places where the format's rules may not give what the author meant.
  [[nodiscard]] const std::vector<std::string>& warnings() const { return data_.warnings; }

  /// Not part of the public interface.
  [[nodiscard]] const detail::model_data& data() const { return data_; }

 private:
  detail::model_data data_;
};

/// Reads a model from its text, in UTF-8, UTF-16 or UTF-32. `name` stands in messages. Throws `model_error`.
[[nodiscard]] inline model parse_model(std::string_view text, model_format format = model_format::detect,
                                       const std::string& name = "model") {
  using detail::reader::dialect;
  std::optional<dialect> known;
  if (format != model_format::detect) known = format == model_format::minibex ? dialect::minibex : dialect::realpaver;
  return model(detail::reader::parse(text, name, known));
}

/// Reads a model file. The endings .bch, .mbx and .rp fix its format. Throws `model_error`, or `std::system_error` if
/// the file cannot be read.
[[nodiscard]] inline model read_model(const std::string& path) {
  using namespace detail::reader;
  return model(parse(detail::read_file(path, most_bytes), path, format_of(path)));
}

}  // namespace veriroot
