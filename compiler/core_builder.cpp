#include "compiler/core_builder.h"

#include <algorithm>

#include "runtime/builtins/library.h"

namespace pupil::core {

Global* Builder::global(std::string_view name) {
  auto* global = arena_.make<Global>();
  global->name = name;
  global->index = static_cast<std::uint32_t>(module_.globals.size());
  module_.globals.push_back(global);
  return global;
}

Expression* Builder::constant(const Syntax& datum) {
  auto* node = make<Constant>(datum);
  node->datum = &datum;
  return node;
}

Expression* Builder::literal(const Syntax& source, Syntax::Kind kind, std::int64_t integer) {
  auto* datum = arena_.make<Syntax>();
  datum->kind = kind;
  datum->position = source.position;
  datum->integer = integer;
  return constant(*datum);
}

Expression* Builder::boolean(const Syntax& source, bool truth) {
  return literal(source, Syntax::Kind::Boolean, truth ? 1 : 0);
}

Expression* Builder::integer(const Syntax& source, std::int64_t n) {
  return literal(source, Syntax::Kind::Integer, n);
}

Expression* Builder::null(const Syntax& source) { return literal(source, Syntax::Kind::List, 0); }

Expression* Builder::absent(const Syntax& source) {
  if (absent_ == nullptr) {
    absent_ = &constructed(source, Library::instance().get(Vocabulary::Internal, "%absent"));
  }
  auto* node = make<Constant>(source);
  node->datum = absent_;
  return node;
}

Syntax& Builder::constructed(const Syntax& source, const Builtin& maker, SyntaxSpan arguments) {
  const std::span<const Syntax*> items = arena_.array<const Syntax*>(1 + arguments.size());
  items[0] = integer(source, maker.index)->source;
  std::copy(arguments.begin(), arguments.end(), items.begin() + 1);
  Syntax& datum = *arena_.make<Syntax>(source);
  datum.kind = Syntax::Kind::Constructed;
  datum.dotted = false;
  datum.size = static_cast<std::uint32_t>(items.size());
  datum.children = items.data();
  return datum;
}

Expression* Builder::text(const Syntax& source, std::string_view text) {
  auto* datum = arena_.make<Syntax>();
  datum->kind = Syntax::Kind::Text;
  datum->position = source.position;
  datum->characters = arena_.copy(text).data();
  datum->size = static_cast<std::uint32_t>(text.size());
  return constant(*datum);
}

Expression* Builder::reference(const Syntax& source, Variable* variable) {
  auto* node = make<LocalRef>(source);
  node->variable = variable;
  return node;
}

Expression* Builder::reference(const Syntax& source, Global* global) {
  auto* node = make<GlobalRef>(source);
  node->global = global;
  return node;
}

Expression* Builder::reference(const Syntax& source, const Builtin& builtin) {
  auto* node = make<BuiltinRef>(source);
  node->builtin = &builtin;
  return node;
}

Call* Builder::call(const Syntax& source, Expression* function, std::span<Expression*> arguments) {
  auto* node = make<Call>(source);
  node->function = function;
  node->arguments = arguments;
  return node;
}

Call* Builder::call(const Syntax& source, Expression* function,
                    std::initializer_list<Expression*> arguments) {
  return call(source, function, arena_.copy(arguments));
}

Call* Builder::call(const Syntax& source, const Builtin& builtin,
                    std::initializer_list<Expression*> arguments) {
  return call(source, reference(source, builtin), arguments);
}

Conditional* Builder::branch(const Syntax& source, Expression* test, Expression* result,
                             Expression* otherwise) {
  auto* node = make<Conditional>(source);
  node->clauses = arena_.copy({Clause{test, result}});
  node->otherwise = otherwise;
  return node;
}

Sequence* Builder::sequence(const Syntax& source, std::initializer_list<Expression*> expressions) {
  auto* node = make<Sequence>(source);
  node->expressions = arena_.copy(expressions);
  return node;
}

Let* Builder::let(const Syntax& source, std::initializer_list<Binding> bindings, Expression* body) {
  auto* node = make<Let>(source);
  node->bindings = arena_.copy(bindings);
  node->body = body;
  return node;
}

Lambda* Builder::lambda(const Syntax& source, std::span<Variable*> parameters, Expression* body) {
  auto* node = make<Lambda>(source);
  node->parameters = parameters;
  node->body = body;
  return node;
}

Let* Builder::loop(const Syntax& source, Variable* self, Lambda* function,
                   std::span<Expression*> initial) {
  Let* node = let(source, {{self, function}}, call(source, reference(source, self), initial));
  node->spelling = Spelling::NamedLet;
  node->recursive = true;
  return node;
}

void Builder::add_form(FormKind kind, const Syntax& source, Expression* body) {
  module_.forms.push_back({kind, &source, arena_.copy({lambda(source, {}, body)}), nullptr});
}

void Builder::add_definition(const Syntax& source, Global* global, Expression* value) {
  if (auto* function = value->as<Lambda>()) {
    module_.forms.push_back({FormKind::Function, &source, arena_.copy({function}), global});
    return;
  }
  auto* definition = make<SetGlobal>(source);
  definition->global = global;
  definition->value = value;
  definition->defines = true;
  add_form(FormKind::Definition, source, definition);
  module_.forms.back().global = global;
}

}  // namespace pupil::core
