#pragma once

#include <span>
#include <string_view>

#include "runtime/values/function.h"

namespace pupil {

class Activation;
class Context;
struct Request;

// A table of names. No program can name an Internal built-in, nor any whose name starts with `%`;
// front ends call them. Bytecode files store these numbers.
enum class Vocabulary : std::uint8_t {
  Internal,
  Csc104,
  Scheme,
  DanScheme,  // only the built-ins that differ from Scheme's
  Racket,     // what Racket's libraries have beyond Scheme's
  Htdp,
  Image,  // 2htdp/image
  Universe,
  BatchIo,
  Csc104Of2018,
  Srfi1,
  Srfi64,
  RacketMeanings,  // names of Scheme's that mean something else in a Racket file
  Count,
};

// Says that a built-in agrees with an instruction on that instruction's common cases, so that the
// compiler may use it. Every other case still reaches the built-in, which alone reports errors.
// clang-format off
enum class Primitive : std::uint8_t {
  None,
  Add, Subtract, Multiply, Divide, Increment, Decrement,  // on any numbers
  Quotient, Remainder, Modulo,                            // on a natural and a positive integer
  Less, LessOrEqual, Greater, GreaterOrEqual, NumberEqual, IsZero, IsPositive, IsNegative,
  IsEven, IsOdd, Abs, Maximum, Minimum,
  Car, Cdr, Caar, Cadr, Cdar, Cddr, Caddr, Cadddr, SetCar, SetCdr,
  First, Rest,  // Car and Cdr, when the cdr is a pair or null
  Cons, List,
  Prepend,  // Cons, when the second argument is a pair or null
  IsPair, IsNull, IsSymbol, IsNumber,
  IsEmpty,         // IsNull, when the argument is a pair or null
  Not,             // on any value
  BooleanNot,      // on a boolean
  RequireBoolean,  // returns a boolean argument, and fails on any other
  Eq, Eqv, Equal,  // Equal is any equality that is Eq when both sides are immediate numbers,
                   // characters, symbols or constants
  CharacterEqual, CharacterLess, CharacterGreater, CharacterAtMost, CharacterAtLeast,
  CharacterCode,
  Vector, VectorRef, VectorSet, VectorLength, StringRef, StringLength,
  CallWithValues,
  MakeStructure, IsStructure, StructureRef, StructureSet,  // with a constant type and field
  Construct,  // no instruction, but a call of it is the way in which its result is written
  Literal,  // as a Constructed datum it gives an immediate value, which has no identity to lose
  // With a function and one proper list.
  Map, ForEach, Filter,
  Select,  // Filter, when the function returns booleans
};
// clang-format on

// One parameter of a built-in, for checks, messages and the manual.
struct Parameter {
  std::string_view description;  // "a number"
};

// One name of a built-in function or constant.
struct Builtin {
  using Arguments = std::span<const Value>;

  std::string_view name;
  std::string_view help;
  std::string_view section;  // the heading that it stands under in the manual
  Vocabulary vocabulary = Vocabulary::Internal;
  std::uint16_t index = 0;    // in the Library; differs between runs, so files store the name
  std::uint16_t primary = 0;  // the index of its first name; synonyms share it
  Arity arity;
  std::span<const Parameter> parameters;       // with any arity, the last one repeats
  std::span<const std::string_view> keywords;  // of its keyword parameters, without the #:
  Primitive primitive = Primitive::None;
  const StructureType* structure = nullptr;  // the built-in type that it is a function of
  std::uint16_t field = 0;                   // for an accessor
  bool returns_boolean = false;
  bool has_effects = false;   // it mutates, prints, draws on `random` or captures a continuation
  bool is_check = false;      // it runs tests, so grading leaves a top-level call of it out
  bool is_parameter = false;  // `parameterize` accepts it
  bool reads_files = false;
  bool is_constant = false;  // the name stands for the result of calling it with no arguments

  // An ordinary built-in has `call`. A higher-order one has `start`, and `resume` if it goes on
  // after a call that it asked for. The caller has checked the number of arguments.
  Value (*call)(Context&, const Builtin&, Arguments) = nullptr;
  Request (*start)(Activation&, const Builtin&, Arguments) = nullptr;
  Request (*resume)(Activation&, Value result) = nullptr;

  // With both `call` and `start`: the most arguments for which `call` will do.
  std::uint32_t plain_arguments = Arity::any;

  bool is_plain_for(std::size_t count) const { return call != nullptr && count <= plain_arguments; }
  Value value() const { return Value::builtin(index); }
};

}  // namespace pupil
