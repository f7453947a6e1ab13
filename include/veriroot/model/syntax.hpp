// A model as it was written: one tree for both formats.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>
#include <veriroot/expression/hash_index.hpp>
#include <veriroot/model/source.hpp>

namespace veriroot::detail::reader {

// Each kind with its children; a star marks those that have a name.
enum class form : std::uint8_t {
  number,        // * the digits
  bits,          // * a double in hexadecimal
  name,          // *
  chain,         // operands, applied from the left; each but the first carries its sign: + - * / ^
  negation,      // operand
  magnitude,     // operand
  transposed,    // operand
  call,          // operand, arguments: a function's value, or an element counted from 1
  element,       // operand, index counted from 0
  slice,         // first, last; or none for all
  row,           // parts
  column,        // parts
  range,         // lower, upper
  ball,          // centre, radius
  sum,           // * first, last, term
  relation,      // left, right; the right carries its sign: = l g < >, or 'm' for membership
  shape,         // none, rows, or rows and columns
  constant,      // * shape, value; the value carries its sign: = or 'm'
  variable,      // * shape, and perhaps a domain
  alias,         // * value
  parameter,     // * shape
  function,      // * parameters, aliases, result
  loop,          // * first, last, statements
  minimization,  // objective
  maximization   // objective
};

using place = std::uint32_t;  // of a node in the tree; 0 is none
using name_id = std::uint32_t;

struct syntax_node {
  form kind = form::number;
  char sign = 0;
  offset at = 0;
  name_id name = 0;
  place child = 0;
  place sibling = 0;
};

class syntax_tree {
 public:
  place add(form kind, offset at, name_id name = 0, place child = 0) {
    nodes_.push_back({kind, 0, at, name, child, 0});
    return static_cast<place>(nodes_.size() - 1);
  }
  syntax_node& operator[](place at) { return nodes_[at]; }
  const syntax_node& operator[](place at) const { return nodes_[at]; }
  [[nodiscard]] place size() const { return static_cast<place>(nodes_.size()); }
  // Drops the nodes from `first` on, so that the next statement uses their memory.
  void truncate(place first) { nodes_.resize(first); }

  // Equal spellings get one number, so that a look-up is an index and each literal is converted once.
  name_id intern(std::string_view text) {
    const auto fresh = static_cast<name_id>(names_.size());
    const name_id id = ids_.find_or_add(mix(0, std::hash<std::string_view>{}(text)), fresh,
                                        [&](name_id other) { return names_[other] == text; });
    if (id == fresh) names_.push_back(text);
    return id;
  }
  [[nodiscard]] const std::vector<std::string_view>& names() const { return names_; }

 private:
  std::vector<syntax_node> nodes_ = std::vector<syntax_node>(1);
  std::vector<std::string_view> names_;
  hash_index ids_;
};

// Appends children to a node.
class children {
 public:
  children(syntax_tree& tree, place parent) : tree_(&tree), parent_(parent) {}
  children& add(place child, char sign = 0) {
    (last_ == 0 ? (*tree_)[parent_].child : (*tree_)[last_].sibling) = child;
    (*tree_)[child].sign = sign;
    last_ = child;
    return *this;
  }
  [[nodiscard]] place parent() const { return parent_; }

 private:
  syntax_tree* tree_;
  place parent_;
  place last_ = 0;
};

}  // namespace veriroot::detail::reader
