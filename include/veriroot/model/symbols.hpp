// What each name stands for.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>
#include <veriroot/model/arrays.hpp>
#include <veriroot/model/syntax.hpp>

namespace veriroot::detail::reader {

struct symbol {
  array value;
  place function = 0;         // its definition, if it is one
  bool has_variable = false;  // as it was written, even if the variable drops out
  bool used = false;
  bool running = false;
};

// A name is global if it is defined outside every scope. A local name hides a global one. A function sees its own local
// names, and never those of its caller.
template <class Meaning>
class name_table {
 public:
  // Local names last as long as this does.
  class scope {
   public:
    scope(name_table& table, bool is_call)
        : table_(&table), first_(table.entries_.size()), visible_from_(table.visible_from_) {
      if (is_call) table.visible_from_ = first_;
      ++table.open_scopes_;
    }
    scope(const scope&) = delete;
    scope& operator=(const scope&) = delete;
    ~scope() {
      for (; table_->entries_.size() > first_; table_->entries_.pop_back()) {
        table_->slots_[table_->entries_.back().name].latest = table_->entries_.back().hidden;
      }
      table_->visible_from_ = visible_from_;
      --table_->open_scopes_;
    }

   private:
    name_table* table_;
    std::size_t first_;
    std::size_t visible_from_;
  };

  [[nodiscard]] int open_scopes() const { return open_scopes_; }

  // The pointer lasts until the next name is defined.
  [[nodiscard]] Meaning* find(name_id name) {
    if (name >= slots_.size()) return nullptr;
    const std::size_t at = slots_[name].latest > visible_from_ ? slots_[name].latest : slots_[name].global;
    return at == 0 ? nullptr : &entries_[at - 1].meaning;
  }

  void define(name_id name, Meaning meaning) {
    if (name >= slots_.size()) slots_.resize(name + 1);
    entries_.push_back({name, slots_[name].latest, std::move(meaning)});
    slots_[name].latest = entries_.size();
    if (open_scopes_ == 0) slots_[name].global = entries_.size();
  }

 private:
  // Positions count from 1, and 0 is none.
  struct slot {
    std::size_t global = 0;
    std::size_t latest = 0;
  };
  struct entry {
    name_id name = 0;
    std::size_t hidden = 0;
    Meaning meaning;
  };

  std::vector<slot> slots_;
  std::vector<entry> entries_;
  std::size_t visible_from_ = 0;
  int open_scopes_ = 0;
};

using symbol_table = name_table<symbol>;

}  // namespace veriroot::detail::reader
