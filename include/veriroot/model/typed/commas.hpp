// Finds the decimal commas in a typed equation. The grammar would take them to separate equations or entries.
#pragma once

#include <cstddef>
#include <veriroot/model/typed/names.hpp>

namespace veriroot::detail::reader {

// Whether the statement that begins or ends beside word k has a relation. `step` is 1, or -1 as an unsigned number.
inline bool has_relation(const typed_argument& words, std::size_t k, std::size_t step) {
  for (k += step; k < words.size(); k += step) {
    if (words[k].depth > 0) continue;
    if (is_among(words[k].kind, ",;")) return false;
    if (is_among(words[k].kind, "=lg<>") || spells(words[k].text, "in")) return true;
  }
  return false;
}

// For a comma at k that is within brackets.
inline void doubt_inner_comma(typed_argument& words, const typed_names& names, std::size_t k) {
  const std::size_t opening = words[k].opening;
  if (words[opening].kind == '[') return;
  const typed_word& head = words[opening - 1];
  const std::string_view name = usual_name(head.text).empty() ? head.text : usual_name(head.text);
  const builtin* function = names.is_declared(head.text) ? nullptr : find_builtin(name, true);
  if (function == nullptr) {
    const bool is_index = names.is_declared(head.text) && words[opening + 1].text == "1" && words[k + 1].text == "1";
    if (names.has_vectors() || is_index || spells(head.text, "sum")) return;
    words.fail(k, words.decimal_comma_advice(k));
  }
  std::size_t arguments = 1;
  for (std::size_t i = opening + 1; i < words[opening].closing && arguments <= function->arguments; ++i) {
    arguments += words[i].kind == ',' && words[i].depth == words[k].depth ? 1 : 0;
  }
  if (arguments <= function->arguments) return;
  if (function->operation != op::min && function->operation != op::max) words.fail(k, words.decimal_comma_advice(k));
  words.in().warn(words[k].at, "this comma separates two arguments; a decimal is written with a point");
}

inline void refuse_decimal_commas(typed_argument& words, const typed_names& names) {
  for (std::size_t k = 0; k < words.size(); ++k) {
    if (!words.may_be_decimal_comma(k)) continue;
    if (words[k].depth > 0) {
      doubt_inner_comma(words, names, k);
    } else if (!has_relation(words, k, 1) || !has_relation(words, k, ~std::size_t{0})) {
      // With a relation on each side, as in x=1,2*y=3, a decimal would leave two in one equation.
      words.fail(k, words.decimal_comma_advice(k));
    }
  }
}

}  // namespace veriroot::detail::reader
