// racket/math, and what racket/base adds for numbers.
#include <cmath>
#include <numbers>

#include "runtime/builtins/racket/catalogue.h"
#include "runtime/builtins/racket/numbers/magnitude.h"
#include "runtime/builtins/scheme/traversals.h"
#include "runtime/builtins/shared/number_operations.h"
#include "runtime/numbers/integers.h"

namespace pupil {
namespace {

std::int64_t integer_length(Context& context, Value n) {
  if (sign_of(n) < 0) n = subtract(context, Value::fixnum(-1), n);
  if (n.is_fixnum()) return 64 - std::countl_zero(static_cast<std::uint64_t>(n.as_fixnum()));
  return 64 * std::ssize(fields_of(n)) - std::countl_zero(fields_of(n).back().bits());
}

// The integer's bits from an index up. Beyond its length they are all the sign.
Value bits_from(Context& context, Value n, Natural start) {
  const auto distance = static_cast<std::int64_t>(start.count());
  return shift(context, n, -std::min(distance, integer_length(context, n) + 1));
}

Value bit_field(const Call& call, Value n, Natural start, Natural end) {
  Context& context = call.context;
  if (compare_integers(context, end, start) < 0) {
    call.fail("ending index is smaller than starting index");
  }
  const Value bits = bits_from(context, n, start);
  auto width = static_cast<std::int64_t>(Natural(subtract(context, end, start)).count());
  if (sign_of(bits) >= 0) width = std::min(width, integer_length(context, bits));
  return modulo(context, bits, shift(context, one, width));
}

template <typename Relation>
void define_integer_sign(LibraryBuilder& library, std::string_view name) {
  library.define(name, "Whether a value is an integer, exact or not, with that sign.",
                 [](Value value) { return is_integer(value) && Relation()(sign_of(value), 0); });
}

void define_number_kinds(LibraryBuilder& library) {
  define_integer_sign<std::less<>>(library, "negative-integer?");
  define_integer_sign<std::less_equal<>>(library, "nonpositive-integer?");
  define_integer_sign<std::greater_equal<>>(library, "nonnegative-integer?");
  library.define("fixnum?", "Whether a value is an exact integer of 61 bits or fewer.",
                 [](Value value) { return value.is_fixnum(); });
  library.define("double-flonum?", "Whether a value is an inexact number.",
                 [](Value value) { return is_float(value); });
  library.define("single-flonum?", "`#f`: all inexact numbers have double precision.",
                 [](Value) { return false; });
  library.define("byte?", "Whether a value is an exact integer from 0 to 255.",
                 [](Value value) { return Byte::accepts(value); });
  library.define("real->double-flonum", "The nearest inexact number.",
                 [](Context& context, Number n) { return make_float(context.heap, n.real()); });
  library.define("real-part conjugate", "The number itself, since every number is real.",
                 [](Number n) { return n.value; });
  library.define("imag-part", "0, since every number is real.", [](Number) { return zero; });
  library.define("angle", "0 for a positive number, and `pi` for a negative one.",
                 [](const Call& call, Number n) {
                   if (n.value == zero) call.fail("undefined for 0");
                   if (is_nan(n)) return n.value;
                   return std::signbit(n.real()) ? make_float(call.heap(), std::numbers::pi) : zero;
                 });
}

void define_bits(LibraryBuilder& library) {
  library.define("integer-length", "How many bits an integer needs, without its sign.",
                 [](Context& context, Bits n) { return integer_length(context, n); });
  library.define(
      "bitwise-bit-set?", "Whether the bit at an index is 1.",
      [](Context& context, Bits n, Natural index) { return is_odd(bits_from(context, n, index)); });
  library.define("bitwise-bit-field", "The bits from one index up to another.",
                 [](const Call& call, Bits n, Natural start, Natural end) {
                   return bit_field(call, n, start, end);
                 });
}

}  // namespace

void define_racket_numbers(LibraryBuilder& library) {
  library.section(Vocabulary::Racket, "Numbers");
  define_number_kinds(library);
  define_bits(library);
  library.define("integer-sqrt/remainder", "`integer-sqrt` and what is left over, as two values.",
                 [](Context& context, Natural n) {
                   const Value root = integer_square_root(context, n);
                   return two_values(context.heap, root,
                                     subtract(context, n, multiply(context, root, root)));
                 });
  library.define("order-of-magnitude", "The exponent of the greatest power of 10 within a number.",
                 [](const Call& call, Rational n) {
                   if (sign_of(n) <= 0) call.reject(0, Positive::description);
                   return greatest_exponent(call.context, exact_magnitude(call.context, n), 10);
                 });
  library
      .define("random-seed", "Restarts `random`. Its numbers are Pupil's own, not Racket's.",
              [](Context& context, Natural seed) { context.state.random = seed.count(); })
      .with_effects();
  define_number_formats(library);
}

}  // namespace pupil
