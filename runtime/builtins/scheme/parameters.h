// Kinds of argument that only the Schemes have.
#pragma once

#include <vector>

#include "runtime/builtins/shared/parameters.h"
#include "runtime/numbers/functions.h"

namespace pupil {
inline namespace parameter {

struct Integer : Number {
  using Number::Number;
  static constexpr std::string_view description = "an integer";
  static bool accepts(Value value) { return value.is_fixnum() || is_integer(value); }
};

// The Schemes' integers may be inexact, so here the difference needs saying.
struct Bits : ExactInteger {
  using ExactInteger::ExactInteger;
  static constexpr std::string_view description = "an exact integer";
};

struct Rational : Number {
  using Number::Number;
  static constexpr std::string_view description = "a finite number";
  static bool accepts(Context& context, Value value) {
    return Number::accepts(context, value) && is_finite(value);
  }
};

struct Byte : Natural {
  using Natural::Natural;
  static constexpr std::string_view description = "a byte";
  static bool accepts(Value value) { return is_natural(value) && Natural(value).count() <= 0xFF; }
  std::uint8_t byte() const { return static_cast<std::uint8_t>(count()); }
};

// In Racket's libraries, #f often stands for an argument that is left out.
template <typename Type>
struct OrFalse : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = Type::description;
  static bool accepts(Value value) { return value.is_false() || Type::accepts(value); }
  std::optional<Type> given() const {
    return value.is_false() ? std::nullopt : std::optional(Type(value));
  }
};

}  // namespace parameter

// For an option that is off unless it is asked for, and for one that is on unless it is declined.
inline bool is_asked(std::optional<Value> option) { return option && !option->is_false(); }
inline bool is_declined(std::optional<Value> option) { return option && option->is_false(); }

inline std::vector<Value> elements_of(ProperList list) {
  std::vector<Value> elements;
  for (const Value element : list) elements.push_back(element);
  return elements;
}

}  // namespace pupil
