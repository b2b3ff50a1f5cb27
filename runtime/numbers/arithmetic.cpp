// Each operation takes the cheapest route that its operands allow: fractions with 32-bit parts,
// integers, doubles, fractions with 64-bit parts, and last of all GMP's rationals.
#include "runtime/numbers/arithmetic.h"

#include <cmath>

#include "runtime/numbers/big.h"
#include "runtime/numbers/integers.h"
#include "runtime/numbers/word_fractions.h"

namespace pupil {
namespace {

using ShortFraction = WordFraction<std::uint32_t, std::int64_t>;
using LongFraction = WordFraction<std::uint64_t, Int128>;

bool is_short(Value number) {
  return number.is_small_fraction() ||
         (number.is_fixnum() && Value::fits_small_fraction(number.as_fixnum(), 1));
}
ShortFraction as_short(Value number) {
  if (number.is_fixnum()) return {number.as_fixnum(), 1};
  return {number.small_numerator(), number.small_denominator()};
}

bool is_long(Value exact) {
  return numerator_of(exact).is_fixnum() && denominator_of(exact).is_fixnum();
}
LongFraction as_long(Value exact) {
  return {numerator_of(exact).as_fixnum(), denominator_of(exact).as_fixnum()};
}

std::size_t size_of(mpq_srcptr rational) {
  return mpz_size(mpq_numref(rational)) + mpz_size(mpq_denref(rational));
}

template <Operation Operator, typename Fraction>
Value on_words(Heap& heap, Fraction left, Fraction right) {
  if constexpr (Operator == Operation::Add) return left.plus(heap, right);
  if constexpr (Operator == Operation::Subtract) return left.minus(heap, right);
  if constexpr (Operator == Operation::Multiply) return left.times(heap, right);
  if constexpr (Operator == Operation::Divide) return left.over(heap, right);
}

// The cross products, and the gcds that reduce the result.
std::uint64_t rational_work(Operation operation, mpq_srcptr left, mpq_srcptr right) {
  const std::size_t a = mpz_size(mpq_numref(left));
  const std::size_t b = mpz_size(mpq_denref(left));
  const std::size_t c = mpz_size(mpq_numref(right));
  const std::size_t d = mpz_size(mpq_denref(right));
  if (operation == Operation::Multiply) {
    return gcd_work(a, d) + gcd_work(b, c) + product_work(a, c) + product_work(b, d);
  }
  if (operation == Operation::Divide) {
    return gcd_work(a, c) + gcd_work(b, d) + product_work(a, d) + product_work(b, c);
  }
  return gcd_work(b, d) + product_work(a, d) + product_work(b, c) + product_work(b, d);
}

void on_rationals(Context& context, Operation operation, mpq_ptr result, mpq_srcptr left,
                  mpq_srcptr right) {
  // Its temporaries, exact divisions and copies cost a little more, and take several passes.
  const std::size_t limbs = size_of(left) + size_of(right);
  afford(context, limbs, 8 + 4 * linear_work(limbs) + rational_work(operation, left, right));
  switch (operation) {
    case Operation::Add: return mpq_add(result, left, right);
    case Operation::Subtract: return mpq_sub(result, left, right);
    case Operation::Multiply: return mpq_mul(result, left, right);
    case Operation::Divide: return mpq_div(result, left, right);
  }
}

// For an exact number that would overflow or lose digits as a double, and a finite double.
[[gnu::noinline]] Value rounded_once(Context& context, Operation operation, Value left,
                                     Value right) {
  BigRational inexact;
  mpq_set_d(inexact, float_of(is_float(left) ? left : right));
  const RationalView exact(is_float(left) ? right : left);
  BigRational result;
  if (is_float(left)) {
    on_rationals(context, operation, result, inexact, exact);
  } else {
    on_rationals(context, operation, result, exact, inexact);
  }
  return make_float(context.heap, nearest_double(result.numerator(), result.denominator()));
}

template <Operation Operator>
Value on_doubles(Context& context, Value left, Value right) {
  if (left.is_object() || right.is_object()) {
    context.charge(linear_work(limb_count(left) + limb_count(right)));
  }
  double a = to_double(left);
  double b = to_double(right);
  if (const bool is_left = is_beyond_doubles(left, a); is_left || is_beyond_doubles(right, b))
      [[unlikely]] {
    const double inexact = is_left ? b : a;
    if (std::isfinite(inexact) && inexact != 0) return rounded_once(context, Operator, left, right);
    // Beside a zero or an infinity, it matters only that the exact number is neither.
    double& exact = is_left ? a : b;
    if (Operator == Operation::Multiply || Operator == Operation::Divide || inexact != 0) {
      exact = std::copysign(1.0, exact);
    }
  }
  // An exact zero has no sign, so it leaves the sign of an inexact zero alone.
  if constexpr (Operator == Operation::Add) {
    return left == zero ? right : right == zero ? left : make_float(context.heap, a + b);
  } else if constexpr (Operator == Operation::Subtract) {
    return make_float(context.heap, left == zero ? -b : a - b);
  } else {
    if (left == zero || right == zero) return zero;
    return make_float(context.heap, Operator == Operation::Multiply ? a * b : a / b);
  }
}

// Out of line, so that the route for short fractions saves few registers.
template <Operation Operator>
[[gnu::noinline]] Value on_others(Context& context, Value left, Value right) {
  if (is_exact_integer(left) && is_exact_integer(right)) {
    if constexpr (Operator == Operation::Add) return add_integers(context, left, right);
    if constexpr (Operator == Operation::Subtract) return subtract_integers(context, left, right);
    if constexpr (Operator == Operation::Multiply) return multiply_integers(context, left, right);
  }
  if (is_float(left) || is_float(right)) return on_doubles<Operator>(context, left, right);
  if (is_long(left) && is_long(right)) {
    return on_words<Operator>(context.heap, as_long(left), as_long(right));
  }
  BigRational result;
  on_rationals(context, Operator, result, RationalView(left), RationalView(right));
  return copy_rational(context.heap, result);
}

template <Operation Operator>
[[gnu::flatten]] Value operate(Context& context, Value left, Value right) {
  if (is_short(left) && is_short(right)) {
    return on_words<Operator>(context.heap, as_short(left), as_short(right));
  }
  return on_others<Operator>(context, left, right);
}

// Takes exact operands from the front for as long as there are some.
Value fold_outside_heap(Context& context, Operation operation, Value first,
                        std::span<const Value>& others) {
  BigRational total;
  on_rationals(context, operation, total, RationalView(first), RationalView(others[0]));
  for (others = others.subspan(1); !others.empty() && is_exact(others[0]);
       others = others.subspan(1)) {
    on_rationals(context, operation, total, total, RationalView(others[0]));
  }
  return copy_rational(context.heap, total);
}

std::partial_ordering compare_rationals(Context& context, mpq_srcptr left, mpq_srcptr right) {
  afford(context, size_of(left) + size_of(right), product_work(size_of(left), size_of(right)));
  return mpq_cmp(left, right) <=> 0;
}

std::partial_ordering compare_with_double(Context& context, Value exact, double x) {
  if (!std::isfinite(x)) return 0.0 <=> x;
  if (!exact.is_object()) {
    // Rounding keeps order, so only a tie needs a closer look.
    const double nearest = to_double(exact);
    constexpr double exactly_held = 0x1p53;
    if (nearest != x || (exact.is_fixnum() && std::abs(x) < exactly_held)) return nearest <=> x;
  }
  BigRational other;
  mpq_set_d(other, x);
  return compare_rationals(context, RationalView(exact), other);
}

}  // namespace

Value add(Context& context, Value left, Value right) {
  return operate<Operation::Add>(context, left, right);
}
Value subtract(Context& context, Value left, Value right) {
  return operate<Operation::Subtract>(context, left, right);
}
Value multiply(Context& context, Value left, Value right) {
  return operate<Operation::Multiply>(context, left, right);
}
Value divide(Context& context, Value dividend, Value divisor) {
  return operate<Operation::Divide>(context, dividend, divisor);
}
Value negate(Context& context, Value number) { return subtract(context, zero, number); }

template <Operation Operator>
Value fold_numbers(Context& context, Value first, std::span<const Value> others) {
  constexpr std::size_t few = 3;
  Value total = first;
  while (!others.empty()) {
    const Value next = others[0];
    if (others.size() > few && total.is_object() && limb_count(total) > few && is_exact(next)) {
      total = fold_outside_heap(context, Operator, total, others);
      continue;
    }
    if (Operator == Operation::Add && total.is_fixnum() && next.is_fixnum()) {
      total = make_integer(context, total.as_fixnum() + next.as_fixnum());
    } else {
      total = operate<Operator>(context, total, next);
    }
    others = others.subspan(1);
  }
  return total;
}

template Value fold_numbers<Operation::Add>(Context&, Value, std::span<const Value>);
template Value fold_numbers<Operation::Subtract>(Context&, Value, std::span<const Value>);
template Value fold_numbers<Operation::Multiply>(Context&, Value, std::span<const Value>);
template Value fold_numbers<Operation::Divide>(Context&, Value, std::span<const Value>);

std::partial_ordering compare_numbers(Context& context, Value left, Value right) {
  if (left.is_fixnum() && right.is_fixnum()) return left.signed_bits() <=> right.signed_bits();
  if (is_short(left) && is_short(right)) return as_short(left).compare(as_short(right));
  if (is_float(right)) {
    if (is_float(left)) return float_of(left) <=> float_of(right);
    return compare_with_double(context, left, float_of(right));
  }
  if (is_float(left)) {
    return 0 <=> compare_with_double(context, right, float_of(left));  // NOLINT(*-use-nullptr)
  }
  if (is_exact_integer(left) && is_exact_integer(right)) {
    return compare_integers(context, left, right) <=> 0;
  }
  if (is_long(left) && is_long(right)) return as_long(left).compare(as_long(right));
  return compare_rationals(context, RationalView(left), RationalView(right));
}

}  // namespace pupil
