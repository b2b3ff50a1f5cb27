#include <cmath>
#include <vector>

#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/scheme/parameters.h"
#include "runtime/builtins/shared/number_operations.h"
#include "runtime/numbers/integers.h"

namespace pupil {
namespace {

Value exact_of(Context& context, Value number) {
  return is_float(number) ? to_exact(context, float_of(number)) : number;
}

// Integer operations are done exactly, and an inexact argument then makes the result inexact.
Value with_exactness_of_arguments(const Call& call, Value exact) {
  if (std::none_of(call.arguments.begin(), call.arguments.end(), is_float)) return exact;
  return make_float(call.heap(), to_double(exact));
}

using Division = Value (*)(Context&, Value, Value);

Value divide_integers(const Call& call, Division division) {
  const Value dividend = call.arguments[0];
  const Value divisor = call.arguments[1];
  if (is_zero(divisor)) call.divide_by_zero();
  if (dividend == zero) return zero;
  Context& context = call.context;
  return with_exactness_of_arguments(
      call, division(context, exact_of(context, dividend), exact_of(context, divisor)));
}

Value floor_quotient(Context& context, Value dividend, Value divisor) {
  return quotient(context, subtract(context, dividend, modulo(context, dividend, divisor)),
                  divisor);
}

Value absolute(Context& context, Value number) {
  if (is_float(number)) return make_float(context.heap, std::abs(float_of(number)));
  return sign_of(number) < 0 ? negate(context, number) : number;
}

Value euclidean_remainder(Context& context, Value dividend, Value divisor) {
  return modulo(context, dividend, absolute(context, divisor));
}

Value euclidean_quotient(Context& context, Value dividend, Value divisor) {
  const Value rest = euclidean_remainder(context, dividend, divisor);
  return quotient(context, subtract(context, dividend, rest), divisor);
}

template <Division Operate>
LibraryBuilder::Declared define_division(LibraryBuilder& library, std::string_view names,
                                         std::string_view help) {
  return library.define(names, help, [](const Call& call, Integer, Integer) {
    return divide_integers(call, Operate);
  });
}

template <Division Whole, Division Leftover>
void define_both_parts(LibraryBuilder& library, std::string_view names, std::string_view help) {
  library.define(names, help, [](const Call& call, Integer, Integer) {
    return make_object(call.heap(), Kind::Values,
                       {divide_integers(call, Whole), divide_integers(call, Leftover)});
  });
}

Value fold_any_integers(const Call& call, IntegerFold operation) {
  if (std::none_of(call.arguments.begin(), call.arguments.end(), is_float)) {
    return fold_integers(call.context, operation, call.arguments);
  }
  std::vector<Value> exact;
  for (const Value n : call.arguments) exact.push_back(exact_of(call.context, n));
  return with_exactness_of_arguments(call, fold_integers(call.context, operation, exact));
}

void define_operations(LibraryBuilder& library) {
  define_common_arithmetic(library, "*");
  library
      .define("-", "Negates one number, or subtracts the others from the first.",
              [](Context& context, Number first, Rest<Number> others) {
                if (others.empty()) return negate(context, first);
                return fold_numbers<Operation::Subtract>(context, first, others);
              })
      .inlined_as(Primitive::Subtract);
  library
      .define("/", "The reciprocal of one number, or the first divided by the others.",
              [](const Call& call, Number first, Rest<Number> others) {
                const Builtin::Arguments divisors = others.empty() ? call.arguments : others;
                if (std::find(divisors.begin(), divisors.end(), zero) != divisors.end()) {
                  call.divide_by_zero();
                }
                return fold_numbers<Operation::Divide>(
                    call.context, others.empty() ? one : first.value, divisors);
              })
      .inlined_as(Primitive::Divide);
  library
      .define("add1 1+ inc", "Adds one.",
              [](Context& context, Number n) { return add(context, n, one); })
      .inlined_as(Primitive::Increment);
  library
      .define("sub1 1- -1+ dec", "Subtracts one.",
              [](Context& context, Number n) { return subtract(context, n, one); })
      .inlined_as(Primitive::Decrement);
  library
      .define("abs magnitude", "The absolute value.",
              [](Context& context, Number n) { return absolute(context, n); })
      .inlined_as(Primitive::Abs);
  library.define("sgn", "-1, 0 or 1, by the sign.", [](const Call& call, Number n) {
    return sign_of(n) == 0 ? n.value : with_exactness_of_arguments(call, Value::fixnum(sign_of(n)));
  });
  library
      .define("max", "The greatest of the numbers.",
              [](const Call& call, Number, Rest<Number>) {
                return extreme_number(call, std::partial_ordering::greater);
              })
      .inlined_as(Primitive::Maximum);
  library
      .define("min", "The least of the numbers.",
              [](const Call& call, Number, Rest<Number>) {
                return extreme_number(call, std::partial_ordering::less);
              })
      .inlined_as(Primitive::Minimum);
  library.define("numerator", "The numerator, in lowest terms.", [](const Call& call, Rational n) {
    return with_exactness_of_arguments(call, numerator_of(exact_of(call.context, n)));
  });
  library.define(
      "denominator", "The denominator, in lowest terms.", [](const Call& call, Rational n) {
        return with_exactness_of_arguments(call, denominator_of(exact_of(call.context, n)));
      });
  library.define("exact inexact->exact", "The exact number with the same value.",
                 [](Context& context, Rational n) { return exact_of(context, n); });
  library.define("inexact exact->inexact", "The nearest inexact number.",
                 [](Context& context, Number n) { return make_float(context.heap, n.real()); });
}

void define_divisions(LibraryBuilder& library) {
  define_division<quotient>(library, "quotient truncate-quotient",
                            "Divides, rounding towards zero.")
      .inlined_as(Primitive::Quotient);
  define_division<remainder>(library, "remainder truncate-remainder",
                             "The remainder, with the dividend's sign.")
      .inlined_as(Primitive::Remainder);
  define_division<modulo>(library, "modulo floor-remainder",
                          "The remainder, with the divisor's sign.")
      .inlined_as(Primitive::Modulo);
  define_division<floor_quotient>(library, "floor-quotient", "Divides, rounding down.")
      .inlined_as(Primitive::Quotient);
  define_division<euclidean_quotient>(library, "div", "The quotient that goes with `mod`.")
      .inlined_as(Primitive::Quotient);
  define_division<euclidean_remainder>(library, "mod", "The remainder that is never negative.")
      .inlined_as(Primitive::Modulo);
  define_both_parts<quotient, remainder>(library, "quotient/remainder truncate/",
                                         "`quotient` and `remainder`, as two values.");
  define_both_parts<floor_quotient, modulo>(library, "floor/",
                                            "`floor-quotient` and `modulo`, as two values.");
  library.define("gcd", "The greatest common divisor.", [](const Call& call, Rest<Integer>) {
    return fold_any_integers(call, IntegerFold::Gcd);
  });
  library.define("lcm", "The least common multiple.", [](const Call& call, Rest<Integer>) {
    return fold_any_integers(call, IntegerFold::Lcm);
  });
}

void define_bit_operations(LibraryBuilder& library) {
  library.define("bitwise-and", "The bits that all the integers have.",
                 [](Context& context, Rest<Bits> integers) {
                   return fold_integers(context, IntegerFold::And, integers);
                 });
  library.define("bitwise-ior bitwise-or", "The bits that any of the integers has.",
                 [](Context& context, Rest<Bits> integers) {
                   return fold_integers(context, IntegerFold::Or, integers);
                 });
  library.define("bitwise-xor", "The bits that an odd number of the integers have.",
                 [](Context& context, Rest<Bits> integers) {
                   return fold_integers(context, IntegerFold::Xor, integers);
                 });
  library.define("bitwise-not", "Flips every bit.", [](Context& context, Bits n) {
    return subtract_integers(context, Value::fixnum(-1), n);
  });
  library.define("arithmetic-shift ash", "Multiplies by a power of two, rounding down.",
                 [](Context& context, Bits n, Bits places) {
                   return shift(context, n,
                                places.value.is_fixnum() ? places.value.as_fixnum()
                                                         : sign_of(places) * Value::max_fixnum);
                 });
}

void define_tests(LibraryBuilder& library) {
  define_comparisons<Number>(library, "<=", ">=");
  library
      .define("even?", "Whether an integer is even.",
              [](Context& context, Integer n) { return !is_odd(exact_of(context, n)); })
      .inlined_as(Primitive::IsEven);
  library
      .define("odd?", "Whether an integer is odd.",
              [](Context& context, Integer n) { return is_odd(exact_of(context, n)); })
      .inlined_as(Primitive::IsOdd);
  library.define("exact?", "Whether a number is exact.", [](Number n) { return is_exact(n); });
  library.define("inexact?", "Whether a number is inexact.", [](Number n) { return is_float(n); });
  library.define("nan?", "Whether a number is `+nan.0`.", [](Number n) { return is_nan(n); });
  library.define("finite?", "Whether a number is neither infinite nor `+nan.0`.",
                 [](Number n) { return is_finite(n); });
  library.define("infinite?", "Whether a number is infinite.",
                 [](Number n) { return !is_finite(n) && !is_nan(n); });
}

void define_type_tests(LibraryBuilder& library) {
  library
      .define("number? complex? real?", "Whether a value is a number.",
              [](Value value) { return is_number(value); })
      .inlined_as(Primitive::IsNumber);
  library.define("rational?", "Whether a value is a finite number.",
                 [](Value value) { return is_number(value) && is_finite(value); });
  library.define("integer?", "Whether a value is an integer, exact or not.",
                 [](Value value) { return is_integer(value); });
  library.define("exact-integer?", "Whether a value is an exact integer.",
                 [](Value value) { return is_exact_integer(value); });
  library.define("exact-nonnegative-integer? natural?",
                 "Whether a value is an exact integer, 0 or more.",
                 [](Value value) { return is_natural(value); });
  library.define("exact-positive-integer?", "Whether a value is an exact integer, 1 or more.",
                 [](Value value) { return PositiveNatural::accepts(value); });
  library.define("positive-integer?", "Whether a value is an integer above zero.",
                 [](Value value) { return is_integer(value) && sign_of(value) > 0; });
  library.define("flonum? inexact-real?", "Whether a value is an inexact number.",
                 [](Value value) { return is_float(value); });
}

}  // namespace

void define_scheme_arithmetic(LibraryBuilder& library) {
  library.section(Vocabulary::Scheme, "Arithmetic");
  define_operations(library);
  define_divisions(library);
  define_bit_operations(library);
  define_tests(library);
  define_type_tests(library);
}

}  // namespace pupil
