#include "runtime/builtins/shared/text_operations.h"

#include <array>
#include <charconv>

#include "runtime/numbers/big.h"
#include "runtime/numbers/format.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

Value widen(Context& context, std::string_view ascii) {
  const Value text = allocate_text(context, ascii.size());
  std::copy(ascii.begin(), ascii.end(), text_data(text));
  return text;
}

}  // namespace

Value concatenate_texts(Context& context, std::span<const Value> texts,
                        std::u32string_view separator) {
  std::size_t size = 0;
  for (const Value text : texts) size += separator.size() + text_of(text).size();
  const Value result = allocate_text(context, texts.empty() ? 0 : size - separator.size());
  char32_t* next = text_data(result);
  for (const Value& text : texts) {
    if (&text != texts.data()) next = std::copy(separator.begin(), separator.end(), next);
    next = std::copy(text_of(text).begin(), text_of(text).end(), next);
  }
  return result;
}

int compare_texts(Context& context, Value left, Value right) {
  const std::u32string_view a = text_of(left);
  const std::u32string_view b = text_of(right);
  context.charge(std::min(a.size(), b.size()) / characters_per_unit);
  return a.compare(b);
}

std::size_t find_text(Context& context, std::u32string_view text, std::u32string_view needle,
                      std::size_t start) {
  std::size_t unpaid = 0;
  for (; start + needle.size() <= text.size(); ++start) {
    const auto* stop = std::mismatch(needle.begin(), needle.end(), text.begin() + start).first;
    unpaid += 1 + static_cast<std::size_t>(stop - needle.begin());
    if (unpaid >= characters_per_unit)
      context.charge(std::exchange(unpaid, 0) / characters_per_unit);
    if (stop == needle.end()) return start;
  }
  return std::u32string_view::npos;
}

namespace {

bool is_all_ascii(std::u32string_view characters) {
  return std::all_of(characters.begin(), characters.end(),
                     [](char32_t code) { return code < 0x80; });
}

Value text_in_case(Context& context, LetterCase letter_case, std::u32string_view characters) {
  context.charge(characters.size() / 2);
  if (!is_all_ascii(characters)) return copy_text(context, in_case(letter_case, characters));
  const Value text = allocate_text(context, characters.size());
  std::transform(characters.begin(), characters.end(), text_data(text),
                 letter_case == LetterCase::Upper ? to_upper_case : to_lower_case);
  return text;
}

}  // namespace

Value upper_case_text(Context& context, std::u32string_view characters) {
  return text_in_case(context, LetterCase::Upper, characters);
}

Value lower_case_text(Context& context, std::u32string_view characters) {
  return text_in_case(context, LetterCase::Lower, characters);
}

Value folded_case_text(Context& context, std::u32string_view characters) {
  return text_in_case(context, LetterCase::Folded, characters);
}

int compare_ignoring_case(Context& context, std::u32string_view left, std::u32string_view right) {
  const std::size_t shared = std::min(left.size(), right.size());
  context.charge(shared);
  // Folding makes no character vanish, so what lies further on cannot change the order.
  constexpr std::size_t most_from_one = 3;
  left = left.substr(0, most_from_one * shared + 1);
  right = right.substr(0, most_from_one * shared + 1);
  if (!is_all_ascii(left) || !is_all_ascii(right)) {
    return in_case(LetterCase::Folded, left).compare(in_case(LetterCase::Folded, right));
  }
  const std::strong_ordering order = std::lexicographical_compare_three_way(
      left.begin(), left.end(), right.begin(), right.end(),
      [](char32_t x, char32_t y) { return to_lower_case(x) <=> to_lower_case(y); });
  return std::is_lt(order) ? -1 : std::is_gt(order);
}

std::string encode_text(Context& context, Value text) {
  afford_many(context, text_of(text).size(), sizeof(char32_t), 2);
  return text_to_utf8(text);
}

Value number_to_text(Context& context, Value number, int radix) {
  if (number.is_fixnum()) {
    std::array<char, 64> digits;
    const char* end = std::to_chars(digits.begin(), digits.end(), number.as_fixnum(), radix).ptr;
    return widen(context, {digits.data(), end});
  }
  std::string digits;
  append_number(digits, context, number, radix);
  return widen(context, digits);
}

Value text_to_number(const Call& call, Decimals decimals, int radix) {
  Context& context = call.context;
  const std::string notation = encode_text(context, call.arguments[0]);
  constexpr std::size_t digits_in_limb = 16;
  const std::size_t limbs = std::min(notation.size(), limits::number_length) / digits_in_limb;
  context.charge(gcd_work(limbs, limbs));
  const ParsedNumber number = parse_number(notation, decimals, radix);
  if (number.past_limit) call.fail(number.text);
  switch (number.kind) {
    case ParsedNumber::Kind::Integer: return Value::fixnum(number.integer);
    case ParsedNumber::Kind::Float: return make_float(context.heap, number.real);
    case ParsedNumber::Kind::Exact: return make_exact(context, number.text);
    default: return Value::boolean(false);
  }
}

char32_t checked_code_point(const Call& call) {
  const Value code = call.arguments[0];
  if (!code.is_fixnum() || !is_scalar_value(code.as_fixnum())) {
    call.reject(0, "a Unicode code point");
  }
  return static_cast<char32_t>(code.as_fixnum());
}

}  // namespace pupil
