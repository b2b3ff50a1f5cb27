// Rounding, powers, roots and logarithms of any number. Results are exact where Racket's are.
#pragma once

#include "runtime/numbers/number.h"

namespace pupil {

enum class Rounding : std::uint8_t { Floor, Ceiling, Truncate, HalfToEven };

// An integer that is as exact as the number.
Value round_number(Context& context, Rounding rounding, Value number);

bool is_nan(Value number);
bool is_finite(Value number);
// Whether a value is an integer, exact or not.
bool is_integer(Value value);

// The result must be real and defined: no negative base with an exponent that is not whole, and no
// exact 0 with a negative one.
Value power(Context& context, Value base, Value exponent);

// For these two, the number must not be negative. It may lie beyond the range of doubles.
Value square_root(Context& context, Value number);
double logarithm(Value number);

}  // namespace pupil
