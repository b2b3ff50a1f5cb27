#include <cmath>
#include <numbers>

#include "runtime/builtins/htdp/comparison.h"
#include "runtime/builtins/htdp/htdp.h"
#include "runtime/builtins/shared/number_operations.h"
#include "runtime/builtins/shared/text_operations.h"
#include "runtime/numbers/format.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

struct RandomBound : PositiveNatural {
  using PositiveNatural::PositiveNatural;
  static bool accepts(Value value) {
    constexpr std::int64_t largest = 4294967087;
    return value.is_fixnum() && value.as_fixnum() > 0 && value.as_fixnum() <= largest;
  }
};

[[noreturn]] void lack_complex(const Call& call) {
  call.fail("the result is a complex number, which Pupil lacks");
}

// Rounds half away from zero, and drops trailing zeros.
Value with_digits(const Call& call, Value number, Value digits) {
  Context& context = call.context;
  if (!is_finite(number)) call.reject(0, "a finite number");
  const bool is_negative = is_float(number) ? std::signbit(float_of(number)) : sign_of(number) < 0;
  if (is_float(number)) number = to_exact(context, float_of(number));
  if (is_negative) number = negate(context, number);
  const Value scale = power(context, Value::fixnum(10), digits);
  const Value halfway =
      add(context, multiply(context, number, scale), make_fraction(context, 1, 2));
  const Value rounded = divide(context, round_number(context, Rounding::Floor, halfway), scale);
  std::string text = is_negative ? "-" : "";
  append_number_as_decimal(text, context, rounded);
  afford_many(context, text.size(), sizeof(char32_t), characters_per_unit);
  return make_text(context.heap, text);
}

// Pupil has only the real numbers, so these are the complex operations as they apply to those.
void define_complex_operations(LibraryBuilder& library) {
  for (const std::string_view name : {"real-part", "conjugate"}) {
    library.define(name, "A real number itself.", [](Number n) { return n.value; });
  }
  library.define("imag-part", "0, for any real number.", [](Number) { return zero; });
  library.define("angle", "0 for a positive number, and pi for a negative one.",
                 [](const Call& call, Number n) {
                   if (n.value == zero) call.divide_by_zero();
                   if (is_nan(n)) return n.value;
                   return std::signbit(n.real()) ? make_float(call.heap(), std::numbers::pi) : zero;
                 });
  library.define("make-rectangular", "The first number, if the second is 0.",
                 [](const Call& call, Number real, Number imaginary) {
                   if (imaginary.value != zero) lack_complex(call);
                   return real.value;
                 });
  library.define("make-polar", "The first number, if either is 0.",
                 [](const Call& call, Number magnitude, Number angle) {
                   if (magnitude.value != zero && angle.value != zero) lack_complex(call);
                   return magnitude.value;
                 });
}

}  // namespace

void define_htdp_numbers(LibraryBuilder& library) {
  library.section(Vocabulary::Htdp, "Numbers");
  library.define_constant("e", "Euler's number.", [](Context& context) {
    return make_float(context.heap, std::numbers::e);
  });
  library.define("=~", "Whether two numbers differ by no more than the third.",
                 [](Context& context, Number left, Number right, NonNegative tolerance) {
                   return is_within(context, left, right, tolerance);
                 });
  library.define("number->string-digits", "A number as a decimal with at most this many places.",
                 [](const Call& call, Number n, PositiveNatural digits) {
                   return with_digits(call, n, digits);
                 });
  library
      .define("random", "A natural number below the bound, or else an inexact one below 1.",
              [](Context& context, std::optional<RandomBound> bound) {
                return bound ? random_natural_below(context, *bound)
                             : make_float(context.heap, random_fraction(context));
              })
      .with_effects();
  library.define(
      "cosh", "The hyperbolic cosine, which is always inexact.",
      [](Context& context, Number n) { return make_float(context.heap, std::cosh(n.real())); });
  define_complex_operations(library);
}

}  // namespace pupil
