// Fractions whose parts fit in machine words, by the methods in Knuth's section 4.5.1, which take
// the gcd of the operands' parts and not of their products. `Word` is an unsigned type that holds
// any part, and `Wide` a signed one that holds a sum of two products.
#pragma once

#include <bit>
#include <utility>

#include "runtime/numbers/big.h"

namespace pupil {

// One division evens out the sizes, and then shifts are quicker than more divisions.
template <typename Word>
Word word_gcd(Word a, Word b) {
  if (a > b) std::swap(a, b);
  if (a <= 1) return a == 0 ? b : 1;
  b %= a;
  if (b == 0) return a;
  const int shared_twos = std::countr_zero(a | b);
  a >>= std::countr_zero(a);
  b >>= std::countr_zero(b);
  while (a != b) {
    const int twos = std::countr_zero(a - b);
    const Word smaller = std::min(a, b);
    b = (std::max(a, b) - smaller) >> twos;
    a = smaller;
  }
  return a << shared_twos;
}

template <typename Word, typename Wide>
struct WordFraction {
  Word size;  // of the numerator
  Word denominator;
  bool negative;

  WordFraction(std::int64_t numerator, std::int64_t denominator)
      : size(static_cast<Word>(magnitude(numerator))),
        denominator(static_cast<Word>(denominator)),
        negative(numerator < 0) {}

  Wide numerator() const { return negative ? -Wide{size} : Wide{size}; }

  static Value make(Heap& heap, Wide numerator, Wide denominator) {
    if (numerator == static_cast<std::int32_t>(numerator) &&
        denominator <= Value::max_small_denominator) [[likely]] {
      const auto top = static_cast<std::int64_t>(numerator);
      if (denominator == 1) return Value::fixnum(top);
      return Value::small_fraction(top, static_cast<std::int64_t>(denominator));
    }
    return make_large(heap, numerator, denominator);
  }

  [[gnu::noinline]] static Value make_large(Heap& heap, Wide numerator, Wide denominator) {
    const Value top = make_wide_integer(heap, numerator);
    return make_rational(heap, top, make_wide_integer(heap, denominator));
  }

  Value plus(Heap& heap, WordFraction other) const {
    const Word common = word_gcd(denominator, other.denominator);
    if (common == 1) {
      return make(heap, numerator() * other.denominator + other.numerator() * denominator,
                  Wide{denominator} * other.denominator);
    }
    const Word own = denominator / common;
    const Wide sum = numerator() * (other.denominator / common) + other.numerator() * own;
    const Word factor = word_gcd(static_cast<Word>((sum < 0 ? -sum : sum) % common), common);
    if (factor == 1) return make(heap, sum, Wide{own} * other.denominator);
    return make(heap, sum / factor, Wide{own} * (other.denominator / factor));
  }

  Value minus(Heap& heap, WordFraction other) const {
    other.negative = !other.negative;
    return plus(heap, other);
  }

  Value times(Heap& heap, WordFraction other) const {
    Word own_size = size;
    Word own_denominator = denominator;
    cancel(own_size, other.denominator);
    cancel(other.size, own_denominator);
    const Wide product = Wide{own_size} * other.size;
    return make(heap, negative == other.negative ? product : -product,
                Wide{own_denominator} * other.denominator);
  }

  Value over(Heap& heap, WordFraction other) const {
    std::swap(other.size, other.denominator);
    return times(heap, other);
  }

  std::partial_ordering compare(WordFraction other) const {
    return numerator() * other.denominator <=> other.numerator() * denominator;
  }

  static void cancel(Word& top, Word& bottom) {
    const Word common = word_gcd(top, bottom);
    if (common == 1) return;
    top /= common;
    bottom /= common;
  }
};

}  // namespace pupil
