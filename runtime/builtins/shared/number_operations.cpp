#include "runtime/builtins/shared/number_operations.h"

#include "runtime/numbers/big.h"

namespace pupil {
namespace {

// Steele, Lea and Flood's SplitMix64, whose whole state is one word.
std::uint64_t random_word(Context& context) {
  std::uint64_t bits = context.state.random += 0x9E3779B97F4A7C15;
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
  return bits ^ bits >> 31;
}

}  // namespace

Value extreme_number(const Call& call, std::partial_ordering wanted) {
  Value best = call.arguments[0];
  bool inexact = is_float(best);
  for (const Value number : call.arguments.subspan(1)) {
    inexact = inexact || is_float(number);
    if (is_nan(number) || compare_numbers(call.context, number, best) == wanted) best = number;
  }
  return inexact ? make_float(call.heap(), to_double(best)) : best;
}

Value round_to_exact(const Call& call, Rounding rounding) {
  if (!is_finite(call.arguments[0])) call.reject(0, "a finite number");
  const Value rounded = round_number(call.context, rounding, call.arguments[0]);
  return is_float(rounded) ? to_exact(call.context, float_of(rounded)) : rounded;
}

Value apply_real_function(Context& context, Number number, double (*function)(double),
                          std::int64_t at, std::int64_t gives) {
  if (number.value == Value::fixnum(at)) return Value::fixnum(gives);
  return make_float(context.heap, function(number.real()));
}

std::uint64_t random_below(Context& context, std::uint64_t bound) {
  UnsignedInt128 product = UnsignedInt128{random_word(context)} * bound;
  while (static_cast<std::uint64_t>(product) < bound &&
         static_cast<std::uint64_t>(product) < -bound % bound) {
    product = UnsignedInt128{random_word(context)} * bound;
  }
  return static_cast<std::uint64_t>(product >> 64);
}

Value random_natural_below(Context& context, Value bound) {
  if (bound.is_fixnum()) {
    const std::uint64_t drawn = random_below(context, magnitude(bound.as_fixnum()));
    return Value::fixnum(static_cast<std::int64_t>(drawn));
  }
  // Draws as many bits as the bound has, so that most attempts succeed.
  const IntegerView view(bound);
  const mp_size_t size = view.size();
  const Value drawn = allocate_big(context.heap, size, false);
  mp_limb_t* limbs = limbs_of(drawn);
  do {
    context.charge(linear_work(2 * limb_count(bound)));
    std::generate_n(limbs, size, [&] { return random_word(context); });
    limbs[size - 1] >>= std::countl_zero(view.limbs()[size - 1]);
  } while (mpn_cmp(limbs, view.limbs(), size) >= 0);
  return finish_big(drawn);
}

double random_fraction(Context& context) {
  return (static_cast<double>(random_word(context) >> 12) + 0.5) * 0x1p-52;
}

void define_common_arithmetic(LibraryBuilder& library, std::string_view product_names) {
  library
      .define("+", "Adds numbers.",
              [](Context& context, Rest<Number> numbers) {
                if (numbers.empty()) return Value::fixnum(0);
                return fold_numbers<Operation::Add>(context, numbers[0], numbers.subspan(1));
              })
      .inlined_as(Primitive::Add);
  library
      .define(product_names, "Multiplies numbers.",
              [](Context& context, Rest<Number> numbers) {
                if (numbers.empty()) return Value::fixnum(1);
                return fold_numbers<Operation::Multiply>(context, numbers[0], numbers.subspan(1));
              })
      .inlined_as(Primitive::Multiply);
  library.define("zero?", "Whether a number is zero.", [](Number n) { return is_zero(n); })
      .inlined_as(Primitive::IsZero);
  library
      .define("positive?", "Whether a number is above zero.",
              [](Number n) { return sign_of(n) > 0; })
      .inlined_as(Primitive::IsPositive);
  library
      .define("negative?", "Whether a number is below zero.",
              [](Number n) { return sign_of(n) < 0; })
      .inlined_as(Primitive::IsNegative);
}

}  // namespace pupil
