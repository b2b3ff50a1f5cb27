// The kinds of argument that built-ins ask for (see runtime/builtins/signature.h). Each converts to
// the Value that it wraps. Where CSC104 and the Schemes have different words, there is a type for
// each.
#pragma once

#include "runtime/builtins/library_builder.h"
#include "runtime/builtins/shared/call.h"
#include "runtime/builtins/shared/lists.h"
#include "runtime/numbers/number.h"
#include "runtime/values/structure.h"

namespace pupil {
inline namespace parameter {

struct Argument {
  explicit Argument(Value value) : value(value) {}
  operator Value() const { return value; }

  Value value;
};

struct Boolean : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a boolean";
  static bool accepts(Value value) { return value.is_boolean(); }
};

struct Number : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a number";
  // The fuel pays for one pass over a large number, such as real() makes.
  static bool accepts(Context& context, Value value) {
    if (!is_number(value)) return false;
    if (value.is_object()) context.charge(limb_count(value) / 16);
    return true;
  }
  double real() const { return to_double(value); }
};

struct NonNegative : Number {
  using Number::Number;
  static constexpr std::string_view description = "a non-negative number";
  static bool accepts(Context& context, Value value) {
    return Number::accepts(context, value) &&
           (is_float(value) ? float_of(value) >= 0 : sign_of(value) >= 0);
  }
};

struct Positive : Number {
  using Number::Number;
  static constexpr std::string_view description = "a positive number";
  static bool accepts(Context& context, Value value) {
    return Number::accepts(context, value) && sign_of(value) > 0;
  }
};

struct ExactInteger : Number {
  using Number::Number;
  static constexpr std::string_view description = "an integer";
  static bool accepts(Value value) { return is_exact_integer(value); }
};

struct Natural : Number {
  using Number::Number;
  static constexpr std::string_view description = "a natural number";
  static bool accepts(Value value) { return is_natural(value); }
  // A big integer counts as the largest fixnum, which is more than any memory holds.
  std::size_t count() const {
    return static_cast<std::size_t>(value.is_fixnum() ? value.as_fixnum() : Value::max_fixnum);
  }
};

struct PositiveNatural : Natural {
  using Natural::Natural;
  static constexpr std::string_view description = "a positive natural number";
  static bool accepts(Value value) { return is_natural(value) && value != Value::fixnum(0); }
};

struct Text : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a text";
  static bool accepts(Value value) { return is_text(value); }
  std::u32string_view characters() const { return text_of(value); }
  std::size_t size() const { return header_of(value).size(); }
};

struct String : Text {
  using Text::Text;
  static constexpr std::string_view description = "a string";
};

struct Character : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a character";
  static bool accepts(Value value) { return value.is_character(); }
  char32_t code() const { return value.as_character(); }
};

struct Symbol : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a symbol";
  static bool accepts(Value value) { return value.is_symbol(); }
};

struct Pair : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a pair";
  static bool accepts(Value value) { return value.is_pair(); }
};

// Checked in constant time, by its first cell. CSC104 can make no other kind of pair, but other
// code can pass one in, so the body must go through it with a ListWalk.
struct List : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a list";
  static bool accepts(Value value) { return value.is_pair() || value.is_null(); }
};

struct NonEmptyList : Pair {
  using Pair::Pair;
  static constexpr std::string_view description = "a non-empty list";
};

// Checked to its end, and the fuel for that pays for the body to walk it too.
struct ProperList : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a list";
  static bool accepts(Context& context, Value value) {
    return list_length(context, value).has_value();
  }

  struct Iterator {
    Value cell;
    Value operator*() const { return cell.car(); }
    void operator++() { cell = cell.cdr(); }
    bool operator==(const Iterator&) const = default;
  };
  Iterator begin() const { return {value}; }
  static Iterator end() { return {Value::null()}; }
  std::size_t size() const {
    std::size_t count = 0;
    for (Value cell = value; cell.is_pair(); cell = cell.cdr()) ++count;
    return count;
  }
};

struct Vector : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a vector";
  static bool accepts(Value value) { return has_kind(value, Kind::Vector); }
  std::span<Value> elements() const { return fields_of(value); }
  std::size_t size() const { return header_of(value).size(); }
};

// An instance of a built-in structure type, as in `Instance<posn_type, "a posn">`.
template <const StructureType& Type, Literal Description>
struct Instance : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = Description.text();
  static bool accepts(Value value) { return is_instance(value, Type); }
  // A field, named by an enumerator of the type's own.
  template <typename Field>
  Value& operator[](Field field) const {
    return structure_fields(value)[static_cast<std::size_t>(field)];
  }
};

struct AnyFunction : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a function";
  static bool accepts(Value value) { return is_function(value); }
};

struct Procedure : AnyFunction {
  using AnyFunction::AnyFunction;
  static constexpr std::string_view description = "a procedure";
};

struct Thunk : AnyFunction {
  using AnyFunction::AnyFunction;
  static constexpr std::string_view description = "a procedure of no arguments";
  static bool accepts(Value value) { return is_function(value) && accepts_arguments(value, 0); }
};

struct UnaryFunction : AnyFunction {
  using AnyFunction::AnyFunction;
  static constexpr std::string_view description = "a unary function";
  static bool accepts(Value value) { return is_function(value) && accepts_arguments(value, 1); }
};

struct BinaryFunction : AnyFunction {
  using AnyFunction::AnyFunction;
  static constexpr std::string_view description = "a binary function";
  static bool accepts(Value value) { return is_function(value) && accepts_arguments(value, 2); }
};

}  // namespace parameter
}  // namespace pupil
