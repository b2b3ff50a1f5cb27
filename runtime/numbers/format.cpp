#include "runtime/numbers/format.h"

#include <array>
#include <charconv>
#include <cmath>
#include <cstring>

#include "runtime/numbers/big.h"

namespace pupil {
namespace {

void append_word(std::string& out, std::int64_t n, int radix = 10) {
  std::array<char, 65> digits;
  out.append(digits.data(), std::to_chars(digits.begin(), digits.end(), n, radix).ptr);
}

void append_big(std::string& out, Resources& resources, mpz_srcptr integer, int radix) {
  const std::size_t limbs = mpz_size(integer);
  afford(resources, limbs, gcd_work(limbs, limbs) / 2);
  const std::size_t start = out.size();
  const std::size_t room = mpz_sizeinbase(integer, radix) + 2;
  resources.require_memory(start + room);
  out.resize(start + room);
  mpz_get_str(out.data() + start, radix, integer);
  out.resize(start + std::strlen(out.data() + start));
}

void append_integer(std::string& out, Resources& resources, Value integer, int radix) {
  if (integer.is_fixnum()) return append_word(out, integer.as_fixnum(), radix);
  append_big(out, resources, IntegerView(integer), radix);
}

// Moves the point of the digits that begin at `start` this many places to the left.
void insert_point(std::string& out, std::size_t start, std::size_t places) {
  const std::size_t digits = out.size() - start;
  if (digits <= places) out.insert(start, places - digits + 1, '0');
  out.insert(out.size() - places, 1, '.');
}

// Chooses between positional and scientific notation as Racket does.
void append_double(std::string& out, double x) {
  if (!std::isfinite(x)) {
    out += std::isnan(x) ? "+nan.0" : x > 0 ? "+inf.0" : "-inf.0";
    return;
  }
  if (std::signbit(x)) out += '-';
  std::array<char, 32> buffer;
  const char* end =
      std::to_chars(buffer.begin(), buffer.end(), std::abs(x), std::chars_format::scientific).ptr;
  const std::string_view text(buffer.data(), static_cast<std::size_t>(end - buffer.data()));
  const std::string_view mantissa = text.substr(0, text.find('e'));
  const std::string_view fraction = mantissa.substr(std::min<std::size_t>(2, mantissa.size()));
  int exponent = 0;
  std::from_chars(text.data() + mantissa.size() + 2, end, exponent);
  if (text[mantissa.size() + 1] == '-') exponent = -exponent;

  const int zeros = exponent - static_cast<int>(fraction.size());
  if (exponent < -4 || (exponent >= 14 && zeros > 3)) {
    out.append(mantissa).append(exponent < 0 ? "e" : "e+");
    return append_word(out, exponent);
  }
  const std::size_t start = out.size();
  out.append(1, mantissa[0]).append(fraction);
  if (zeros < 0) return insert_point(out, start, magnitude(zeros));
  out.append(magnitude(zeros), '0').append(".0");
}

}  // namespace

void append_number(std::string& out, Resources& resources, Value number, int radix) {
  if (is_float(number)) return append_double(out, float_of(number));
  append_integer(out, resources, numerator_of(number), radix);
  if (!is_fraction(number)) return;
  out += '/';
  append_integer(out, resources, denominator_of(number), radix);
}

// The expansion ends when the denominator has no factors but 2 and 5.
void append_number_as_decimal(std::string& out, Resources& resources, Value number) {
  if (!is_fraction(number)) return append_number(out, resources, number);
  const RationalView view(number);
  const std::size_t limbs = limb_count(number) + 1;
  afford(resources, 4 * limbs, gcd_work(limbs, limbs));
  BigInteger digits;
  const mp_bitcnt_t twos = mpz_scan1(view.denominator(), 0);
  mpz_tdiv_q_2exp(digits, view.denominator(), twos);
  const mp_bitcnt_t fives = mpz_remove(digits, digits, IntegerView(Value::fixnum(5)));
  if (mpz_cmpabs_ui(digits, 1) != 0) return append_number(out, resources, number);

  const mp_bitcnt_t places = std::max(twos, fives);
  mpz_ui_pow_ui(digits, twos < fives ? 2 : 5, places - std::min(twos, fives));
  mpz_mul(digits, digits, view.numerator());
  if (digits.sign() < 0) out += '-';
  mpz_abs(digits, digits);
  const std::size_t start = out.size();
  append_big(out, resources, digits, 10);
  insert_point(out, start, places);
}

}  // namespace pupil
