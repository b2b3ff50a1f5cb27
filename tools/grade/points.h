// Marks as exact fractions, so that three thirds make one point on every machine.
#pragma once

#include <cstdint>
#include <string>

namespace pupil {

class Points {
 public:
  Points() = default;

  // The denominator is positive.
  explicit Points(int64_t numerator, int64_t denominator = 1);

  // The simplest fraction that rounds to `value`: 0.1 is 1/10. `value` is finite and not negative.
  static Points nearest(double value);

  // These throw std::overflow_error when a numerator or denominator outgrows 64 bits.
  Points& operator+=(Points other);
  Points operator*(Points other) const;
  bool operator==(const Points&) const = default;

  int64_t numerator() const { return numerator_; }
  int64_t denominator() const { return denominator_; }
  double to_double() const {
    return static_cast<double>(numerator_) / static_cast<double>(denominator_);
  }

  // For programs: the shortest decimal that reads back as to_double(), never with an exponent.
  std::string to_decimal() const;

  // For people: at most two decimals.
  std::string to_rounded() const;

 private:
  int64_t numerator_ = 0;
  int64_t denominator_ = 1;
};

// The shortest decimal that reads back as `value`, never with an exponent.
std::string shortest_decimal(double value);

// At most two decimals, and no zeros at their end.
std::string rounded_decimal(double value);

}  // namespace pupil
