// The core tree, which every language lowers to. Names are resolved and macros are gone. Nodes live
// in the arena, and form a tree: the passes rewrite them in place, so none may be shared.
//
// Operands are evaluated left to right, a call's function first. Each Variable is bound by exactly
// one Lambda or Let. A front end fills in only the fields above a "for the passes" line.
#pragma once

#include <span>
#include <vector>

#include "compiler/syntax.h"
#include "runtime/builtins/builtin.h"
#include "vm/bytecode/program.h"

namespace pupil::core {

struct Lambda;
struct Expression;

struct Variable {
  std::string_view name;

  // For the passes.
  std::uint32_t uses = 0;   // references, calls included
  std::uint32_t calls = 0;  // references that call it with the right number of arguments
  bool assigned = false;
  bool checked = false;  // it may be read before its definition has run
  bool boxed = false;
  bool shown = false;       // the printed form of some function has it
  bool pending = false;     // the walk has not reached its definition
  Lambda* owner = nullptr;  // the function whose frame holds it
  Lambda* known = nullptr;  // the function that it always holds
  Expression* replacement = nullptr;
  std::int32_t location = -1;  // its register in the function being generated
  std::uint32_t mark = 0;
};

struct Global {
  std::string_view name;
  std::string_view note;  // these five are as in pupil::Global
  bool imported = false;
  bool exported = false;
  bool broken = false;
  const Builtin* builtin = nullptr;
  std::uint32_t index = 0;  // in Module::globals, and in the Program

  // For the passes.
  std::uint32_t assignments = 0;  // definitions included
  Lambda* known = nullptr;
  std::uint32_t ready_from = 0;  // the first form whose code can only run after its definition
};

enum class Node : std::uint8_t {
  Constant,
  BuiltinRef,
  LocalRef,
  GlobalRef,
  SetLocal,
  SetGlobal,
  Conditional,
  Logical,
  Lambda,
  Call,
  Sequence,
  Let,
  Derived,
};

// How the source wrote a node, which only the tracer asks.
enum class Spelling : std::uint8_t {
  Plain,  // the node's usual form: `if`, `lambda`, `let`, `begin`, a call
  FlatIf,
  Cond,
  When,
  Unless,
  Fun,
  LetStar,
  Letrec,
  LetrecStar,
  NamedLet,  // a recursive Let of one function, whose body calls it with the initial values
  With,
  Body,  // a Let of a body's internal definitions, or a Sequence of a body's expressions
  // A Call whose function is of no interest, and whose arguments are:
  ListOf,             // the sequence, a Lambda for the body, and perhaps one for the condition
  Accumulate,         // the start, the sequence, and a Lambda of the total and an element
  AccumulateSeveral,  // the same, but the Lambda takes each part of the total
};

struct Expression {
  Node node = Node::Constant;
  Spelling spelling = Spelling::Plain;
  const Syntax* source = nullptr;  // never null; generated code names the form that it came from

  template <typename Type>
  Type* as() {
    return node == Type::kind ? static_cast<Type*>(this) : nullptr;
  }
  template <typename Type>
  const Type* as() const {
    return node == Type::kind ? static_cast<const Type*>(this) : nullptr;
  }
};

// A literal or a quoted datum, where names are symbols. No datum means the void value.
struct Constant : Expression {
  static constexpr Node kind = Node::Constant;
  const Syntax* datum = nullptr;
};

// A built-in function or constant.
struct BuiltinRef : Expression {
  static constexpr Node kind = Node::BuiltinRef;
  const Builtin* builtin = nullptr;
};

struct LocalRef : Expression {
  static constexpr Node kind = Node::LocalRef;
  Variable* variable = nullptr;
};

struct GlobalRef : Expression {
  static constexpr Node kind = Node::GlobalRef;
  Global* global = nullptr;
};

// Both kinds of assignment give the void value.
struct SetLocal : Expression {
  static constexpr Node kind = Node::SetLocal;
  Variable* variable = nullptr;
  Expression* value = nullptr;
};

struct SetGlobal : Expression {
  static constexpr Node kind = Node::SetGlobal;
  Global* global = nullptr;
  Expression* value = nullptr;
  bool defines = false;  // otherwise the global must be defined already
};

struct Clause {
  Expression* test = nullptr;
  Expression* result = nullptr;  // null: the value of the test
};

// The result of the first clause whose test is not #false.
struct Conditional : Expression {
  static constexpr Node kind = Node::Conditional;
  std::span<Clause> clauses;
  Expression* otherwise = nullptr;  // null: the void value
  const Builtin* check = nullptr;   // if set, a RequireBoolean built-in that each test must pass
};

// `and` or `or`, with any number of operands.
struct Logical : Expression {
  static constexpr Node kind = Node::Logical;
  bool is_and = false;
  std::span<Expression*> operands;
  const Builtin* check = nullptr;  // as in Conditional, for every operand
};

struct Lambda : Expression {
  static constexpr Node kind = Node::Lambda;
  std::string_view name;
  std::span<Variable*> parameters;
  bool has_rest = false;  // the last parameter is a list of the remaining arguments
  Expression* body = nullptr;
  // In a language that prints a function as its code: that code (see Routine), and the outer
  // variables that its holes stand for.
  std::string_view printed_form;
  std::span<Variable*> shown;
  std::uint32_t optional = 0;  // these two are as in pupil::Function
  std::string_view keywords;
  bool is_primitive = false;  // the tracer calls it in one step, as it does a built-in

