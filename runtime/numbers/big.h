// The bridge to GMP. Limbs live in the heap, where GMP reads them through views. GMP aborts when it
// cannot allocate and cannot be interrupted, so afford() comes before every operation.
#pragma once

#include <gmp.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdlib>

#include "runtime/numbers/number.h"

namespace pupil {

static_assert(sizeof(mp_limb_t) == sizeof(Value) && GMP_NAIL_BITS == 0);

__extension__ using Int128 = __int128;
__extension__ using UnsignedInt128 = unsigned __int128;

inline std::uint64_t magnitude(std::int64_t n) {
  return n < 0 ? -static_cast<std::uint64_t>(n) : static_cast<std::uint64_t>(n);
}

inline mp_limb_t* limbs_of(Value big) { return reinterpret_cast<mp_limb_t*>(payload_of(big)); }

// An exact integer as an operand of GMP.
class IntegerView {
 public:
  explicit IntegerView(Value integer) {
    if (integer.is_fixnum()) {
      const std::int64_t n = integer.as_fixnum();
      limb_ = magnitude(n);
      view_ = {0, (n > 0) - (n < 0), &limb_};
    } else {
      const Header header = header_of(integer);
      const auto size = static_cast<int>(header.size());
      view_ = {0, header.is(Kind::NegativeBig) ? -size : size, limbs_of(integer)};
    }
  }
  IntegerView(const IntegerView&) = delete;
  IntegerView& operator=(const IntegerView&) = delete;

  operator mpz_srcptr() const { return &view_; }
  const mp_limb_t* limbs() const { return view_._mp_d; }
  mp_size_t size() const { return std::abs(view_._mp_size); }
  bool negative() const { return view_._mp_size < 0; }

 private:
  mp_limb_t limb_ = 0;
  __mpz_struct view_;
};

// An exact number as an operand of GMP.
class RationalView {
 public:
  explicit RationalView(Value exact)
      : numerator_(numerator_of(exact)),
        denominator_(denominator_of(exact)),
        view_{*mpz_srcptr{numerator_}, *mpz_srcptr{denominator_}} {}

  operator mpq_srcptr() const { return &view_; }
  const IntegerView& numerator() const { return numerator_; }
  const IntegerView& denominator() const { return denominator_; }

 private:
  IntegerView numerator_;
  IntegerView denominator_;
  __mpq_struct view_;
};

// Intermediate results, which stay out of the heap.
class BigInteger {
 public:
  BigInteger() { mpz_init(&value_); }
  BigInteger(const BigInteger&) = delete;
  BigInteger& operator=(const BigInteger&) = delete;
  ~BigInteger() { mpz_clear(&value_); }

  operator mpz_ptr() { return &value_; }
  int sign() const { return mpz_sgn(&value_); }

 private:
  __mpz_struct value_;
};

class BigRational {
 public:
  BigRational() { mpq_init(&value_); }
  BigRational(const BigRational&) = delete;
  BigRational& operator=(const BigRational&) = delete;
  ~BigRational() { mpq_clear(&value_); }

  operator mpq_ptr() { return &value_; }
  mpz_ptr numerator() { return mpq_numref(&value_); }
  mpz_ptr denominator() { return mpq_denref(&value_); }

 private:
  __mpq_struct value_;
};

// The fuel for operands of these many limbs. The curves follow GMP's algorithms roughly.
inline std::uint64_t linear_work(std::size_t limbs) { return limbs / 8; }
inline std::uint64_t product_work(std::size_t left, std::size_t right) {
  const std::uint64_t depth = std::bit_width(std::min(left, right));
  return linear_work(std::max(left, right) * (1 + depth * depth));
}
inline std::uint64_t quotient_work(std::size_t dividend, std::size_t divisor) {
  if (dividend < divisor) return linear_work(divisor);
  return 2 * product_work(dividend - divisor + 1, divisor);
}
// Also the fuel for a change of radix.
inline std::uint64_t gcd_work(std::size_t left, std::size_t right) {
  const std::size_t smaller = std::min(left, right);
  return quotient_work(std::max(left, right), smaller) +
         (product_work(smaller, smaller) + 8 * smaller) * std::bit_width(smaller);
}

// Whether a number is exact, and `nearest`, its double, has overflowed or underflowed.
inline bool is_beyond_doubles(Value number, double nearest) {
  return number.is_object() && !std::isnormal(nearest) && is_exact(number);
}

// Checks that a number of this size, and GMP's workspace for it, would fit in the budget and in
// what the system has to give.
void require_limbs(Resources& resources, std::size_t limbs);

// Pays for an operation whose result has at most `limbs` limbs.
inline void afford(Resources& resources, std::size_t limbs, std::uint64_t work) {
  constexpr std::size_t negligible = 512;
  if (limbs > negligible) require_limbs(resources, limbs);
  resources.charge(work);
}

// A big integer whose limbs the caller writes, and then passes to finish_big().
inline Value allocate_big(Heap& heap, mp_size_t limbs, bool negative) {
  return allocate_object(heap, negative ? Kind::NegativeBig : Kind::PositiveBig,
                         static_cast<std::size_t>(limbs));
}

// Drops high zero limbs, which the collector then sees as fixnums, or gives a fixnum if one fits.
inline Value finish_big(Value big) {
  const Header header = header_of(big);
  const mp_limb_t* limbs = limbs_of(big);
  std::size_t size = header.size();
  while (size > 1 && limbs[size - 1] == 0) --size;
  const bool negative = header.is(Kind::NegativeBig);
  if (size == 1 && limbs[0] <= magnitude(negative ? Value::min_fixnum : Value::max_fixnum)) {
    const auto n = static_cast<std::int64_t>(limbs[0]);
    return Value::fixnum(negative ? -n : n);
  }
  *big.words(Tag::Object) = Header(header.kind(), size).word();
  return big;
}

Value copy_integer(Heap& heap, mpz_srcptr integer);
Value copy_rational(Heap& heap, mpq_srcptr rational);
Value make_wide_integer(Heap& heap, Int128 n);
// The parts are exact integers in lowest terms, and the denominator is positive.
Value make_rational(Heap& heap, Value numerator, Value denominator);

// The double nearest to a quotient. The denominator is positive.
double nearest_double(mpz_srcptr numerator, mpz_srcptr denominator);

}  // namespace pupil
