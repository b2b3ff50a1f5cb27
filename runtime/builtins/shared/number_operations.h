// Bodies of the numeric built-ins that the languages share. A function that takes only a Call
// expects its arguments to be numbers.
#pragma once

#include <functional>

#include "runtime/builtins/shared/parameters.h"
#include "runtime/numbers/arithmetic.h"
#include "runtime/numbers/functions.h"

namespace pupil {

// Whether the relation, such as std::less, holds between each argument and the next.
template <typename Relation>
bool numbers_in_order(const Call& call) {
  const Builtin::Arguments numbers = call.arguments;
  for (std::size_t i = 1; i < numbers.size(); ++i) {
    const std::partial_ordering order = compare_numbers(call.context, numbers[i - 1], numbers[i]);
    if (order == std::partial_ordering::unordered) return false;
    if (!Relation()(std::is_lt(order) ? -1 : std::is_gt(order), 0)) return false;
  }
  return true;
}

// The greatest or least argument, which is made inexact if any argument is.
Value extreme_number(const Call& call, std::partial_ordering wanted);

// The first argument, rounded to an exact integer.
Value round_to_exact(const Call& call, Rounding rounding);

// Applies a function of doubles, except where the exact argument `at` has the exact result `gives`.
Value apply_real_function(Context& context, Number number, double (*function)(double),
                          std::int64_t at, std::int64_t gives);

inline bool is_zero(Value number) { return sign_of(number) == 0 && !is_nan(number); }

// These advance the context's generator. Each result below the bound is as likely as any other.
std::uint64_t random_below(Context& context, std::uint64_t bound);
Value random_natural_below(Context& context, Value bound);
// Above 0 and below 1.
double random_fraction(Context& context);

// Declares the sum, the product and the tests of a sign, which every language has alike.
void define_common_arithmetic(LibraryBuilder& library, std::string_view product_names);

template <typename Relation, typename... Required>
void define_comparison(LibraryBuilder& library, std::string_view names, std::string_view help,
                       Primitive primitive) {
  library
      .define(names, help,
              [](const Call& call, Required..., Rest<Number>) {
                return numbers_in_order<Relation>(call);
              })
      .inlined_as(primitive);
}

// The languages differ in how many numbers are required, and in the spellings of <= and >=.
template <typename... Required>
void define_comparisons(LibraryBuilder& library, std::string_view at_most,
                        std::string_view at_least) {
  define_comparison<std::equal_to<>, Required...>(library, "=", "Whether the numbers are equal.",
                                                  Primitive::NumberEqual);
  define_comparison<std::less<>, Required...>(library, "<", "Whether the numbers increase.",
                                              Primitive::Less);
  define_comparison<std::greater<>, Required...>(library, ">", "Whether the numbers decrease.",
                                                 Primitive::Greater);
  define_comparison<std::less_equal<>, Required...>(
      library, at_most, "Whether the numbers never decrease.", Primitive::LessOrEqual);
  define_comparison<std::greater_equal<>, Required...>(
      library, at_least, "Whether the numbers never increase.", Primitive::GreaterOrEqual);
}

}  // namespace pupil
