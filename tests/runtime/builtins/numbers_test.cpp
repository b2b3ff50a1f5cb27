// Arithmetic against GMP and the C library, on seeded operands that crowd around the sizes at which
// a number changes its representation.
#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <random>

#include "runtime/numbers/arithmetic.h"
#include "runtime/numbers/big.h"
#include "runtime/numbers/format.h"
#include "runtime/numbers/functions.h"
#include "runtime/numbers/integers.h"
#include "runtime/numbers/parse.h"
#include "runtime/values/equality.h"

namespace pupil {
namespace {

constexpr int trials = 4'000;

class Numbers : public ::testing::Test {
 protected:
  std::uint64_t below(std::uint64_t bound) { return random_() % bound; }

  Value integer() {
    constexpr auto boundaries =
        std::to_array<unsigned>({0, 3, 15, 29, 31, 32, 53, 60, 63, 64, 128});
    BigInteger n;
    mpz_setbit(n, boundaries[below(boundaries.size())]);
    if (below(3) == 0) {
      mpz_mul_ui(n, n, random_());
      mpz_fdiv_q_2exp(n, n, 64);
    }
    mpz_add_ui(n, n, below(5));
    mpz_sub_ui(n, n, 2);
    if (below(2) == 0) mpz_neg(n, n);
    return copy_integer(context_.heap, n);
  }

  Value non_zero_integer() {
    const Value n = integer();
    return sign_of(n) == 0 ? Value::fixnum(1) : n;
  }

  Value exact() {
    BigRational q;
    mpz_set(q.numerator(), IntegerView(integer()));
    if (below(4) != 0) mpz_abs(q.denominator(), IntegerView(non_zero_integer()));
    mpq_canonicalize(q);
    return copy_rational(context_.heap, q);
  }

  double finite_double() {
    const auto x = std::bit_cast<double>(random_());
    if (below(8) == 0) return std::bit_cast<double>(random_() >> (12 + below(50)));
    return std::isfinite(x) && below(2) == 0 ? x : to_double(exact());
  }

  std::string text(Value number) {
    std::string out;
    append_number(out, context_, number);
    return out;
  }

  Value read(std::string_view notation, Decimals decimals) {
    const ParsedNumber number = parse_number(notation, decimals);
    if (number.kind == ParsedNumber::Kind::Integer) return Value::fixnum(number.integer);
    if (number.kind == ParsedNumber::Kind::Float) return make_float(context_.heap, number.real);
    return make_exact(context_, number.text);
  }

  // Equivalence also demands the one representation that each number has.
  ::testing::AssertionResult same(Value actual, Value expected) {
    if (eqv(context_, actual, expected)) return ::testing::AssertionSuccess();
    return ::testing::AssertionFailure() << text(actual) << " is not " << text(expected);
  }

  Context context_;

