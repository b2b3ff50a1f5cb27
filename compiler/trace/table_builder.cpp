#include "compiler/trace/table_builder.h"

#include <algorithm>

#include "compiler/analysis/shapes.h"
#include "compiler/trace/rewritten.h"
#include "runtime/builtins/library.h"

namespace pupil {
namespace {

using core::Spelling;
using trace::Notation;
using trace::Shape;

bool has_word(const Syntax& form, std::size_t index, std::string_view word) {
  return form.is_list() && form.size > index && form[index].is_name(word);
}

std::uint8_t bit_if(bool chosen, Notation choice) {
  return chosen ? static_cast<std::uint8_t>(choice) : std::uint8_t{0};
}

// Whether the first of the clauses, which start at `index`, is in square brackets.
std::uint8_t clause_notation(const Syntax& clauses, std::size_t index) {
  return bit_if(clauses.is_list() && clauses.size > index && clauses[index].bracket == '[',
                Notation::SquareClauses);
}

std::uint8_t loop_notation(const Syntax& form, Shape shape) {
  const auto first_clause = [&]() -> const Syntax* {
    if (!form.is_list()) return nullptr;
    for (const Syntax* part : form.items()) {
      if (part->is_headed_by("each") || (shape != Shape::ListOf && part->is_headed_by("with"))) {
        return part;
      }
    }
    return nullptr;
  }();
  return bit_if(has_word(form, 2, "for"), Notation::ForWord) |
         bit_if(has_word(form, 4, "in"), Notation::InWord) |
         bit_if(first_clause != nullptr && first_clause->is_headed_by("each"), Notation::EachFirst);
}

Shape shape_of(const core::Conditional& conditional) {
  const bool is_simple =
      conditional.clauses.size() == 1 && conditional.clauses[0].result != nullptr;
  const bool has_otherwise = conditional.otherwise != nullptr;
  if (conditional.spelling == Spelling::FlatIf) return Shape::FlatIf;
  if (conditional.spelling == Spelling::Cond || !is_simple) return Shape::Cond;
  if (conditional.spelling == Spelling::When && !has_otherwise) return Shape::When;
  if (conditional.spelling == Spelling::Unless && has_otherwise) return Shape::Unless;
  return Shape::If;
}

bool is_named_let(const core::Let& let) {
  if (let.bindings.size() != 1) return false;
  const auto* function = let.bindings[0].value->as<core::Lambda>();
  const auto* call = let.body->as<core::Call>();
  return function != nullptr && call != nullptr && !function->has_rest &&
         call->arguments.size() == function->parameters.size();
}

Shape shape_of(const core::Let& let) {
  const bool has_commands =
      std::any_of(let.bindings.begin(), let.bindings.end(),
                  [](const core::Binding& b) { return b.variable == nullptr; });
  if (has_commands || let.spelling == Spelling::Body) return Shape::Definitions;
  if (let.spelling == Spelling::With) return Shape::With;
  if (let.spelling == Spelling::Letrec) return Shape::Letrec;
  if (let.spelling == Spelling::NamedLet && is_named_let(let)) return Shape::NamedLet;
  if (let.recursive || let.spelling == Spelling::LetrecStar) return Shape::LetrecStar;
  return let.spelling == Spelling::LetStar ? Shape::LetStar : Shape::Let;
}

Shape shape_of(const core::Call& call) {
  switch (call.spelling) {
    case Spelling::ListOf: return Shape::ListOf;
    case Spelling::Accumulate: return Shape::Accumulate;
    case Spelling::AccumulateSeveral: return Shape::AccumulateSeveral;
    default: return Shape::Call;
  }
}

std::uint8_t primitive_notation(const core::Lambda& lambda) {
  const auto* call = lambda.is_primitive ? lambda.body->as<core::Call>() : nullptr;
  const Builtin* builtin = call != nullptr ? core::builtin_callee(*call) : nullptr;
  return bit_if(lambda.is_primitive || is_rewritten(*lambda.body), Notation::Primitive) |
         bit_if(builtin != nullptr && builtin->primitive == Primitive::MakeStructure,
                Notation::Constructor);
}

std::string stem_of(std::string_view path) {
  const std::string_view file = path.substr(path.rfind('/') + 1);
  return std::string(file.substr(0, file.rfind('.')));
}

}  // namespace

TableBuilder::TableBuilder(const Compilation& compilation, ConstantPool& constants)
    : compilation_(compilation), language_(compilation.module.language), constants_(constants) {
  for (const core::Global* global : compilation.module.globals) {
    if (global->exported) exported_names_.insert(global->name);
  }
}

std::uint32_t TableBuilder::add_function(const core::Lambda& lambda) {
  const std::uint32_t node = add(lambda);
  return tables_.nodes[node].operand;
}

std::optional<std::uint32_t> TableBuilder::node_of(const core::Expression& expression) const {
  const auto found = nodes_.find(&expression);
  return found == nodes_.end() ? std::nullopt : std::optional(found->second);
}

std::uint32_t TableBuilder::variable_of(const core::Variable& variable) {
  const auto [entry, is_new] =
      variables_.try_emplace(&variable, static_cast<std::uint32_t>(tables_.variables.size()));
  if (is_new) {
    trace::Variable& added = tables_.variables.emplace_back();
    added.name = variable.name.empty() ? "temporary" : trace::spelling_of(variable.name);
    added.assigned = variable.assigned;
  }
  return entry->second;
}

std::uint32_t TableBuilder::add_node(Shape shape, std::size_t children, std::uint32_t operand,
                                     std::string_view text) {
  trace::Node& node = tables_.nodes.emplace_back();
  node.shape = shape;
  node.child_count = static_cast<std::uint32_t>(children);
  node.operand = operand;
  node.text = text;
  return static_cast<std::uint32_t>(tables_.nodes.size() - 1);
}

std::uint32_t TableBuilder::add(const core::Expression& expression) {
  if (const auto* derived = expression.as<core::Derived>()) {
    if (source_nodes_ > limits::traced_macro_source) return add(*derived->meaning);
  }
  if (derived_depth_ > 0 && expression.node <= core::Node::GlobalRef)
    leaves_.push_back(&expression);
  const std::uint32_t node = describe(expression);
  nodes_[&expression] = node;
  if (is_rewritten(expression)) {
    expressible_ = false;
    if (expression.node != core::Node::Lambda) set_hidden(node, true);
  }
  return node;
}

void TableBuilder::set_hidden(std::uint32_t node, bool is_hidden) {
  std::uint8_t& notation = tables_.nodes[node].notation;
  notation = static_cast<std::uint8_t>((notation & ~bit_if(true, Notation::Primitive)) |
                                       bit_if(is_hidden, Notation::Primitive));
}

std::uint32_t TableBuilder::describe(const core::Expression& expression) {
  switch (expression.node) {
    case core::Node::Constant: {
      const std::int32_t constant = constants_.datum(expression.as<core::Constant>()->datum);
      return add_node(Shape::Constant, 0, static_cast<std::uint32_t>(constant));
    }
    case core::Node::BuiltinRef:
      expressible_ = expressible_ && can_express(*expression.as<core::BuiltinRef>());
      return add_builtin(*expression.as<core::BuiltinRef>());
    case core::Node::LocalRef: return add_local(*expression.as<core::LocalRef>()->variable);
    case core::Node::GlobalRef:
      return add_global(*expression.as<core::GlobalRef>()->global, *expression.source);
    case core::Node::SetLocal: {
      const std::uint32_t node = add_node(Shape::Assign, 2);
      add_local(*expression.as<core::SetLocal>()->variable);
      add(*expression.as<core::SetLocal>()->value);
      return node;
    }
    case core::Node::SetGlobal: {
      const auto& assignment = *expression.as<core::SetGlobal>();
      const std::uint32_t node = add_node(assignment.defines ? Shape::Define : Shape::Assign, 2);
      add_global(*assignment.global, *expression.source);
      add(*assignment.value);
      return node;
    }
    case core::Node::Conditional: return add_conditional(*expression.as<core::Conditional>());
    case core::Node::Logical: {
      const auto& logical = *expression.as<core::Logical>();
      return add_series(logical.is_and ? Shape::And : Shape::Or, logical.operands);
    }
    case core::Node::Sequence:
      return add_series(expression.spelling == Spelling::Body ? Shape::Body : Shape::Begin,
                        expression.as<core::Sequence>()->expressions);
    case core::Node::Lambda: return add_lambda(*expression.as<core::Lambda>());
    case core::Node::Call: return add_call(*expression.as<core::Call>());
    case core::Node::Let: return add_let(*expression.as<core::Let>());
    case core::Node::Derived: break;
  }
  return add_derived(*expression.as<core::Derived>());
}

std::uint32_t TableBuilder::add_builtin(const core::BuiltinRef& reference) {
  const Builtin& builtin = *reference.builtin;
  const auto constant = static_cast<std::uint32_t>(constants_.builtin(builtin));
  const std::string_view spelling = reference.source->is_name() ? reference.source->name->text : "";
  const bool is_variable = builtin.is_constant && !spelling.empty();
  return add_node(is_variable ? Shape::NamedConstant : Shape::Constant, 0, constant, spelling);
}

std::uint32_t TableBuilder::add_local(const core::Variable& variable) {
  return add_node(Shape::Local, 0, variable_of(variable));
}

std::uint32_t TableBuilder::add_global(const core::Global& global, const Syntax& source) {
  std::string name(source.is_name() ? source.name->text : global.name);
  if (name == global.name && is_overshadowed(global)) {
    const std::uint32_t file = source.position.file;
    if (file != 0) name = stem_of(compilation_.sources[file].name) + ":" + name;
    if (file == 0 && !record_of(language_).steps.redefines_names) name += "_1";
  }
  return add_node(Shape::Global, 0, global.index, trace::spelling_of(name));
}

// Whether a global is private to a required file or a macro, and its name means something else to
// the main file.
bool TableBuilder::is_overshadowed(const core::Global& global) const {
  if (global.exported || global.imported || global.builtin != nullptr) return false;
  return exported_names_.contains(global.name) ||
         (record_of(language_).steps.has_every_builtin && find_builtin(language_, global.name));
}

std::uint32_t TableBuilder::add_conditional(const core::Conditional& conditional) {
  const std::size_t last = conditional.otherwise != nullptr ? 1 : 0;
  const std::uint32_t node = add_node(shape_of(conditional), 2 * conditional.clauses.size() + last);
  tables_.nodes[node].notation = clause_notation(*conditional.source, 1);
  for (const core::Clause& clause : conditional.clauses) {
    add(*clause.test);
    clause.result != nullptr ? add(*clause.result) : add_node(Shape::TestValue);
  }
  if (conditional.otherwise == nullptr) return node;
  const bool was_expressible = expressible_;
  const std::uint32_t otherwise = add(*conditional.otherwise);
  // Where a `cond` must have a true question, the compiler adds the call that says so.
  if (conditional.spelling == Spelling::Cond && conditional.check != nullptr &&
      conditional.otherwise->source == conditional.source) {
    set_hidden(otherwise, true);
    expressible_ = was_expressible;
  }
  return node;
}

std::uint32_t TableBuilder::add_series(Shape shape,
                                       std::span<core::Expression* const> expressions) {
  const std::uint32_t node = add_node(shape, expressions.size());
  for (const core::Expression* expression : expressions) add(*expression);
  return node;
}

std::uint32_t TableBuilder::add_lambda(const core::Lambda& lambda) {
  const std::uint32_t node = add_node(lambda.spelling == Spelling::Fun ? Shape::Fun : Shape::Lambda,
                                      1, static_cast<std::uint32_t>(lambdas_.size()));
  const bool has_header =
      record_of(language_).has_fun ? !lambda.name.empty() : lambda.source->is_headed_by("define");
  tables_.nodes[node].notation = bit_if(lambda.source->is_headed_by("λ"), Notation::GreekLambda) |
                                 bit_if(has_header, Notation::Header) | primitive_notation(lambda);
  if (lambda.is_primitive) expressible_ = false;
  for (const core::Variable* parameter : lambda.parameters) {
    tables_.nodes[node].variables.push_back(variable_of(*parameter));
  }
  lambdas_.push_back(&lambda);
  trace::Twin& twin = tables_.twins.emplace_back();
  twin.lambda = node;
  for (const core::Variable* capture : lambda.captures) {
    twin.captures.push_back(variable_of(*capture));
  }
  const std::uint32_t body = add(*lambda.body);
  // The tracer would enter a hidden body, to look for a part of the program in it.
  if (lambda.is_primitive && lambda.body->node != core::Node::Lambda) set_hidden(body, false);
  return node;
}

std::uint32_t TableBuilder::add_call(const core::Call& call) {
  const Shape shape = shape_of(call);
  const std::uint32_t node = add_node(shape, 1 + call.arguments.size());
  if (shape != Shape::Call) tables_.nodes[node].notation = loop_notation(*call.source, shape);
  add(*call.function);
  for (const core::Expression* argument : call.arguments) add(*argument);
  return node;
}

std::uint32_t TableBuilder::add_let(const core::Let& let) {
  const Shape shape = shape_of(let);
  const std::uint32_t node = add_node(shape, let.bindings.size() + 1);
  const std::size_t bindings = shape == Shape::NamedLet ? 2 : 1;
  if (let.source->is_list() && let.source->size > bindings) {
    tables_.nodes[node].notation = clause_notation((*let.source)[bindings], 0);
  }
  for (const core::Binding& binding : let.bindings) {
    const std::uint32_t variable =
        binding.variable != nullptr ? variable_of(*binding.variable) : trace::none;
    tables_.nodes[node].variables.push_back(variable);
    if (variable == trace::none || !is_recursive(shape)) continue;
    tables_.variables[variable].recursive = true;
    tables_.variables[variable].names_function = binding.value->node == core::Node::Lambda;
  }
  for (const core::Binding& binding : let.bindings) add(*binding.value);
  add(*let.body);
  return node;
}

}  // namespace pupil