  // For the passes.
  enum class Strategy : std::uint8_t {
    Closure,  // it is used as a value
    Lifted,   // it is only ever called, so callers pass its captures and no closure is made
    Loop,     // its calls all return to one place, so they are jumps within its owner's frame
  };
  Strategy strategy = Strategy::Closure;
  std::span<Variable*> captures;  // starting with `shown`
  std::int32_t function = -1;     // its index in the Program
  std::int32_t head = -1;         // the label that its calls of itself jump to
  enum class Progress : std::uint8_t { Untouched, Started, Simplified };
  Progress progress = Progress::Untouched;
};

struct Call : Expression {
  static constexpr Node kind = Node::Call;
  Expression* function = nullptr;
  std::span<Expression*> arguments;

  // For the passes.
  Lambda* known = nullptr;   // the callee, if it is certain and takes these arguments
  bool is_fallback = false;  // of a loop that stands for this built-in, so it must stay a call
};

// At least one expression; the last gives the value.
struct Sequence : Expression {
  static constexpr Node kind = Node::Sequence;
  std::span<Expression*> expressions;
};

struct Binding {
  Variable* variable = nullptr;  // null: an expression among definitions, run for its effects
  Expression* value = nullptr;
};

// Binds in order. Names are resolved already, so `let` and `let*` are the same node. If it is
// recursive, values may also refer to their own and later variables, as in `letrec*`.
struct Let : Expression {
  static constexpr Node kind = Node::Let;
  std::span<Binding> bindings;
  Expression* body = nullptr;
  bool recursive = false;
};

// Means the same as `meaning`, and tells the tracer that the source was another form: a macro use,
// or a form such as `do`, `quasiquote` or `list-of`. Only a traceable compilation needs it.
struct Derived : Expression {
  static constexpr Node kind = Node::Derived;
  Expression* meaning = nullptr;
  bool is_macro_use = false;
};

// What a `step` form asks for. Its functions are the stepped expressions, then `hidden_calls`.
struct StepOptions {
  std::uint32_t expression_count = 0;
  bool waits = false;  // `step` rather than `steps`
  bool hide_if_conditions = false;
  bool hide_if_introduction = false;
  std::span<Global*> hidden_functions;
  std::span<Lambda*> hidden_calls;  // each body is a Call of a GlobalRef with literal arguments
};

// One top-level form; see FormKind. Each function is a Lambda that refers to no outer variable.
struct Form {
  FormKind kind = FormKind::Command;
  const Syntax* source = nullptr;
  std::span<Lambda*> functions;
  Global* global = nullptr;
  const StepOptions* step = nullptr;
  bool in_submodule = false;
};

// A whole program, with everything that it requires, in the order in which it runs.
struct Module {
  Language language = {};
  std::vector<Form> forms;
  std::vector<Global*> globals;
  std::vector<image::Picture> pictures;
  // The top-level names, in the main file and the submitted files, that are not mere variables.
  std::vector<std::string> macros;
  std::vector<std::string> structures;
};

}  // namespace pupil::core
