#include "runtime/numbers/integers.h"

#include <cmath>
#include <optional>

#include "runtime/numbers/big.h"
#include "runtime/numbers/word_fractions.h"

namespace pupil {
namespace {

std::size_t integer_size(const IntegerView& integer) {
  return static_cast<std::size_t>(integer.size());
}

// Adds `right`, taken with the given sign, to `left`.
Value signed_sum(Context& context, const IntegerView& left, const IntegerView& right,
                 bool right_negative) {
  const bool same_sign = left.negative() == right_negative;
  const std::size_t limbs = std::max(integer_size(left), integer_size(right));
  afford(context, limbs, linear_work(limbs));

  const bool left_is_larger =
      same_sign ? left.size() >= right.size() : mpz_cmpabs(left, right) >= 0;
  const IntegerView& large = left_is_larger ? left : right;
  const IntegerView& small = left_is_larger ? right : left;
  const Value sum = allocate_big(context.heap, large.size() + 1,
                                 left_is_larger ? left.negative() : right_negative);
  mp_limb_t* out = limbs_of(sum);
  out[large.size()] = same_sign
                          ? mpn_add(out, large.limbs(), large.size(), small.limbs(), small.size())
                          : mpn_sub(out, large.limbs(), large.size(), small.limbs(), small.size());
  return finish_big(sum);
}

struct Division {
  Value quotient;
  Value remainder;
};

Division long_division(Context& context, Value dividend, Value divisor) {
  const IntegerView top(dividend);
  const IntegerView bottom(divisor);
  if (top.size() < bottom.size()) return {Value::fixnum(0), dividend};
  afford(context, integer_size(top), quotient_work(integer_size(top), integer_size(bottom)));
  const Value whole = allocate_big(context.heap, top.size() - bottom.size() + 1,
                                   top.negative() != bottom.negative());
  const Value rest = allocate_big(context.heap, bottom.size(), top.negative());
  mpn_tdiv_qr(limbs_of(whole), limbs_of(rest), 0, top.limbs(), top.size(), bottom.limbs(),
              bottom.size());
  return {finish_big(whole), finish_big(rest)};
}

// Nothing if the result may not be a fixnum.
std::optional<std::int64_t> combine_fixnums(IntegerFold operation, std::int64_t a, std::int64_t b) {
  if (operation == IntegerFold::And) return a & b;
  if (operation == IntegerFold::Or) return a | b;
  if (operation == IntegerFold::Xor) return a ^ b;
  auto result = static_cast<std::int64_t>(word_gcd(magnitude(a), magnitude(b)));
  if (operation == IntegerFold::Lcm && result != 0 &&
      __builtin_mul_overflow(std::abs(a) / result, std::abs(b), &result)) {
    return std::nullopt;
  }
  if (!Value::fits_fixnum(result)) return std::nullopt;
  return result;
}

void combine_big(Context& context, IntegerFold operation, mpz_ptr total, mpz_srcptr operand) {
  const std::size_t limbs = mpz_size(total) + mpz_size(operand);
  const bool bitwise = operation >= IntegerFold::And;
  afford(context, limbs,
         bitwise ? linear_work(limbs) : gcd_work(mpz_size(total) + 1, mpz_size(operand) + 1));
  switch (operation) {
    case IntegerFold::Gcd: return mpz_gcd(total, total, operand);
    case IntegerFold::Lcm: return mpz_lcm(total, total, operand);
    case IntegerFold::And: return mpz_and(total, total, operand);
    case IntegerFold::Or: return mpz_ior(total, total, operand);
    case IntegerFold::Xor: return mpz_xor(total, total, operand);
  }
}

}  // namespace

Value add_integers(Context& context, Value left, Value right) {
  if (left.is_fixnum() && right.is_fixnum()) {
    return make_integer(context, left.as_fixnum() + right.as_fixnum());
  }
  const IntegerView addend(right);
  return signed_sum(context, IntegerView(left), addend, addend.negative());
}

Value subtract_integers(Context& context, Value left, Value right) {
  if (left.is_fixnum() && right.is_fixnum()) {
    return make_integer(context, left.as_fixnum() - right.as_fixnum());
  }
  const IntegerView subtrahend(right);
  return signed_sum(context, IntegerView(left), subtrahend, !subtrahend.negative());
}

Value multiply_integers(Context& context, Value left, Value right) {
  if (left.is_fixnum() && right.is_fixnum()) {
    return make_wide_integer(context.heap, Int128{left.as_fixnum()} * right.as_fixnum());
  }
  if (left == Value::fixnum(0) || right == Value::fixnum(0)) return Value::fixnum(0);
  const IntegerView a(left);
  const IntegerView b(right);
  afford(context, integer_size(a) + integer_size(b),
         product_work(integer_size(a), integer_size(b)));

  const IntegerView& large = a.size() >= b.size() ? a : b;
  const IntegerView& small = a.size() >= b.size() ? b : a;
  const Value product =
      allocate_big(context.heap, a.size() + b.size(), a.negative() != b.negative());
  mp_limb_t* out = limbs_of(product);
  if (small.size() == 1) {
    out[large.size()] = mpn_mul_1(out, large.limbs(), large.size(), small.limbs()[0]);
  } else if (left == right) {
    mpn_sqr(out, a.limbs(), a.size());
  } else {
    mpn_mul(out, large.limbs(), large.size(), small.limbs(), small.size());
  }
  return finish_big(product);
}

int compare_integers(Context& context, Value left, Value right) {
  const IntegerView a(left);
  const IntegerView b(right);
  if (a.size() == b.size()) context.charge(linear_work(integer_size(a)));
  return mpz_cmp(a, b);
}

Value quotient(Context& context, Value dividend, Value divisor) {
  if (dividend.is_fixnum() && divisor.is_fixnum()) {
    return make_integer(context, dividend.as_fixnum() / divisor.as_fixnum());
  }
  return long_division(context, dividend, divisor).quotient;
}

Value remainder(Context& context, Value dividend, Value divisor) {
  if (!divisor.is_fixnum()) return long_division(context, dividend, divisor).remainder;
  if (dividend.is_fixnum()) return Value::fixnum(dividend.as_fixnum() % divisor.as_fixnum());
  const IntegerView top(dividend);
  context.charge(linear_work(integer_size(top)));
  const auto rest =
      static_cast<std::int64_t>(mpn_mod_1(top.limbs(), top.size(), magnitude(divisor.as_fixnum())));
  return Value::fixnum(top.negative() ? -rest : rest);
}

Value modulo(Context& context, Value dividend, Value divisor) {
  const Value rest = remainder(context, dividend, divisor);
  return sign_of(rest) * sign_of(divisor) < 0 ? add_integers(context, rest, divisor) : rest;
}

bool is_odd(Value integer) {
  return (integer.is_fixnum() ? magnitude(integer.as_fixnum()) : limbs_of(integer)[0]) % 2 == 1;
}

Value integer_square_root(Context& context, Value integer) {
  if (integer.is_fixnum()) {
    // Converting to a double can make the estimate one too large, but never too small.
    const auto root = static_cast<std::int64_t>(std::sqrt(to_double(integer)));
    return Value::fixnum(root * root > integer.as_fixnum() ? root - 1 : root);
  }
  const IntegerView square(integer);
  afford(context, integer_size(square), product_work(integer_size(square), integer_size(square)));
  const Value root = allocate_big(context.heap, (square.size() + 1) / 2, false);
  mpn_sqrtrem(limbs_of(root), nullptr, square.limbs(), square.size());
  return finish_big(root);
}

Value shift(Context& context, Value integer, std::int64_t bits) {
  if (integer == Value::fixnum(0)) return integer;
  if (integer.is_fixnum() && bits < GMP_LIMB_BITS) {
    const std::int64_t n = integer.as_fixnum();
    if (bits >= 0) return make_wide_integer(context.heap, n * (Int128{1} << bits));
    return Value::fixnum(n >> std::min<std::uint64_t>(magnitude(bits), GMP_LIMB_BITS - 1));
  }
  const IntegerView view(integer);
  const std::size_t limbs = integer_size(view) + (bits > 0 ? magnitude(bits) / GMP_LIMB_BITS : 0);
  afford(context, limbs, 2 * linear_work(limbs));
  BigInteger result;
  if (bits >= 0) {
    mpz_mul_2exp(result, view, magnitude(bits));
  } else {
    mpz_fdiv_q_2exp(result, view, magnitude(bits));
  }
  return copy_integer(context.heap, result);
}

Value fold_integers(Context& context, IntegerFold operation, std::span<const Value> integers) {
  std::int64_t small = operation == IntegerFold::And ? -1 : operation == IntegerFold::Lcm ? 1 : 0;
  for (; !integers.empty() && integers[0].is_fixnum(); integers = integers.subspan(1)) {
    const auto next = combine_fixnums(operation, small, integers[0].as_fixnum());
    if (!next) break;
    small = *next;
  }
  if (integers.empty()) return Value::fixnum(small);
  BigInteger total;
  mpz_set_si(total, small);
  for (const Value integer : integers) combine_big(context, operation, total, IntegerView(integer));
  return copy_integer(context.heap, total);
}

}  // namespace pupil
