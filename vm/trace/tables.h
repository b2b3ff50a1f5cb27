// The trace tables of a program: its source expressions as trees, and the twin of each function.
//
// A twin is a function compiled with no optimisation. Every expression in it has a register of its
// own, and its code lies between two Yield instructions that name its node:
//
//   Yield r, node, Enter
//     ...the operands of a call, each in the same way...
//   Yield r, node, Ready     only in a call
//     ...the call...
//   Yield r, node, Done      r holds the value
//
// Run from start to end, a twin does what its function does. As no two expressions share a
// register, the operands of a call may also be run in turns, each from where it last stopped.
#pragma once

#include <limits>
#include <string>
#include <vector>

#include "vm/bytecode/program.h"
#include "vm/trace/step_form.h"

namespace pupil::trace {

inline constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

// Bytecode files store the numbers of both these enumerations.
enum class Event : std::uint8_t { Enter, Ready, Done };

enum class Shape : std::uint8_t {
  Constant,       // the operand is a constant; there is a text if the source names a built-in
  NamedConstant,  // the same, but a variable to the reader, such as `pi`
  Local,          // the operand is a variable
  Global,         // the operand is a global
  Assign,         // the target and the value
  Define,         // the same, at top level

  // Tests and results in turn, and perhaps a last result that has no test.
  If,
  FlatIf,
  Cond,
  When,
  Unless,
  TestValue,  // the result of a clause that has only a test

  And,
  Or,
  Begin,
  Body,  // a Begin that the source left implicit

  // The body. The operand is a twin, and the variables are the parameters.
  Lambda,
  Fun,

  // The function, then the arguments. For the last three, see core::Spelling.
  Call,
  ListOf,
  Accumulate,
  AccumulateSeveral,

  // A value for each of the variables, then the body. From Letrec on, they are recursive.
  Let,
  LetStar,
  Letrec,
  LetrecStar,
  NamedLet,
  With,
  Definitions,

  // The meaning, then the source as Words and Groups. The variables are those that it binds.
  Derived,
  Opaque,  // a Derived whose meaning the language cannot express; see Node::has_subject
  Word,
  Group,  // the text is an opening bracket, or a prefix such as a quote
};

constexpr bool is_conditional(Shape shape) { return shape >= Shape::If && shape <= Shape::Unless; }
constexpr bool is_lambda(Shape shape) { return shape == Shape::Lambda || shape == Shape::Fun; }
constexpr bool is_let(Shape shape) { return shape >= Shape::Let && shape <= Shape::Definitions; }
constexpr bool is_recursive(Shape shape) { return is_let(shape) && shape >= Shape::Letrec; }

// Choices of notation that the source made. Bytecode files store these bits.
enum class Notation : std::uint8_t {
  SquareClauses = 1,  // bindings and clauses are in square brackets
  GreekLambda = 2,
  Header = 4,         // a function is defined as (define (f x) ...)
  ForWord = 8,        // `for` in place of `:`
  InWord = 16,        // `in` in place of `∈`
  EachFirst = 32,     // the [each ...] clause comes first
  Primitive = 64,     // its code is not to be shown; a call of such a function is one step
  Constructor = 128,  // and a call of it is the way in which its result is written
};

struct Node {
  Shape shape = Shape::Constant;
  std::uint8_t notation = 0;
  std::uint32_t operand = 0;
  std::string text;
  std::vector<std::uint32_t> variables;  // `none` for an expression among definitions
  std::uint32_t child_count = 0;         // the nodes are in preorder

  // The rest is worked out when the tables are decoded.
  std::vector<const Node*> children;
  const Node* end = nullptr;      // one past its last descendant
  std::uint32_t function = none;  // the twin that holds its code
  std::uint32_t result = none;    // its register
  std::uint32_t enter = none;     // the offsets of its Yield instructions
  std::uint32_t ready = none;
  std::uint32_t done = none;

  bool has(Notation choice) const { return (notation & static_cast<std::uint8_t>(choice)) != 0; }
  const Node& operator[](std::size_t index) const { return *children[index]; }
  const Node& last() const { return *children.back(); }
  // Whether it is code that the compiler wrote, such as the tests of a `match`.
  bool is_hidden() const { return has(Notation::Primitive); }
  // Whether it is an Opaque that starts by binding its first operand, which takes steps in place.
  bool has_subject() const { return shape == Shape::Opaque && operand == 1; }
};

struct Variable {
  std::string name;
  std::uint32_t slot = 0;  // its register in the twin that binds it
  bool assigned = false;
  bool recursive = false;       // a recursive Let binds it, so it is in a Box
  bool names_function = false;  // and binds it to a Lambda
};

struct Twin {
  std::uint32_t original = 0;  // the function that closures hold
  std::uint32_t function = 0;  // the twin itself
  std::uint32_t lambda = 0;    // its node
  std::vector<std::uint32_t> captures;
};

struct Tables {
  std::vector<Node> nodes;
  std::vector<Variable> variables;
  std::vector<Twin> twins;
  std::vector<StepForm> step_forms;
  // Twins of the compiler's own making. The first calls a function with a list of arguments. The
  // second takes a predicate, an element and a list, and is one turn of `filter`.
  std::uint32_t apply_rule = 0;
  std::uint32_t filter_rule = 0;

  // Worked out when the tables are decoded.
  std::vector<const Twin*> twin_of;  // for each function of the program; null if it has none
  std::vector<bool> assigned_globals;

  const Node& lambda_of(const Twin& twin) const { return nodes[twin.lambda]; }
};

// A name as a program must write it: between bars, if it would otherwise fall apart.
std::string spelling_of(std::string_view name);

std::string encode_tables(const Tables& tables);

// The program must have passed the verifier. Throws BytecodeError. Afterwards every index is in
// range and every node has the children that its shape needs; registers are checked as they are
// used.
Tables decode_tables(const Program& program);

// For a twin that does not do what the tables say.
[[noreturn]] void reject_twin();

}  // namespace pupil::trace
