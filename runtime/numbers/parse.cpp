#include "runtime/numbers/parse.h"

#include <charconv>
#include <limits>
#include <numeric>
#include <optional>

#include "runtime/numbers/big.h"

namespace pupil {
namespace {

using Double = std::numeric_limits<double>;

// A number's notation, taken apart.
struct Notation {
  int radix = 10;
  char exactness = 0;  // 'e' or 'i', if a prefix says so
  bool negative = false;
  bool is_decimal = false;  // it has a point or an exponent
  std::string_view body;    // all that follows the sign
  std::string_view whole;
  std::string_view fraction;     // after the point
  std::string_view denominator;  // after the slash
  std::int64_t exponent = 0;

  // The power of the radix that multiplies all the digits.
  std::int64_t scale() const { return exponent - static_cast<std::int64_t>(fraction.size()); }
};

char lower(char letter) { return letter >= 'A' && letter <= 'Z' ? letter | 0x20 : letter; }

int digit_value(char digit) {
  if (digit >= '0' && digit <= '9') return digit - '0';
  return lower(digit) >= 'a' && lower(digit) <= 'f' ? lower(digit) - 'a' + 10 : 16;
}

bool take(std::string_view& text, char wanted) {
  if (text.empty() || lower(text[0]) != wanted) return false;
  text.remove_prefix(1);
  return true;
}

// Returns whether it is a minus sign.
bool take_sign(std::string_view& text) { return !take(text, '+') && take(text, '-'); }

std::string_view take_digits(std::string_view& text, int radix) {
  std::size_t count = 0;
  while (count < text.size() && digit_value(text[count]) < radix) ++count;
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

bool take_prefixes(std::string_view& text, Notation& notation) {
  bool has_radix = false;
  while (take(text, '#')) {
    const char letter = text.empty() ? '\0' : lower(text[0]);
    const int radix = letter == 'b' ? 2 : letter == 'o' ? 8 : letter == 'd' ? 10 : 16;
    if ((letter == 'e' || letter == 'i') && notation.exactness == 0) {
      notation.exactness = letter;
    } else if ((radix != 16 || letter == 'x') && !has_radix) {
      notation.radix = radix;
      has_radix = true;
    } else {
      return false;
    }
    text.remove_prefix(1);
  }
  return true;
}

// Beyond the cap, every exponent has the same effect.
bool take_exponent(std::string_view& text, Notation& notation) {
  constexpr std::int64_t cap = std::int64_t{1} << 40;
  const bool negative = take_sign(text);
  const std::string_view digits = take_digits(text, 10);
  std::int64_t exponent = 0;
  for (const char digit : digits) exponent = std::min(cap, exponent * 10 + digit_value(digit));
  notation.exponent = negative ? -exponent : exponent;
  return !digits.empty();
}

bool take_apart(std::string_view text, Notation& notation) {
  notation.negative = take_sign(text);
  notation.body = text;
  notation.whole = take_digits(text, notation.radix);
  if (take(text, '/')) {
    notation.denominator = take_digits(text, notation.radix);
    return !notation.whole.empty() && !notation.denominator.empty() && text.empty();
  }
  notation.is_decimal = !text.empty();
  if (take(text, '.')) notation.fraction = take_digits(text, notation.radix);
  if (notation.whole.empty() && notation.fraction.empty()) return false;
  if (notation.radix == 10 && take(text, 'e') && !take_exponent(text, notation)) return false;
  return text.empty();
}

ParsedNumber of_integer(std::int64_t n) { return {ParsedNumber::Kind::Integer, n, 0, {}}; }
ParsedNumber of_double(double x) { return {ParsedNumber::Kind::Float, 0, x, {}}; }
ParsedNumber of_exact(std::string text) {
  return {ParsedNumber::Kind::Exact, 0, 0, std::move(text)};
}
ParsedNumber refusal(std::string reason) {
  return {ParsedNumber::Kind::Refused, 0, 0, std::move(reason)};
}

ParsedNumber past_limit(std::string reason) {
  return {ParsedNumber::Kind::Refused, 0, 0, std::move(reason), true};
}

std::optional<double> special_double(std::string_view text) {
  if (text == "+inf.0") return Double::infinity();
  if (text == "-inf.0") return -Double::infinity();
  if (text == "+nan.0" || text == "-nan.0") return Double::quiet_NaN();
  return std::nullopt;
}

double decimal_to_double(const Notation& notation) {
  double x = 0;
  const std::string_view body = notation.body;
  if (std::from_chars(body.data(), body.data() + body.size(), x).ec == std::errc()) return x;
  // It is out of range, at the end that the place of its first significant digit shows.
  const auto first_digit = static_cast<std::int64_t>(body.find_first_not_of("0."));
  const std::int64_t size = notation.exponent + std::ssize(notation.whole) - first_digit;
  return size > 0 ? Double::infinity() : 0;
}

// Nearly every literal is short enough to need no GMP.
std::optional<ParsedNumber> short_exact(const Notation& notation) {
  const std::size_t room = notation.radix <= 10 ? 18 : 14;
  if (notation.body.size() > room || notation.exponent != 0) return std::nullopt;
  const auto extend = [&](std::int64_t n, std::string_view digits) {
    for (const char digit : digits) n = n * notation.radix + digit_value(digit);
    return n;
  };
  std::int64_t top = extend(extend(0, notation.whole), notation.fraction);
  if (notation.negative) top = -top;
  std::int64_t bottom = notation.denominator.empty() ? 1 : extend(0, notation.denominator);
  for (std::size_t i = 0; i < notation.fraction.size(); ++i) bottom *= notation.radix;
  if (bottom == 1) return of_integer(top);
  const std::int64_t common = std::gcd(top, bottom);
  if (common == bottom) return of_integer(top / common);
  return of_exact(std::to_string(top / common) + '/' + std::to_string(bottom / common));
}

void read_magnitude(const Notation& notation, BigRational& out) {
  const std::string digits = std::string(notation.whole).append(notation.fraction);
  mpz_set_str(out.numerator(), digits.c_str(), notation.radix);
  if (!notation.denominator.empty()) {
    mpz_set_str(out.denominator(), std::string(notation.denominator).c_str(), notation.radix);
  }
  BigInteger factor;
  mpz_ui_pow_ui(factor, magnitude(notation.radix), magnitude(notation.scale()));
  mpz_ptr scaled = notation.scale() < 0 ? out.denominator() : out.numerator();
  mpz_mul(scaled, scaled, factor);
}

ParsedNumber read_exact(const Notation& notation) {
  if (auto number = short_exact(notation)) return std::move(*number);
  if (std::abs(notation.exponent) > limits::exact_exponent) {
    return past_limit("the exponent of an exact number can be at most " +
                      std::to_string(limits::exact_exponent));
  }
  BigRational exact;
  read_magnitude(notation, exact);
  mpq_canonicalize(exact);
  if (notation.negative) mpq_neg(exact, exact);
  if (mpz_cmpabs_ui(exact.denominator(), 1) == 0 && mpz_fits_slong_p(exact.numerator()) != 0 &&
      Value::fits_fixnum(mpz_get_si(exact.numerator()))) {
    return of_integer(mpz_get_si(exact.numerator()));
  }
  const std::size_t room =
      mpz_sizeinbase(exact.numerator(), 10) + mpz_sizeinbase(exact.denominator(), 10) + 3;
  std::string text(room, '\0');
  mpq_get_str(text.data(), 10, exact);
  text.resize(text.find('\0'));
  return of_exact(std::move(text));
}

double read_inexact(const Notation& notation) {
  if (notation.radix == 10 && notation.denominator.empty()) return decimal_to_double(notation);
  BigRational exact;
  read_magnitude(notation, exact);
  return nearest_double(exact.numerator(), exact.denominator());
}

}  // namespace

ParsedNumber parse_number(std::string_view token, Decimals decimals, int radix) {
  if (token.empty() || (token[0] > '9' && radix <= 10)) return {};
  Notation notation;
  notation.radix = radix;
  if (!take_prefixes(token, notation)) return {};
  if (const auto special = special_double(token)) {
    return notation.exactness == 'e' ? refusal("this number has no exact value")
                                     : of_double(*special);
  }
  if (!take_apart(token, notation)) return {};
  if (token.size() > limits::number_length) {
    return past_limit("a number can have at most " + std::to_string(limits::number_length) +
                      " characters");
  }
  if (!notation.denominator.empty() &&
      notation.denominator.find_first_not_of('0') == std::string_view::npos) {
    return refusal("this number divides by zero");
  }
  const bool exact_by_default = !notation.is_decimal || decimals == Decimals::Exact;
  if (notation.exactness == 0 ? exact_by_default : notation.exactness == 'e') {
    return read_exact(notation);
  }
  const double size = read_inexact(notation);
  return of_double(notation.negative ? -size : size);
}

}  // namespace pupil
