#include <cmath>
#include <numbers>

#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/scheme/parameters.h"
#include "runtime/builtins/shared/number_operations.h"
#include "runtime/numbers/arithmetic.h"
#include "runtime/numbers/big.h"
#include "runtime/numbers/integers.h"
#include "runtime/print/printer.h"

namespace pupil {
namespace {

[[noreturn]] void refuse_complex(const Call& call) {
  call.fail("the result for " + show(call.context, call.arguments[0]) +
            " is a complex number, which Pupil lacks");
}

Value checked_power(const Call& call, Value base, Value exponent) {
  if (base == zero && sign_of(exponent) < 0) call.divide_by_zero();
  if (sign_of(base) < 0 && is_finite(exponent) && !is_integer(exponent)) refuse_complex(call);
  return power(call.context, base, exponent);
}

Value checked_logarithm(const Call& call, Value number) {
  if (number == zero) call.fail("the logarithm of 0 is undefined");
  if (sign_of(number) < 0) refuse_complex(call);
  return number == one ? zero : make_float(call.heap(), logarithm(number));
}

Value inverse_of_wave(const Call& call, Number n, double (*function)(double),
                      std::int64_t zero_at) {
  if (std::abs(n.real()) > 1) refuse_complex(call);
  return apply_real_function(call.context, n, function, zero_at, 0);
}

Value angle_of_point(const Call& call, Number y, Number x) {
  if (y.value == zero && x.value == zero) call.fail("the angle of 0 and 0 is undefined");
  if (y.value == zero && sign_of(x) > 0) return zero;
  if ((is_beyond_doubles(y.value, y.real()) || is_beyond_doubles(x.value, x.real())) &&
      sign_of(x) != 0) {
    // Only their ratio matters, and a double may hold that.
    const double side = sign_of(x) > 0 ? 1 : -1;
    const double slope = to_double(divide(call.context, y.value, x.value));
    return make_float(call.heap(), std::atan2(y.value == zero ? 0 : side * slope, side));
  }
  return make_float(call.heap(), std::atan2(y.real(), x.real()));
}

// The simplest fraction in a positive interval shares the start of its ends' continued fractions.
Value simplest_between(Context& context, Value low, Value high) {
  BigRational lower;
  BigRational upper;
  mpq_set(lower, RationalView(low));
  mpq_set(upper, RationalView(high));
  BigRational result;    // the latest convergent, which starts as 1/0
  BigRational previous;  // the one before
  mpz_swap(result.numerator(), result.denominator());
  BigInteger term;
  const std::size_t limbs = limb_count(low) + limb_count(high) + 1;
  for (bool last = false; !last;) {
    mpz_fdiv_qr(term, lower.numerator(), lower.numerator(), lower.denominator());
    afford(context, limbs, 4 + 4 * product_work(limbs, mpz_size(term) + 1));
    mpz_submul(upper.numerator(), term, upper.denominator());
    last = mpz_size(lower.numerator()) == 0;
    if (!last && mpz_cmp(upper.numerator(), upper.denominator()) >= 0) {
      mpz_add_ui(term, term, 1);
      last = true;
    }
    mpz_addmul(previous.numerator(), term, result.numerator());
    mpz_addmul(previous.denominator(), term, result.denominator());
    mpq_swap(result, previous);
    mpz_swap(lower.numerator(), upper.denominator());
    mpz_swap(lower.denominator(), upper.numerator());
  }
  return copy_rational(context.heap, result);
}

Value rationalize(Context& context, Value number, Value tolerance) {
  const bool inexact = is_float(number) || is_float(tolerance);
  const bool negative = sign_of(number) < 0;
  for (Value* part : {&number, &tolerance}) {
    if (is_float(*part)) *part = to_exact(context, float_of(*part));
    if (sign_of(*part) < 0) *part = negate(context, *part);
  }
  const Value low = subtract(context, number, tolerance);
  Value result = zero;
  if (sign_of(low) > 0) result = simplest_between(context, low, add(context, number, tolerance));
  if (negative) result = negate(context, result);
  return inexact ? make_float(context.heap, to_double(result)) : result;
}

Value draw_random(const Call& call, std::optional<Number> first, std::optional<Bits> end) {
  Context& context = call.context;
  if (!first) return make_float(context.heap, random_fraction(context));
  if (end) {
    if (!is_exact_integer(*first)) call.reject(0, Bits::description);
    const Value span = subtract(context, *end, *first);
    if (sign_of(span) <= 0) call.reject(1, "an integer above " + show(context, *first));
    return add(context, *first, random_natural_below(context, span));
  }
  if (sign_of(*first) <= 0 || is_fraction(*first)) {
    call.reject(0, "a positive integer or inexact number");
  }
  if (!is_float(*first)) return random_natural_below(context, *first);
  return make_float(context.heap, first->real() * random_fraction(context));
}

template <Rounding Way>
void define_rounding(LibraryBuilder& library, std::string_view name, std::string_view exact_name,
                     std::string_view help) {
  library.define(name, help,
                 [](Context& context, Number n) { return round_number(context, Way, n); });
  library.define(exact_name, "The same, but always exact.",
                 [](const Call& call, Number) { return round_to_exact(call, Way); });
}

// For a function whose only exact result is at 0.
template <double (*Function)(double), std::int64_t AtZero>
void define_real_function(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define(name, help, [](Context& context, Number n) {
    return apply_real_function(context, n, Function, 0, AtZero);
  });
}

double to_radians(double degrees) { return degrees * (std::numbers::pi / 180); }
double to_degrees(double radians) { return radians * (180 / std::numbers::pi); }

void define_powers(LibraryBuilder& library) {
  library.define("square sqr", "Multiplies a number by itself.",
                 [](Context& context, Number n) { return multiply(context, n, n); });
  library.define("expt", "Raises the first number to the power of the second.",
                 [](const Call& call, Number base, Number exponent) {
                   return checked_power(call, base, exponent);
                 });
  library.define("sqrt", "The square root, which is exact if it can be.",
                 [](const Call& call, Number n) {
                   if (sign_of(n) < 0) refuse_complex(call);
                   return square_root(call.context, n);
                 });
  library.define("integer-sqrt", "The square root, rounded down.",
                 [](Context& context, Natural n) { return integer_square_root(context, n); });
  library.define("exact-integer-sqrt", "`integer-sqrt` and what is left over, as two values.",
                 [](Context& context, Natural n) {
                   const Value root = integer_square_root(context, n);
                   const Value rest = subtract(context, n, multiply(context, root, root));
                   return make_object(context.heap, Kind::Values, {root, rest});
                 });
  define_real_function<std::exp, 1>(library, "exp", "Raises e to a power.");
  library.define("log", "The natural logarithm, or that to the base given second.",
                 [](const Call& call, Number n, std::optional<Number> base) {
                   const Value natural = checked_logarithm(call, n);
                   if (!base) return natural;
                   if (sign_of(*base) <= 0 || base->value == one) {
                     call.reject(1, "a positive number other than 1");
                   }
                   return divide(call.context, natural, checked_logarithm(call, *base));
                 });
}

void define_trigonometry(LibraryBuilder& library) {
  library.define_constant("pi", "An inexact number close to π.", [](Context& context) {
    return make_float(context.heap, std::numbers::pi);
  });
  define_real_function<std::sin, 0>(library, "sin", "The sine of an angle in radians.");
  define_real_function<std::cos, 1>(library, "cos", "The cosine of an angle in radians.");
  define_real_function<std::tan, 0>(library, "tan", "The tangent of an angle in radians.");
  library.define("asin", "The angle with this sine.",
                 [](const Call& call, Number n) { return inverse_of_wave(call, n, std::asin, 0); });
  library.define("acos", "The angle with this cosine.",
                 [](const Call& call, Number n) { return inverse_of_wave(call, n, std::acos, 1); });
  library.define("atan", "The angle with this tangent, or that of a point given as y and x.",
                 [](const Call& call, Number y, std::optional<Number> x) {
                   if (x) return angle_of_point(call, y, *x);
                   return apply_real_function(call.context, y, std::atan, 0, 0);
                 });
  define_real_function<std::sinh, 0>(library, "sinh", "The hyperbolic sine.");
  define_real_function<std::cosh, 1>(library, "cosh", "The hyperbolic cosine.");
  define_real_function<std::tanh, 0>(library, "tanh", "The hyperbolic tangent.");
  define_real_function<to_radians, 0>(library, "degrees->radians", "Converts an angle to radians.");
  define_real_function<to_degrees, 0>(library, "radians->degrees", "Converts an angle to degrees.");
}

}  // namespace

void define_scheme_mathematics(LibraryBuilder& library) {
  library.section(Vocabulary::Scheme, "Mathematical functions");
  define_rounding<Rounding::Floor>(library, "floor", "exact-floor", "Rounds down.");
  define_rounding<Rounding::Ceiling>(library, "ceiling", "exact-ceiling", "Rounds up.");
  define_rounding<Rounding::Truncate>(library, "truncate", "exact-truncate",
                                      "Rounds towards zero.");
  define_rounding<Rounding::HalfToEven>(
      library, "round", "exact-round", "Rounds to the nearest integer. Halves go to the even one.");
  library.define("rationalize", "The simplest fraction within a distance of a number.",
                 [](Context& context, Rational n, Rational tolerance) {
                   return rationalize(context, n, tolerance);
                 });
  define_powers(library);
  define_trigonometry(library);
  library
      .define("random",
              "A random number below 1, or below a bound, or from one integer up to another.",
              [](const Call& call, std::optional<Number> first, std::optional<Bits> end) {
                return draw_random(call, first, end);
              })
      .with_effects();
}

}  // namespace pupil
