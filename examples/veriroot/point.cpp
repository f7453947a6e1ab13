// Reads a list of decimals.
#include "point.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <system_error>
#include <utility>
#include <veriroot/file/file.hpp>
#include <veriroot/io/digits.hpp>
#include <veriroot/model/source.hpp>

#include "arguments.hpp"

namespace veriroot::program {
namespace {

struct number_list {
  std::vector<std::string> numbers;
  std::string fault;  ///< What is wrong with the next one, if anything is.
};

number_list list_in(std::string_view bytes) {
  constexpr std::int64_t largest = detail::reader::largest_decimal_exponent;
  const std::string text = detail::reader::decode(bytes);
  const auto skip_spaces = [&](std::size_t at) { return std::min(text.find_first_not_of(" \t\r\n", at), text.size()); };
  number_list list;
  for (std::size_t at = skip_spaces(0);;) {
    const std::size_t end = std::min(text.find_first_of(", \t\r\n", at), text.size());
    const std::string_view item = std::string_view(text).substr(at, end - at);
    const std::optional<detail::numeral> value = detail::parse_numeral(item);
    if (!value || value->exponent > largest || value->exponent < -largest) {
      list.fault = item.empty() ? "missing" : detail::reader::in_quotes(item);
      return list;
    }
    list.numbers.push_back(detail::spelling(*value));
    at = skip_spaces(end);
    if (at == text.size()) return list;
    if (text[at] == ',') at = skip_spaces(at + 1);
  }
}

}  // namespace

std::optional<std::vector<std::string>> point_in(std::string_view text) {
  number_list list = list_in(text);
  if (!list.fault.empty()) return std::nullopt;
  return std::move(list.numbers);
}

std::vector<std::string> read_point(const std::string& path) {
  using detail::reader::most_bytes;
  std::error_code ignored;
  if (path != "-" && !std::filesystem::exists(detail::native_path(path), ignored)) {
    throw usage_error(
        "--at needs finite numbers with commas between them, such as 0.8,1.25, or a file that holds them, not " +
        detail::reader::in_quotes(path));
  }
  const std::string name = path == "-" ? "standard input" : "'" + path + "'";
  const std::string bytes =
      path == "-" ? detail::read_stream(stdin, name, most_bytes) : detail::read_file(path, most_bytes);
  if (bytes.size() > most_bytes) throw usage_error(name + " is too long for the point of --at");
  number_list list = list_in(bytes);
  if (list.fault.empty()) return std::move(list.numbers);
  throw usage_error("--at needs finite numbers, but number " + std::to_string(list.numbers.size() + 1) + " in " + name +
                    " is " + list.fault);
}

}  // namespace veriroot::program
