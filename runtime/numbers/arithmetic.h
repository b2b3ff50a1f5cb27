// Arithmetic on any two numbers. The result is inexact if an operand is, except that an exact 0
// times anything, or divided by anything, is an exact 0. Large operands cost fuel.
#pragma once

#include <compare>
#include <span>

#include "runtime/numbers/number.h"

namespace pupil {

inline constexpr Value zero = Value::fixnum(0);
inline constexpr Value one = Value::fixnum(1);

Value add(Context& context, Value left, Value right);
Value subtract(Context& context, Value left, Value right);
Value multiply(Context& context, Value left, Value right);
// The divisor must not be an exact 0.
Value divide(Context& context, Value dividend, Value divisor);
Value negate(Context& context, Value number);

enum class Operation : std::uint8_t { Add, Subtract, Multiply, Divide };

// Combines from the left, and leaves no large intermediate results in the heap. No divisor may be
// an exact 0.
template <Operation Operator>
Value fold_numbers(Context& context, Value first, std::span<const Value> others);

// Exact even when one side is inexact. Not-a-number is unordered.
std::partial_ordering compare_numbers(Context& context, Value left, Value right);

}  // namespace pupil
