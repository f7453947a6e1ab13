// Carries out the statements of a model, which fill in a problem.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include <veriroot/expression/problem.hpp>
#include <veriroot/expression/tape.hpp>
#include <veriroot/model/evaluator.hpp>
#include <veriroot/model/forecast.hpp>
#include <veriroot/model/section_parser.hpp>

namespace veriroot::detail {

struct complex_problem;

struct model_data {
  problem task;
  bool maximizes = false;  // the objective of `task` is then the negation of the one that was written
  std::vector<std::string> variables;
  std::vector<std::string> warnings;
  std::string name;
  std::uint64_t fingerprint = 0;  // of the words and signs, so layout, comments and encoding do not change it
  // Set before the reading. Its `task` is then over complex numbers, with sqrt(-1) for I, until `make_complex` is
  // called.
  bool is_complex = false;
  std::shared_ptr<const complex_problem> complex{};
};

namespace reader {

class builder {
 public:
  builder(source& in, dialect format, model_data& target)
      : in_(&in),
        format_(format),
        model_(&target),
        values_(in, tree_, target.task, target.is_complex),
        forecast_(tree_, values_.symbols(), values_.algebra()) {}

  // If it `minimizes`, a bare expression of the quick dialect is the objective.
  void read(bool minimizes = false) {
    section_parser statements(*in_, format_, tree_, minimizes);
    for (place start = tree_.size(), at = statements.next(); at != 0; start = tree_.size(), at = statements.next()) {
      try {
        foresee(start, at);
        carry_out(at);
      } catch (const std::invalid_argument& fault) {
        constexpr std::string_view prefix = "veriroot: ";
        const std::string_view cause = fault.what();
        in_->fail(values_.blamed(), std::string(cause.substr(cause.starts_with(prefix) ? prefix.size() : 0)));
      }
      if (tree_[at].kind != form::function) tree_.truncate(start);
    }
    warn_of_unused_aliases(0);
    if (model_->variables.empty()) in_->fail(0, "the model declares no variables");
    if (!model_->is_complex) algebra().powers().warn_of_negative_bases(*in_);
    model_->fingerprint = statements.fingerprint();
  }

 private:
  [[nodiscard]] scalar_algebra& algebra() { return values_.algebra(); }
  [[nodiscard]] graph& nodes() { return model_->task.nodes; }
  [[nodiscard]] std::string_view name_of(const syntax_node& here) const { return tree_.names()[here.name]; }

  // Only loops, sums and calls do more work than their text and their arrays show. The statement's nodes begin at
  // `start`.
  void foresee(place start, place statement) {
    has_functions_ = has_functions_ || tree_[statement].kind == form::function;
    bool repeats = has_functions_;
    for (place at = start; at < tree_.size() && !repeats; ++at) {
      repeats = tree_[at].kind == form::sum || tree_[at].kind == form::loop;
    }
    values_.blame(statement);
    if (repeats) algebra().foresee(forecast_.least_steps(statement));
  }

  void carry_out(place at) {
    const syntax_node& here = tree_[at];
    values_.met_variable();
    switch (here.kind) {
      case form::constant: return define(at, {declare_constant(here)});
      case form::variable: return define(at, {declare_variable(at), 0, true});
      case form::alias: return define(at, {values_.value(here.child), 0, values_.met_variable()});
      case form::function: return define(at, {{}, at});
      case form::loop: return run_loop(here);
      case form::relation: return declares_alias(here) ? declare_alias(here) : constrain(at);
      default: return set_objective(at);
    }
  }

  void define(place at, symbol meaning) {
    values_.blame(at);
    if (values_.symbols().find(tree_[at].name) != nullptr)
      reject(in_quotes(name_of(tree_[at])) + " is already declared");
    values_.symbols().define(tree_[at].name, std::move(meaning));
  }

  // The value after a declaration's shape. A scalar may stand for every entry.
  array fitting(extent shape, place at) {
    array given = values_.value(at);
    if (!given.is_scalar() && given.shape() != shape) reject_shapes(shape, given.shape());
    return given;
  }

  // Such a node is no constant of the graph, since it has no real value.
  [[nodiscard]] bool is_complex_constant(scalar x) {
    if (!model_->is_complex || x.kind != scalar::sort::node) return false;
    const auto is_variable = [this](node_id id) { return nodes()[id].kind == op::variable; };
    return std::ranges::none_of(walker_.under(nodes(), std::array{x.id}), is_variable);
  }

