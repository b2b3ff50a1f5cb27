#include "runtime/numbers/number.h"

#include <charconv>

#include "runtime/numbers/arithmetic.h"
#include "runtime/numbers/big.h"

namespace pupil {
namespace {

[[noreturn]] void refuse_notation() { throw Error("an exact number is written wrongly"); }

Value read_integer(Context& context, std::string_view text) {
  const std::string_view digits = text.substr(text.starts_with('-') ? 1 : 0);
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos) {
    refuse_notation();
  }
  std::int64_t small = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), small).ec == std::errc()) {
    return make_integer(context, small);
  }
  constexpr std::size_t digits_in_limb = 19;
  const std::size_t limbs = digits.size() / digits_in_limb + 1;
  afford(context, limbs, gcd_work(limbs, limbs));
  BigInteger big;
  mpz_set_str(big, std::string(text).c_str(), 10);
  return copy_integer(context.heap, big);
}

std::size_t integer_limbs(Value integer) {
  return is_big_integer(integer) ? header_of(integer).size() : 0;
}

}  // namespace

int sign_of(Value number) {
  if (is_float(number)) return (float_of(number) > 0) - (float_of(number) < 0);
  const Value numerator = numerator_of(number);
  if (numerator.is_fixnum()) return (numerator.as_fixnum() > 0) - (numerator.as_fixnum() < 0);
  return has_kind(numerator, Kind::NegativeBig) ? -1 : 1;
}

std::size_t limb_count(Value number) {
  if (!has_kind(number, Kind::Ratio)) return integer_limbs(number);
  return integer_limbs(numerator_of(number)) + integer_limbs(denominator_of(number));
}

Value make_big_integer(Context& context, std::int64_t n) {
  return make_wide_integer(context.heap, n);
}

Value make_fraction(Context& context, std::int64_t numerator, std::int64_t denominator) {
  return divide(context, make_integer(context, numerator), make_integer(context, denominator));
}

Value make_exact(Context& context, std::string_view digits) {
  // Reducing a decimal may repeat its digits in the denominator, and its exponent adds more.
  if (digits.size() > 3 * limits::number_length) refuse_notation();
  const std::size_t slash = digits.find('/');
  const Value numerator = read_integer(context, digits.substr(0, slash));
  if (slash == std::string_view::npos) return numerator;
  const Value denominator = read_integer(context, digits.substr(slash + 1));
  if (sign_of(denominator) <= 0) refuse_notation();
  return divide(context, numerator, denominator);
}

double to_double(Value number) {
  if (number.is_fixnum()) return static_cast<double>(number.as_fixnum());
  if (is_float(number)) return float_of(number);
  if (number.is_small_fraction()) {
    return static_cast<double>(number.small_numerator()) /
           static_cast<double>(number.small_denominator());
  }
  const RationalView view(number);
  return nearest_double(view.numerator(), view.denominator());
}

Value to_exact(Context& context, double x) {
  constexpr double fixnum_bound = 1e18;
  if (x > -fixnum_bound && x < fixnum_bound) {
    const auto whole = static_cast<std::int64_t>(x);
    if (static_cast<double>(whole) == x) return Value::fixnum(whole);
  }
  BigRational exact;
  mpq_set_d(exact, x);
  return copy_rational(context.heap, exact);
}

}  // namespace pupil
