#pragma once

#include <initializer_list>

#include "compiler/arena.h"
#include "compiler/core.h"

namespace pupil::core {

// Makes nodes of the core tree. `source` is the form that each is blamed on.
class Builder {
 public:
  Builder(Arena& arena, Module& module) : arena_(arena), module_(module) {}

  // A node whose fields the caller fills in.
  template <typename Type>
  Type* make(const Syntax& source, Spelling spelling = Spelling::Plain) {
    Type* node = arena_.make<Type>();
    node->node = Type::kind;
    node->spelling = spelling;
    node->source = &source;
    return node;
  }

  Variable* variable(std::string_view name) { return arena_.make<Variable>(name); }
  Global* global(std::string_view name);

  Expression* constant(const Syntax& datum);
  Expression* void_constant(const Syntax& source) { return make<Constant>(source); }
  Expression* boolean(const Syntax& source, bool truth);
  Expression* integer(const Syntax& source, std::int64_t n);
  Expression* text(const Syntax& source, std::string_view text);
  Expression* null(const Syntax& source);
  // What an optional parameter holds if its argument is left out.
  Expression* absent(const Syntax& source);
  // The datum for what a built-in without effects gives for these data, or for a built-in constant.
  Syntax& constructed(const Syntax& source, const Builtin& maker, SyntaxSpan arguments = {});

  Expression* reference(const Syntax& source, Variable* variable);
  Expression* reference(const Syntax& source, Global* global);
  Expression* reference(const Syntax& source, const Builtin& builtin);

  Call* call(const Syntax& source, Expression* function, std::span<Expression*> arguments);
  Call* call(const Syntax& source, Expression* function,
             std::initializer_list<Expression*> arguments);
  Call* call(const Syntax& source, const Builtin& builtin,
             std::initializer_list<Expression*> arguments);
  Conditional* branch(const Syntax& source, Expression* test, Expression* result,
                      Expression* otherwise);
  Sequence* sequence(const Syntax& source, std::initializer_list<Expression*> expressions);
  Let* let(const Syntax& source, std::initializer_list<Binding> bindings, Expression* body);
  Lambda* lambda(const Syntax& source, std::span<Variable*> parameters, Expression* body);
  // Binds `self` to `function` and calls it, as a named `let` does.
  Let* loop(const Syntax& source, Variable* self, Lambda* function, std::span<Expression*> initial);

  // Adds a form that runs `body`.
  void add_form(FormKind kind, const Syntax& source, Expression* body);
  // Adds a form of kind Function if the value is a Lambda, and otherwise a Definition.
  void add_definition(const Syntax& source, Global* global, Expression* value);

 private:
  Expression* literal(const Syntax& source, Syntax::Kind kind, std::int64_t integer);

  Arena& arena_;
  Module& module_;
  const Syntax* absent_ = nullptr;
};

}  // namespace pupil::core