  // A complex value or rectangle stands as both of the bounds.
  variable_bounds bounds_of(scalar set) {
    return is_complex_constant(set) ? variable_bounds{set.id, set.id} : algebra().set_of(set);
  }

  array declare_constant(const syntax_node& here) {
    const extent shape = values_.shape(here.child);
    array given = fitting(shape, tree_[here.child].sibling);
    algebra().charge(static_cast<std::int64_t>(given.entries().size()));
    for (const scalar entry : given.entries()) {
      if (!is_complex_constant(entry)) algebra().require_constant(entry);
    }
    // "d = c" is the value of c, but "d in c" is any member of it.
    const bool is_same = given.shape() == shape && tree_[tree_[here.child].sibling].sign == '=';
    const auto copy = [&](std::int64_t i, std::int64_t j) { return algebra().independent_copy(given.at(i, j)); };
    array result = is_same ? given : array(algebra(), shape, copy);
    for (const scalar entry : result.entries()) algebra().note_name(entry);
    return result;
  }

  array declare_variable(place at) {
    const syntax_node& here = tree_[at];
    const extent shape = values_.shape(here.child);
    const std::int64_t room = most_variables - static_cast<std::int64_t>(model_->variables.size());
    if (shape.rows > room / shape.columns) reject("the variables pass the limit of " + std::to_string(most_variables));
    const place domain = tree_[here.child].sibling;
    const array bounds = domain == 0 ? array() : fitting(shape, domain);
    const bool indexed = tree_[here.child].child != 0;
    return {algebra(), shape, [&](std::int64_t i, std::int64_t j) {
              std::string name(name_of(here));
              algebra().charge(static_cast<std::int64_t>(name.size() / 8));
              if (indexed) {
                name.append("(").append(std::to_string(i + 1));
                name.append(shape.columns > 1 ? "," + std::to_string(j + 1) : "").append(")");
              }
              const variable_bounds ends = domain == 0 ? variable_bounds{} : bounds_of(bounds.at(i, j));
              return scalar{add_variable(std::move(name), ends)};
            }};
  }

  // A bound that depends on an unknown value becomes a side condition, within a box that is wide enough for any value.
  node_id add_variable(std::string name, variable_bounds ends) {
    const node_id variable = nodes().variable(model_->variables.size());
    variable_bounds conditions;
    const auto widen = [&](node_id& end, node_id& condition, bool is_lower) {
      if (!algebra().is_uncertain(end) || (model_->is_complex && ends.is_point())) return;
      if (model_->is_complex) reject("the bounds of a complex variable cannot depend on an interval constant");
      const interval<double> range = nodes()[condition = end].range;
      const double farthest = is_lower ? range.lower() : range.upper();
      end = std::isfinite(farthest) ? nodes().number(farthest) : no_node;
    };
    widen(ends.lower, conditions.lower, true);
    widen(ends.upper, conditions.upper, false);
    if (conditions.lower != no_node || conditions.upper != no_node) confine(variable, conditions);
    model_->task.variables.push_back(ends);
    model_->variables.push_back(std::move(name));
    return variable;
  }

  void run_loop(const syntax_node& here) {
    values_.repeat(here, [this](place first) {
      const std::size_t outer = aliases_.size();
      for (place at = first; at != 0; at = tree_[at].sibling) carry_out(at);
      warn_of_unused_aliases(outer);
    });
  }

  // In Minibex, "name = expression" among the constraints names the expression if the name is new.
  [[nodiscard]] bool declares_alias(const syntax_node& relation) {
    const syntax_node& left = tree_[relation.child];
    return format_ == dialect::minibex && left.kind == form::name && tree_[left.sibling].sign == '=' &&
           values_.symbols().find(left.name) == nullptr && find_builtin(name_of(left), false) == nullptr;
  }

  void declare_alias(const syntax_node& relation) {
    const syntax_node& left = tree_[relation.child];
    values_.symbols().define(left.name, {values_.value(left.sibling), 0, values_.met_variable()});
    aliases_.push_back(left);
  }

  // A misspelt variable on the left of '=' declares an alias, and the equation is lost.
  void warn_of_unused_aliases(std::size_t first) {
    for (std::size_t k = first; k < aliases_.size(); ++k) {
      if (values_.symbols().find(aliases_[k].name)->used || !in_->would_warn(aliases_[k].at)) continue;
      const std::string_view name = name_of(aliases_[k]);
      in_->warn(aliases_[k].at, in_quotes(name) +
                                    " is a new name, so this is an alias that is never used, and not an equation" +
                                    values_.advice_on(name, false));
    }
    aliases_.resize(first);
  }

