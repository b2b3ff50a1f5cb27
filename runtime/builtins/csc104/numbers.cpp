#include <cmath>
#include <numbers>

#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/shared/number_operations.h"
#include "runtime/numbers/integers.h"

namespace pupil {
namespace {

constexpr Value one = Value::fixnum(1);

void define_arithmetic(LibraryBuilder& library) {
  define_common_arithmetic(library, "* × ·");
  library
      .define("-", "Negates one number, or subtracts the second of two from the first.",
              [](Context& context, Number first, std::optional<Number> second) {
                return second ? subtract(context, first, *second) : negate(context, first);
              })
      .inlined_as(Primitive::Subtract);
  library
      .define("/ ÷", "Divides the first number by the second, which is not zero.",
              [](const Call& call, Number dividend, Number divisor) {
                if (is_zero(divisor)) call.reject(1, "a non-zero number");
                return divide(call.context, dividend, divisor);
              })
      .inlined_as(Primitive::Divide);
  library
      .define("inc", "Adds one.", [](Context& context, Number n) { return add(context, n, one); })
      .inlined_as(Primitive::Increment);
  library
      .define("dec", "Subtracts one.",
              [](Context& context, Number n) { return subtract(context, n, one); })
      .inlined_as(Primitive::Decrement);
  library
      .define("quotient", "How many whole times the second number goes into the first.",
              [](Context& context, Natural dividend, PositiveNatural divisor) {
                return quotient(context, dividend, divisor);
              })
      .inlined_as(Primitive::Quotient);
  library
      .define("remainder", "What is left over when the first number is divided by the second.",
              [](Context& context, Natural dividend, PositiveNatural divisor) {
                return remainder(context, dividend, divisor);
              })
      .inlined_as(Primitive::Remainder);
  library.define("%", "A number divided by 100, or that many percent of a second number.",
                 [](Context& context, Number percent, std::optional<Number> whole) {
                   const Value part = divide(context, percent, Value::fixnum(100));
                   return whole ? multiply(context, part, *whole) : part;
                 });
  library
      .define("maximum", "The greatest of the numbers.",
              [](const Call& call, Number, Rest<Number>) {
                return extreme_number(call, std::partial_ordering::greater);
              })
      .inlined_as(Primitive::Maximum);
  library
      .define("minimum", "The least of the numbers.",
              [](const Call& call, Number, Rest<Number>) {
                return extreme_number(call, std::partial_ordering::less);
              })
      .inlined_as(Primitive::Minimum);
}

void define_functions(LibraryBuilder& library) {
  library.define("square-of", "Multiplies a number by itself.",
                 [](Context& context, Number n) { return multiply(context, n, n); });
  library.define("square-root √", "The square root, which is exact if it can be.",
                 [](Context& context, NonNegative n) { return square_root(context, n); });
  library.define("power", "Raises the first number to the power of the second.",
                 [](Context& context, Positive base, Number exponent) {
                   return power(context, base, exponent);
                 });
  library.define(
      "round", "The nearest exact integer. Halves go to the even one.",
      [](const Call& call, Number) { return round_to_exact(call, Rounding::HalfToEven); });
  library.define("floor", "Rounds down to an exact integer.",
                 [](const Call& call, Number) { return round_to_exact(call, Rounding::Floor); });
  library.define("ceiling", "Rounds up to an exact integer.",
                 [](const Call& call, Number) { return round_to_exact(call, Rounding::Ceiling); });
  library.define("sin sine", "The sine of an angle in radians.",
                 [](Context& context, Number angle) {
                   return apply_real_function(context, angle, std::sin, 0, 0);
                 });
  library.define("cos cosine", "The cosine of an angle in radians.",
                 [](Context& context, Number angle) {
                   return apply_real_function(context, angle, std::cos, 0, 1);
                 });
  library.define_constant("pi π", "An inexact number close to π.", [](Context& context) {
    return make_float(context.heap, std::numbers::pi);
  });
  library
      .define("random", "A random natural number below the given one.",
              [](const Call& call, PositiveNatural bound) {
                constexpr std::size_t too_large = 4'294'967'088;
                if (bound.count() >= too_large) {
                  call.reject(0, "a number below " + std::to_string(too_large));
                }
                return random_natural_below(call.context, bound);
              })
      .with_effects();
}

void define_number_tests(LibraryBuilder& library) {
  define_comparisons<Number, Number>(library, "<= ≤", ">= ≥");
  library.define("non-negative?", "Whether a number is zero or above.",
                 [](Number n) { return sign_of(n) >= 0 && !is_nan(n); });
  library
      .define("even?", "Whether an exact integer is even.",
              [](ExactInteger n) { return !is_odd(n); })
      .inlined_as(Primitive::IsEven);
  library
      .define("odd?", "Whether an exact integer is odd.", [](ExactInteger n) { return is_odd(n); })
      .inlined_as(Primitive::IsOdd);
  library
      .define("number?", "Whether a value is a number.",
              [](Value value) { return is_number(value); })
      .inlined_as(Primitive::IsNumber);
  library.define("integer?", "Whether a value is an exact integer.",
                 [](Value value) { return is_exact_integer(value); });
  library.define("natural?", "Whether a value is an exact integer, 0 or more.",
                 [](Value value) { return is_natural(value); });
  library.define("positive-natural?", "Whether a value is an exact integer, 1 or more.",
                 [](Value value) { return PositiveNatural::accepts(value); });
}

}  // namespace

void define_csc104_numbers(LibraryBuilder& library) {
  library.section(Vocabulary::Csc104, "Numbers");
  define_arithmetic(library);
  define_functions(library);
  define_number_tests(library);
}

}  // namespace pupil