 private:
  std::mt19937_64 random_{104};
};

TEST_F(Numbers, ExactArithmeticAgreesWithGmp) {
  using Ours = Value (*)(Context&, Value, Value);
  using Theirs = void (*)(mpq_ptr, mpq_srcptr, mpq_srcptr);
  const std::array<std::pair<Ours, Theirs>, 4> operations = {
      {{add, mpq_add}, {subtract, mpq_sub}, {multiply, mpq_mul}, {divide, mpq_div}}};
  for (int trial = 0; trial < 5 * trials; ++trial) {
    const Value a = exact();
    const Value b = below(20) == 0 ? a : exact();
    for (const auto& [ours, theirs] : operations) {
      if (theirs == mpq_div && sign_of(b) == 0) continue;
      BigRational expected;
      theirs(expected, RationalView(a), RationalView(b));
      ASSERT_TRUE(same(ours(context_, a, b), copy_rational(context_.heap, expected)))
          << text(a) << ' ' << text(b);
    }
    ASSERT_TRUE(compare_numbers(context_, a, b) ==
                (mpq_cmp(RationalView(a), RationalView(b)) <=> 0));
  }
}

TEST_F(Numbers, IntegerOperationsAgreeWithGmp) {
  for (int trial = 0; trial < trials; ++trial) {
    const Value a = integer();
    const Value b = non_zero_integer();
    const auto check = [&](Value actual, void (*theirs)(mpz_ptr, mpz_srcptr, mpz_srcptr)) {
      BigInteger expected;
      theirs(expected, IntegerView(a), IntegerView(b));
      EXPECT_TRUE(same(actual, copy_integer(context_.heap, expected))) << text(a) << ' ' << text(b);
    };
    check(quotient(context_, a, b), mpz_tdiv_q);
    check(remainder(context_, a, b), mpz_tdiv_r);
    check(modulo(context_, a, b), mpz_fdiv_r);
    check(fold_integers(context_, IntegerFold::Gcd, std::array{a, b}), mpz_gcd);
    check(fold_integers(context_, IntegerFold::Lcm, std::array{a, b}), mpz_lcm);
    check(fold_integers(context_, IntegerFold::Xor, std::array{a, b}), mpz_xor);
    check(round_number(context_, Rounding::Floor, divide(context_, a, b)), mpz_fdiv_q);
    check(round_number(context_, Rounding::Ceiling, divide(context_, a, b)), mpz_cdiv_q);

    const auto bits = static_cast<std::int64_t>(below(140)) - 70;
    const Value scaled =
        multiply(context_, a, power(context_, Value::fixnum(2), Value::fixnum(bits)));
    ASSERT_TRUE(same(shift(context_, a, bits), round_number(context_, Rounding::Floor, scaled)));
  }
}

TEST_F(Numbers, SquareRootsRoundDownBesideEverySquare) {
  for (int trial = 0; trial < trials; ++trial) {
    const Value root = shift(context_, integer(), -1);
    if (sign_of(root) <= 0) continue;
    const Value square = multiply(context_, root, root);
    const Value one = Value::fixnum(1);
    ASSERT_TRUE(same(square_root(context_, square), root));
    ASSERT_TRUE(same(integer_square_root(context_, subtract(context_, square, one)),
                     subtract(context_, root, one)));
  }
}

TEST_F(Numbers, FoldingAgreesWithOneStepAtATime) {
  for (int trial = 0; trial < trials / 20; ++trial) {
    std::vector<Value> numbers;
    for (int i = 0; i < 20; ++i) {
      numbers.push_back(below(40) == 0 ? make_float(context_.heap, 1.5) : exact());
    }
    Value difference = Value::fixnum(1);
    Value product = Value::fixnum(1);
    for (const Value number : numbers) {
      difference = subtract(context_, difference, number);
      product = multiply(context_, product, number);
    }
    ASSERT_TRUE(
        same(fold_numbers<Operation::Subtract>(context_, Value::fixnum(1), numbers), difference));
    ASSERT_TRUE(
        same(fold_numbers<Operation::Multiply>(context_, Value::fixnum(1), numbers), product));
  }
}

TEST_F(Numbers, ExactNumbersBecomeTheNearestDouble) {
  for (int trial = 0; trial < trials; ++trial) {
    const double x = std::abs(finite_double());
    const double next = std::nextafter(x, INFINITY);
    const Value low = to_exact(context_, x);
    const Value gap = subtract(context_, to_exact(context_, next), low);
    const auto at = [&](std::int64_t thousandths) {
      return add(context_, low,
                 multiply(context_, gap, make_fraction(context_, thousandths, 1000)));
    };
    ASSERT_EQ(to_double(at(0)), x);
    ASSERT_EQ(to_double(at(499)), x);
    ASSERT_EQ(to_double(at(500)), std::bit_cast<std::uint64_t>(x) % 2 == 0 ? x : next);
    ASSERT_EQ(to_double(negate(context_, at(501))), -next);
    ASSERT_TRUE(std::is_eq(compare_numbers(context_, at(0), make_float(context_.heap, x))));
    ASSERT_TRUE(std::is_lt(compare_numbers(context_, make_float(context_.heap, x), at(1))));
  }
}

TEST_F(Numbers, WhatIsPrintedReadsBack) {
  for (int trial = 0; trial < trials; ++trial) {
    const Value inexact = make_float(context_.heap, finite_double());
    ASSERT_TRUE(same(read(text(inexact), Decimals::Inexact), inexact));
    const Value number = exact();
    ASSERT_TRUE(same(read(text(number), Decimals::Inexact), number));
    std::string decimal;
    append_number_as_decimal(decimal, context_, number);
    ASSERT_TRUE(same(read(decimal, Decimals::Exact), number)) << decimal;
    std::string hexadecimal = "#x";
    append_number(hexadecimal, context_, number, 16);
    ASSERT_TRUE(same(read(hexadecimal, Decimals::Exact), number)) << hexadecimal;
  }
}

TEST(NumberNotation, HasLimits) {
  const auto is_read = [](const std::string& token) {
    const ParsedNumber number = parse_number(token, Decimals::Exact);
    EXPECT_EQ(number.past_limit, number.kind == ParsedNumber::Kind::Refused);
    return !number.past_limit;
  };
  EXPECT_TRUE(is_read("1e-" + std::to_string(limits::exact_exponent)));
  EXPECT_FALSE(is_read("1e-" + std::to_string(limits::exact_exponent + 1)));
  EXPECT_FALSE(is_read("1e" + std::string(100, '9')));
  EXPECT_TRUE(is_read(std::string(limits::number_length, '7')));
  EXPECT_FALSE(is_read(std::string(limits::number_length + 1, '7')));
}

TEST_F(Numbers, ConstantsFromFilesAreCheckedAndReduced) {
  EXPECT_TRUE(same(make_exact(context_, "-6/4"), Value::small_fraction(-3, 2)));
  EXPECT_TRUE(same(make_exact(context_, "000000000000000000000000000007"), Value::fixnum(7)));
  for (const char* bad : {"", "-", "1/0", "1/-2", "1/2/3", "1.5", " 1", "+1", "/2"}) {
    EXPECT_THROW(make_exact(context_, bad), Error) << bad;
  }
}

}  // namespace
}  // namespace pupil
