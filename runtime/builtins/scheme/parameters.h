// Kinds of argument that only the Schemes have.
#pragma once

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

}  // namespace parameter
}  // namespace pupil
