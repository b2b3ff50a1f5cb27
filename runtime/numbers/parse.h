// Reads a number's notation without a heap, for the reader and for `string->number`.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace pupil {

struct ParsedNumber {
  enum class Kind : std::uint8_t {
    None,     // the token is no number, so it may be a name
    Integer,  // `integer`, which fits a fixnum
    Float,    // `real`
    Exact,    // `text` is any other exact number: "n" or "n/d", decimal, in lowest terms
    Refused,  // it looks like a number, but `text` says why it cannot be one: 1/0, or a limit
  };

  Kind kind = Kind::None;
  std::int64_t integer = 0;
  double real = 0;
  std::string text;
  bool past_limit = false;  // why it was refused
};

enum class Decimals : std::uint8_t { Inexact, Exact };

// Takes integers, fractions, decimals with exponents, +inf.0, -inf.0 and +nan.0, after any of the
// prefixes #e #i #b #o #d #x. Rejects most names at their first byte.
ParsedNumber parse_number(std::string_view token, Decimals decimals, int radix = 10);

}  // namespace pupil
