// Operations on exact integers of any size. Results are written straight into the heap.
#pragma once

#include <span>

#include "runtime/numbers/number.h"

namespace pupil {

Value add_integers(Context& context, Value left, Value right);
Value subtract_integers(Context& context, Value left, Value right);
Value multiply_integers(Context& context, Value left, Value right);
// Negative, zero or positive.
int compare_integers(Context& context, Value left, Value right);

// The divisor must not be 0. The quotient is truncated, the remainder has the dividend's sign, and
// the modulo has the divisor's.
Value quotient(Context& context, Value dividend, Value divisor);
Value remainder(Context& context, Value dividend, Value divisor);
Value modulo(Context& context, Value dividend, Value divisor);

bool is_odd(Value integer);
// Rounds down. The integer must not be negative.
Value integer_square_root(Context& context, Value integer);
// Multiplies by 2 to the power of `bits`, and rounds down.
Value shift(Context& context, Value integer, std::int64_t bits);

enum class IntegerFold : std::uint8_t { Gcd, Lcm, And, Or, Xor };
Value fold_integers(Context& context, IntegerFold operation, std::span<const Value> integers);

}  // namespace pupil