  void constrain(place at) {
    const place right_side = tree_[tree_[at].child].sibling;
    const array left = values_.value(tree_[at].child);
    const array right = values_.value(right_side);
    values_.blame(at);
    const extent shape = common_shape(left, right);
    algebra().charge(shape.rows * shape.columns);
    const problem& task = model_->task;
    const std::size_t equations = task.equations.size();
    const std::size_t inequalities = task.inequalities.size();
    for (std::int64_t i = 0; i < shape.rows; ++i) {
      for (std::int64_t j = 0; j < shape.columns; ++j) {
        heed_limits(1);
        constrain(algebra().node_of(left.at(i, j)), tree_[right_side].sign, right.at(i, j));
      }
    }
    if (values_.met_variable()) return;
    for (const node_id id : std::span(task.equations).subspan(equations)) doubt_equation(id, at);
    for (const node_id id : std::span(task.inequalities).subspan(inequalities)) {
      if (nodes()[id].is_constant && nodes()[id].range.upper() <= 0) continue;
      in_->warn(tree_[at].at, "this condition has no variable, and unless it is true the model has no solution");
    }
  }

  // For an equation that names no variable. One that is false would only give "no root".
  void doubt_equation(node_id difference, place at) {
    if (difference == graph::zero) return;
    if (!nodes().is_nonzero_constant(difference)) {
      return in_->warn(tree_[at].at, "this equation has no variable, and unless it is true the model has no solution");
    }
    const syntax_node& left = tree_[tree_[at].child];
    const std::string cause = "this equation has no variable, and is false";
    if (left.kind != form::name) reject(cause);
    const bool is_own = values_.symbols().find(left.name) != nullptr;
    reject(cause + "; " + in_quotes(name_of(left)) + (is_own ? " already has a value" : " is built in, and is exact"));
  }

  void constrain(node_id left, char sign, scalar right) {
    if (model_->is_complex && sign != '=') {
      reject(std::string("complex numbers have no order, so only equations can constrain them") +
             (sign == 'm' ? "; give a variable its range where it is declared, or with --in" : ""));
    }
    if (sign == 'm') return confine(left, algebra().set_of(right));
    const node_id other = algebra().node_of(right);
    const bool turned = sign == tokens::at_least || sign == '>';
    const node_id difference = turned ? nodes().subtract(other, left) : nodes().subtract(left, other);
    (sign == '=' ? model_->task.equations : model_->task.inequalities).push_back(difference);
    if (sign != '<' && sign != '>') return;
    // This is -1 where the difference is below 0, and 1 elsewhere, so equality never counts as satisfying it.
    model_->task.inequalities.push_back(nodes().make(op::select, 1, difference, graph::minus_one, graph::one));
  }

  void confine(node_id value, variable_bounds ends) {
    problem& task = model_->task;
    if (ends.lower == no_node && ends.upper == no_node) {
      return task.inequalities.push_back(nodes().multiply(graph::zero, value));  // it must still be defined
    }
    if (ends.lower == ends.upper) return task.equations.push_back(nodes().subtract(value, ends.lower));
    if (ends.lower != no_node) task.inequalities.push_back(nodes().subtract(ends.lower, value));
    if (ends.upper != no_node) task.inequalities.push_back(nodes().subtract(value, ends.upper));
  }

  void set_objective(place at) {
    values_.blame(at);
    if (model_->task.objective != no_node) reject("several objectives are not supported");
    const node_id objective = algebra().node_of(values_.value(tree_[at].child).single());
    model_->maximizes = tree_[at].kind == form::maximization;
    model_->task.objective = model_->maximizes ? nodes().negate(objective) : objective;
  }

  source* in_;
  dialect format_;
  model_data* model_;
  syntax_tree tree_;
  evaluator values_;
  forecast forecast_;
  bool has_functions_ = false;
  std::vector<syntax_node> aliases_;
  subgraph_walker walker_;
};

// Without a dialect, the text decides. If the reading is abandoned, `target` keeps the variables declared so far.
inline void parse(std::string_view bytes, const std::string& name, std::optional<dialect> format, model_data& target) {
  source in(bytes, name);
  builder(in, format ? *format : guess_dialect(in), target).read();
  target.warnings = in.warnings();
  target.name = name;
}

inline model_data parse(std::string_view bytes, const std::string& name, std::optional<dialect> format) {
  model_data data;
  parse(bytes, name, format, data);
  return data;
}

}  // namespace reader
}  // namespace veriroot::detail
