#include "runtime/numbers/big.h"

#include <cmath>
#include <limits>

#include "runtime/heap/mapping.h"

namespace pupil {

void require_limbs(Resources& resources, std::size_t limbs) {
  if (limbs > limits::number_size / sizeof(mp_limb_t)) {
    throw Error(ErrorKind::Memory, "ran out of memory (a number can take at most " +
                                       std::to_string(limits::number_size / limits::mebibyte) +
                                       " MiB)");
  }
  constexpr std::size_t copies = 5;
  resources.require_memory(copies * limbs * sizeof(mp_limb_t));
  // Pages that are never touched cost nothing, and a refusal here can still be reported.
  if (limbs * sizeof(mp_limb_t) >= limits::mebibyte) {
    const Mapping probe(copies * limbs);
  }
}

Value copy_integer(Heap& heap, mpz_srcptr integer) {
  if (mpz_fits_slong_p(integer) != 0 && Value::fits_fixnum(mpz_get_si(integer))) {
    return Value::fixnum(mpz_get_si(integer));
  }
  const auto size = static_cast<mp_size_t>(mpz_size(integer));
  const Value big = allocate_big(heap, size, mpz_sgn(integer) < 0);
  mpn_copyi(limbs_of(big), mpz_limbs_read(integer), size);
  return big;
}

Value copy_rational(Heap& heap, mpq_srcptr rational) {
  const Value numerator = copy_integer(heap, mpq_numref(rational));
  return make_rational(heap, numerator, copy_integer(heap, mpq_denref(rational)));
}

Value make_wide_integer(Heap& heap, Int128 n) {
  if (n >= Value::min_fixnum && n <= Value::max_fixnum) {
    return Value::fixnum(static_cast<std::int64_t>(n));
  }
  const auto bits = static_cast<UnsignedInt128>(n < 0 ? -n : n);
  const auto high = static_cast<mp_limb_t>(bits >> GMP_LIMB_BITS);
  const Value big = allocate_big(heap, high == 0 ? 1 : 2, n < 0);
  limbs_of(big)[0] = static_cast<mp_limb_t>(bits);
  if (high != 0) limbs_of(big)[1] = high;
  return big;
}

Value make_rational(Heap& heap, Value numerator, Value denominator) {
  if (denominator == Value::fixnum(1)) return numerator;
  if (numerator.is_fixnum() && denominator.is_fixnum() &&
      Value::fits_small_fraction(numerator.as_fixnum(), denominator.as_fixnum())) {
    return Value::small_fraction(numerator.as_fixnum(), denominator.as_fixnum());
  }
  return make_object(heap, Kind::Ratio, {numerator, denominator});
}

// GMP's own conversions truncate. This one finds about 60 bits of the quotient, and rounds once.
double nearest_double(mpz_srcptr numerator, mpz_srcptr denominator) {
  using Double = std::numeric_limits<double>;
  constexpr int quotient_bits = 60;
  constexpr int lowest_bit = Double::min_exponent - Double::digits;

  const int sign = mpz_sgn(numerator);
  const auto scale = static_cast<std::int64_t>(mpz_sizeinbase(numerator, 2)) -
                     static_cast<std::int64_t>(mpz_sizeinbase(denominator, 2));
  if (sign == 0 || scale < lowest_bit - 1) return sign * 0.0;
  if (scale > Double::max_exponent) return sign * Double::infinity();

  const int exponent = static_cast<int>(scale) - quotient_bits;
  BigInteger quotient;
  BigInteger remainder;
  mpz_mul_2exp(quotient, numerator, magnitude(std::min(exponent, 0)));
  mpz_mul_2exp(remainder, denominator, magnitude(std::max(exponent, 0)));
  mpz_tdiv_qr(quotient, remainder, quotient, remainder);

  const std::uint64_t bits = mpz_get_ui(quotient);
  const int width = static_cast<int>(std::bit_width(bits));
  const int dropped = std::max(width - Double::digits, lowest_bit - exponent);
  const std::uint64_t half = std::uint64_t{1} << (dropped - 1);
  const std::uint64_t rest = bits & (2 * half - 1);
  std::uint64_t kept = bits >> dropped;
  if (rest > half || (rest == half && (remainder.sign() != 0 || kept % 2 == 1))) ++kept;
  return sign * std::ldexp(static_cast<double>(kept), exponent + dropped);
}

}  // namespace pupil
