// What each name stands for.
#pragma once

#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>
#include <veriroot/model/arrays.hpp>
#include <veriroot/model/builtins.hpp>
#include <veriroot/model/syntax.hpp>

namespace veriroot::detail::reader {

struct symbol {
  array value;
  place function = 0;         // its definition, if it is one
  bool has_variable = false;  // as it was written, even if the variable drops out
  bool used = false;
  bool running = false;
};

// A local name hides a global one. A function sees its own local names, and never those of its caller.
class symbol_table {
 public:
  // Local names last as long as this does.
  class scope {
   public:
    scope(symbol_table& table, bool is_call)
        : table_(&table), first_(table.locals_.size()), visible_from_(table.visible_from_) {
      if (is_call) table.visible_from_ = first_;
    }
    scope(const scope&) = delete;
    scope& operator=(const scope&) = delete;
    ~scope() {
      for (; table_->locals_.size() > first_; table_->locals_.pop_back()) {
        table_->slots_[table_->locals_.back().name].local = table_->locals_.back().hidden;
      }
      table_->visible_from_ = visible_from_;
    }

   private:
    symbol_table* table_;
    std::size_t first_;
    std::size_t visible_from_;
  };

  // The pointer lasts until the next name is defined.
  [[nodiscard]] symbol* find(name_id name) {
    if (name >= slots_.size()) return nullptr;
    const slot& entry = slots_[name];
    if (entry.local > visible_from_) return &locals_[entry.local - 1].meaning;
    return entry.global == 0 ? nullptr : &globals_[entry.global - 1];
  }

  void define_global(name_id name, symbol meaning) {
    globals_.push_back(std::move(meaning));
    slot_of(name).global = globals_.size();
  }

  void define_local(name_id name, array value, bool has_variable = false) {
    locals_.push_back({name, slot_of(name).local, {std::move(value), 0, has_variable}});
    slots_[name].local = locals_.size();
  }

  // Candidates for a misspelt name.
  [[nodiscard]] std::vector<std::string_view> known(const syntax_tree& tree, bool called) {
    std::vector<std::string_view> names;
    for (name_id name = 0; name < slots_.size(); ++name) {
      const symbol* found = find(name);
      if (found == nullptr || (called && found->function == 0 && found->value.is_scalar())) continue;
      names.push_back(tree.names()[name]);
    }
    for (const builtin& each : builtins) {
      if (!called && each.arguments == 0) names.push_back(each.name);
    }
    return names;
  }

 private:
  // Positions count from 1, and 0 is none.
  struct slot {
    std::size_t global = 0;
    std::size_t local = 0;
  };
  struct local_symbol {
    name_id name = 0;
    std::size_t hidden = 0;
    symbol meaning;
  };

  slot& slot_of(name_id name) {
    if (name >= slots_.size()) slots_.resize(name + 1);
    return slots_[name];
  }

  std::vector<slot> slots_;
  std::vector<symbol> globals_;
  std::vector<local_symbol> locals_;
  std::size_t visible_from_ = 0;
};

}  // namespace veriroot::detail::reader
