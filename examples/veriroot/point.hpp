// The point of --at.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace veriroot::program {

/// The finite decimals that `text` lists, with commas or white space between them. Nothing if it is not such a list.
[[nodiscard]] std::optional<std::vector<std::string>> point_in(std::string_view text);

/// The same from a file, or from standard input if `path` is "-". Throws with the cause if there is no such list.
[[nodiscard]] std::vector<std::string> read_point(const std::string& path);

}  // namespace veriroot::program
