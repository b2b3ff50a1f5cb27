// The kinds of number. An exact integer is a fixnum or a big integer, an exact fraction is a small
// fraction or a Ratio of two exact integers, and an inexact number is a double.
#pragma once

#include <string_view>

#include "runtime/context.h"
#include "runtime/values/objects.h"

namespace pupil {

inline bool is_big_integer(Value value) {
  return has_kind(value, Kind::PositiveBig) || has_kind(value, Kind::NegativeBig);
}
inline bool is_exact_integer(Value value) { return value.is_fixnum() || is_big_integer(value); }
inline bool is_natural(Value value) {
  return value.is_fixnum() ? value.as_fixnum() >= 0 : has_kind(value, Kind::PositiveBig);
}
inline bool is_fraction(Value value) {
  return value.is_small_fraction() || has_kind(value, Kind::Ratio);
}
inline bool is_exact(Value value) { return is_exact_integer(value) || is_fraction(value); }
// A bit for each Kind that is a number.
inline constexpr std::uint32_t boxed_number_kinds =
    1U << static_cast<int>(Kind::Ratio) | 1U << static_cast<int>(Kind::Float) |
    1U << static_cast<int>(Kind::PositiveBig) | 1U << static_cast<int>(Kind::NegativeBig);

inline bool is_number(Value value) {
  if (value.is_fixnum() || value.is_small_fraction() || value.is_small_float()) return true;
  if (!value.is_object()) return false;
  return (boxed_number_kinds >> static_cast<int>(header_of(value).kind()) & 1) != 0;
}

// The parts of an exact number. The denominator is positive.
inline Value numerator_of(Value exact) {
  if (exact.is_small_fraction()) return Value::fixnum(exact.small_numerator());
  return has_kind(exact, Kind::Ratio) ? payload_of(exact)[0] : exact;
}
inline Value denominator_of(Value exact) {
  if (exact.is_small_fraction()) return Value::fixnum(exact.small_denominator());
  return has_kind(exact, Kind::Ratio) ? payload_of(exact)[1] : Value::fixnum(1);
}

// -1, 0 or 1. Not-a-number gives 0.
int sign_of(Value number);

// How many limbs a number keeps in the heap, which is 0 for one that is immediate or inexact.
std::size_t limb_count(Value number);

Value make_big_integer(Context& context, std::int64_t n);
inline Value make_integer(Context& context, std::int64_t n) {
  return Value::fits_fixnum(n) ? Value::fixnum(n) : make_big_integer(context, n);
}
// Reduces the fraction. The denominator must not be 0.
Value make_fraction(Context& context, std::int64_t numerator, std::int64_t denominator);
// From decimal "n" or "n/d", in any terms. Throws an Error for any other text.
Value make_exact(Context& context, std::string_view digits);

// The nearest double. Takes time in proportion to limb_count().
double to_double(Value number);
// The exact value of a finite double.
Value to_exact(Context& context, double x);

}  // namespace pupil
