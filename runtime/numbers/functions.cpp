#include "runtime/numbers/functions.h"

#include <cmath>
#include <numbers>
#include <optional>

#include "runtime/numbers/arithmetic.h"
#include "runtime/numbers/big.h"
#include "runtime/numbers/integers.h"

namespace pupil {
namespace {

double round_double(Rounding rounding, double x) {
  if (rounding == Rounding::Floor) return std::floor(x);
  if (rounding == Rounding::Ceiling) return std::ceil(x);
  return rounding == Rounding::Truncate ? std::trunc(x) : std::nearbyint(x);
}

// Whether rounding moves a fraction away from zero, given its truncation.
bool rounds_outward(Context& context, Rounding rounding, Value fraction, Value truncated) {
  const int sign = sign_of(fraction);
  if (rounding == Rounding::Floor) return sign < 0;
  if (rounding == Rounding::Ceiling) return sign > 0;
  if (rounding == Rounding::Truncate) return false;
  const Value denominator = denominator_of(fraction);
  if (denominator == Value::fixnum(2)) return is_odd(truncated);
  const Value rest = remainder(context, numerator_of(fraction), denominator);
  const Value doubled = multiply_integers(context, rest, Value::fixnum(std::int64_t{2} * sign));
  return compare_integers(context, doubled, denominator) > 0;
}

// A positive exact number as mantissa times 2 to an even exponent.
struct Scaled {
  double mantissa;
  long exponent;
};

Scaled scale_down(Value exact) {
  const RationalView view(exact);
  long top = 0;
  long bottom = 0;
  const double mantissa =
      mpz_get_d_2exp(&top, view.numerator()) / mpz_get_d_2exp(&bottom, view.denominator());
  const long exponent = top - bottom;
  return exponent % 2 == 0 ? Scaled{mantissa, exponent} : Scaled{2 * mantissa, exponent - 1};
}

// Whether a positive number would become zero or infinite as a double, or lose digits.
bool is_beyond_doubles(Value number) {
  return number.is_object() && is_exact(number) && !std::isnormal(to_double(number));
}

// The exponent is an exact natural number.
Value integer_power(Context& context, Value base, Value exponent) {
  if (base == zero || base == one) return base;
  if (base == Value::fixnum(-1)) return is_odd(exponent) ? base : one;
  const IntegerView view(base);
  const double bits = static_cast<double>(mpz_sizeinbase(view, 2)) * to_double(exponent);
  constexpr double fixnum_bits = 60;
  if (bits <= fixnum_bits) {
    std::int64_t result = 1;
    for (std::int64_t i = 0; i < exponent.as_fixnum(); ++i) result *= base.as_fixnum();
    return Value::fixnum(result);
  }
  const auto limbs = static_cast<std::size_t>(std::min(bits / GMP_LIMB_BITS + 1, 0x1p40));
  afford(context, limbs, product_work(limbs, limbs));
  BigInteger result;
  mpz_pow_ui(result, view, magnitude(exponent.as_fixnum()));
  return copy_integer(context.heap, result);
}

// Powers of parts in lowest terms are in lowest terms too.
Value exact_power(Context& context, Value base, Value exponent) {
  if (sign_of(exponent) < 0) {
    base = divide(context, one, base);
    exponent = negate(context, exponent);
  }
  const Value numerator = integer_power(context, numerator_of(base), exponent);
  return make_rational(context.heap, numerator,
                       integer_power(context, denominator_of(base), exponent));
}

std::optional<Value> exact_root(Context& context, Value integer) {
  const Value root = integer_square_root(context, integer);
  const Value square = multiply_integers(context, root, root);
  if (compare_integers(context, square, integer) != 0) return std::nullopt;
  return root;
}

}  // namespace

Value round_number(Context& context, Rounding rounding, Value number) {
  if (is_exact_integer(number)) return number;
  if (is_float(number)) return make_float(context.heap, round_double(rounding, float_of(number)));
  const Value truncated = quotient(context, numerator_of(number), denominator_of(number));
  if (!rounds_outward(context, rounding, number, truncated)) return truncated;
  return add_integers(context, truncated, Value::fixnum(sign_of(number)));
}

bool is_nan(Value number) { return is_float(number) && std::isnan(float_of(number)); }

bool is_finite(Value number) { return !is_float(number) || std::isfinite(float_of(number)); }

bool is_integer(Value value) {
  if (!is_float(value)) return is_exact_integer(value);
  return is_finite(value) && std::floor(float_of(value)) == float_of(value);
}

Value power(Context& context, Value base, Value exponent) {
  if (exponent == zero || base == one) return one;
  if (base == zero && sign_of(exponent) > 0) return zero;
  if (is_exact(base) && is_exact_integer(exponent)) return exact_power(context, base, exponent);
  if (exponent == Value::small_fraction(1, 2)) return square_root(context, base);
  const double y = to_double(exponent);
  if (sign_of(base) > 0 && is_beyond_doubles(base)) {
    return make_float(context.heap, std::exp(y * logarithm(base)));
  }
  const double result = std::pow(to_double(base), y);
  // A large odd exponent becomes even as a double.
  const bool negative = sign_of(base) < 0 && is_exact_integer(exponent) && is_odd(exponent);
  return make_float(context.heap, negative ? -std::abs(result) : result);
}

Value square_root(Context& context, Value number) {
  if (is_float(number)) return make_float(context.heap, std::sqrt(float_of(number)));
  if (const auto top = exact_root(context, numerator_of(number))) {
    if (is_exact_integer(number)) return *top;
    if (const auto bottom = exact_root(context, denominator_of(number))) {
      return make_rational(context.heap, *top, *bottom);
    }
  }
  if (!is_beyond_doubles(number)) return make_float(context.heap, std::sqrt(to_double(number)));
  const Scaled scaled = scale_down(number);
  return make_float(context.heap, std::scalbln(std::sqrt(scaled.mantissa), scaled.exponent / 2));
}

double logarithm(Value number) {
  if (!is_beyond_doubles(number)) return std::log(to_double(number));
  const Scaled scaled = scale_down(number);
  return std::log(scaled.mantissa) + static_cast<double>(scaled.exponent) * std::numbers::ln2;
}

}  // namespace pupil
