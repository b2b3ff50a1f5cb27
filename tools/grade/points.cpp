#include "tools/grade/points.h"

#include <array>
#include <charconv>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace pupil {
namespace {

// Computes a * b + c.
int64_t multiply_add(int64_t a, int64_t b, int64_t c) {
  int64_t result = 0;
  if (__builtin_mul_overflow(a, b, &result) || __builtin_add_overflow(result, c, &result)) {
    throw std::overflow_error("the points are too large or too finely divided to add up exactly");
  }
  return result;
}

}  // namespace

Points::Points(int64_t numerator, int64_t denominator) {
  const int64_t divisor = std::gcd(numerator, denominator);
  numerator_ = numerator / divisor;
  denominator_ = denominator / divisor;
}

// The convergents of a continued fraction are the best approximations for their size.
Points Points::nearest(double value) {
  constexpr int64_t finest_denominator = 1'000'000'000;
  constexpr double largest_term = 1e18;
  int64_t numerator = 1;
  int64_t denominator = 0;
  int64_t earlier_numerator = 0;
  int64_t earlier_denominator = 1;
  for (double rest = value;; rest = 1 / (rest - std::floor(rest))) {
    const auto term = static_cast<int64_t>(std::fmin(rest, largest_term));
    if (denominator > 0 && term > finest_denominator / denominator) {
      break;
    }
    earlier_numerator = std::exchange(numerator, multiply_add(term, numerator, earlier_numerator));
    earlier_denominator =
        std::exchange(denominator, multiply_add(term, denominator, earlier_denominator));
    if (static_cast<double>(numerator) / static_cast<double>(denominator) == value ||
        rest == std::floor(rest)) {
      break;
    }
  }
  return Points(numerator, denominator);
}

Points& Points::operator+=(Points other) {
  if (denominator_ == 1 && other.denominator_ == 1) {
    numerator_ = multiply_add(numerator_, 1, other.numerator_);
    return *this;
  }
  const int64_t shared = std::gcd(denominator_, other.denominator_);
  const int64_t added = multiply_add(other.numerator_, denominator_ / shared, 0);
  *this = Points(multiply_add(numerator_, other.denominator_ / shared, added),
                 multiply_add(denominator_, other.denominator_ / shared, 0));
  return *this;
}

Points Points::operator*(Points other) const {
  const Points first(numerator_, other.denominator_);
  const Points second(other.numerator_, denominator_);
  return Points(multiply_add(first.numerator_, second.numerator_, 0),
                multiply_add(first.denominator_, second.denominator_, 0));
}

std::string Points::to_decimal() const {
  return denominator_ == 1 ? std::to_string(numerator_) : shortest_decimal(to_double());
}

std::string Points::to_rounded() const { return rounded_decimal(to_double()); }

std::string shortest_decimal(double value) {
  std::array<char, 400> digits{};  // Enough for any double.
  const auto written = std::to_chars(digits.begin(), digits.end(), value, std::chars_format::fixed);
  return {digits.data(), written.ptr};
}

std::string rounded_decimal(double value) {
  return shortest_decimal(std::round(value * 100) / 100);
}

}  // namespace pupil
