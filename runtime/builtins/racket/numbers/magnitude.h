#pragma once

#include <cmath>

#include "runtime/numbers/arithmetic.h"
#include "runtime/numbers/functions.h"

namespace pupil {

// The absolute value of a finite number, as an exact one.
inline Value exact_magnitude(Context& context, Value number) {
  if (is_float(number)) return to_exact(context, std::abs(float_of(number)));
  return sign_of(number) < 0 ? negate(context, number) : number;
}

// That of the greatest power of the base that does not exceed a positive exact number.
inline std::int64_t greatest_exponent(Context& context, Value exact, int base) {
  auto exponent = static_cast<std::int64_t>(std::floor(logarithm(exact) / std::log(base)));
  const auto reaches = [&](std::int64_t tried) {
    const Value bound = power(context, Value::fixnum(base), Value::fixnum(tried));
    return std::is_gteq(compare_numbers(context, exact, bound));
  };
  while (!reaches(exponent)) --exponent;
  while (reaches(exponent + 1)) ++exponent;
  return exponent;
}

}  // namespace pupil
