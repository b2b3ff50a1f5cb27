// `~r` and `real->decimal-string`. Digits come from a number's exact value.
#include "runtime/builtins/racket/catalogue.h"
#include "runtime/builtins/racket/numbers/magnitude.h"
#include "runtime/builtins/scheme/padding.h"
#include "runtime/builtins/scheme/traversals.h"
#include "runtime/numbers/format.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

using Digits = std::u32string;

// A natural number, or a list of a symbol and one: '(= 2) or '(up 16).
struct MarkedNatural : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a natural number, or a list of a mark and one";
  static bool accepts(Context& context, Value value) {
    return is_natural(value) || (list_length(context, value) == 2 && value.car().is_symbol() &&
                                 is_natural(value.cdr().car()));
  }
  bool is_marked() const { return value.is_pair(); }
  std::size_t count() const { return Natural(is_marked() ? value.cdr().car() : value).count(); }
};

struct NumberLayout {
  std::size_t places = 6;
  bool keeps_zeros = false;
  int base = 10;
  bool is_upper_case = false;
  std::vector<std::size_t> groups = {3};  // sizes, of which the last is rightmost
  std::u32string_view group_separator;
  std::u32string_view point = U".";
};

bool is_negative(Value number) {
  return is_float(number) ? std::signbit(float_of(number)) : sign_of(number) < 0;
}

Value scaled(Context& context, Value exact, int base, std::int64_t exponent) {
  return multiply(context, exact, power(context, Value::fixnum(base), Value::fixnum(exponent)));
}

Value round_half_up(Context& context, Value exact) {
  return round_number(context, Rounding::Floor, add(context, exact, Value::small_fraction(1, 2)));
}

Digits digits_of(Context& context, Value natural, const NumberLayout& layout, std::size_t least) {
  std::string text;
  append_number(text, context, natural, layout.base);
  afford_many(context, std::max(least, text.size()), sizeof(char32_t), characters_per_unit);
  Digits digits(least - std::min(least, text.size()), U'0');
  for (const char digit : text) {
    const auto character = static_cast<char32_t>(digit);
    digits += layout.is_upper_case ? to_upper_case(character) : character;
  }
  return digits;
}

Digits grouped(Context& context, std::u32string_view whole, const NumberLayout& layout) {
  if (layout.group_separator.empty()) return Digits(whole);
  afford_many(context, whole.size() * (1 + layout.group_separator.size()), sizeof(char32_t));
  Digits reversed;
  for (std::size_t index = layout.groups.size(); !whole.empty(); index -= index > 1 ? 1 : 0) {
    const std::size_t size = std::min(layout.groups[index - 1], whole.size());
    if (!reversed.empty()) {
      reversed.append(layout.group_separator.rbegin(), layout.group_separator.rend());
    }
    reversed.append(whole.rbegin(), whole.rbegin() + static_cast<std::ptrdiff_t>(size));
    whole.remove_suffix(size);
  }
  return {reversed.rbegin(), reversed.rend()};
}

// `units` counts the smallest place that is shown.
Digits with_point(Context& context, Value units, const NumberLayout& layout) {
  const Digits digits = digits_of(context, units, layout, layout.places + 1);
  const std::size_t split = digits.size() - layout.places;
  std::u32string_view fraction = std::u32string_view(digits).substr(split);
  if (!layout.keeps_zeros) fraction = fraction.substr(0, fraction.find_last_not_of(U'0') + 1);
  Digits text = grouped(context, std::u32string_view(digits).substr(0, split), layout);
  if (layout.keeps_zeros || !fraction.empty()) text.append(layout.point).append(fraction);
  return text;
}

Digits positional(Context& context, Value magnitude, const NumberLayout& layout) {
  const auto places = static_cast<std::int64_t>(layout.places);
  return with_point(
      context, round_half_up(context, scaled(context, magnitude, layout.base, places)), layout);
}

Digits exponential(Context& context, Value magnitude, const NumberLayout& layout,
                   std::optional<String> mark) {
  const auto places = static_cast<std::int64_t>(layout.places);
  std::int64_t exponent =
      magnitude == zero ? 0 : greatest_exponent(context, magnitude, layout.base);
  Value units = round_half_up(context, scaled(context, magnitude, layout.base, places - exponent));
  if (std::is_eq(compare_numbers(context, units, scaled(context, one, layout.base, places + 1)))) {
    units = scaled(context, one, layout.base, places);
    ++exponent;
  }
  Digits text = with_point(context, units, layout);
  if (mark) {
    text += mark->characters();
  } else {
    text += layout.base == 10 ? U"e"
                              : U"*" + digits_of(context, Value::fixnum(layout.base), {}, 1) + U"^";
  }
  return text + (exponent < 0 ? U"-" : U"+") +
         digits_of(context, Value::fixnum(std::abs(exponent)), {}, 2);
}

bool is_symbol_named(const Context& context, Value value, std::string_view name) {
  return value.is_symbol() && context.symbols.name(value) == name;
}

// What goes before and after the digits.
std::array<std::u32string_view, 2> signs_of(const Call& call, Value number, Value mode) {
  const Context& context = call.context;
  const bool is_nought = number == zero || (is_float(number) && float_of(number) == 0);
  if (list_length(call.context, mode) == 3) {
    const Value choice = skip_cells(call.context, mode,
                                    is_negative(number) ? 2
                                    : is_nought         ? 1
                                                        : 0)
                             ->car();
    if (is_text(choice)) return {text_of(choice), {}};
    if (list_length(call.context, choice) == 2 && is_text(choice.car()) &&
        is_text(choice.cdr().car())) {
      return {text_of(choice.car()), text_of(choice.cdr().car())};
    }
  } else if (is_symbol_named(context, mode, "parens")) {
    return {is_negative(number) ? U"(" : U"", is_negative(number) ? U")" : U""};
  } else if (const bool always = is_symbol_named(context, mode, "++");
             always || mode.is_false() || is_symbol_named(context, mode, "+")) {
    const bool has_plus = always || (!mode.is_false() && !is_nought);
    return {is_negative(number) ? U"-" : has_plus ? U"+" : U"", {}};
  }
  reject(call.context, call.builtin.name, "#f, '+, '++, 'parens or a list of three signs", mode);
}

void set_digits(const Call& call, NumberLayout& layout, std::optional<MarkedNatural> precision,
                std::optional<MarkedNatural> base, std::optional<ProperList> groups) {
  if (precision) {
    layout.places = precision->count();
    layout.keeps_zeros = precision->is_marked();
  }
  if (base) {
    if (base->count() < 2 || base->count() > 36) {
      reject(call.context, call.builtin.name, "a base from 2 to 36", *base);
    }
    layout.base = static_cast<int>(base->count());
    layout.is_upper_case = base->is_marked();
  }
  if (!groups) return;
  layout.groups.clear();
  for (const Value size : *groups) {
    if (PositiveNatural::accepts(size)) layout.groups.push_back(Natural(size).count());
  }
  if (layout.groups.empty() || layout.groups.size() != groups->size()) {
    reject(call.context, call.builtin.name, "a list of sizes for the groups", *groups);
  }
}

bool is_exponential(const Call& call, std::optional<Value> notation) {
  if (!notation || is_symbol_named(call.context, *notation, "positional")) return false;
  if (is_symbol_named(call.context, *notation, "exponential")) return true;
  if (is_function(*notation)) call.fail("Pupil lacks a procedure as the notation");
  reject(call.context, call.builtin.name, "'positional or 'exponential", *notation);
}

}  // namespace

void define_number_formats(LibraryBuilder& library) {
  library.define(
      "~r", "Writes a number with a point, or with an exponent.",
      [](const Call& call, Rational n, KeywordArgument<"sign", Value> sign,
         KeywordArgument<"base", MarkedNatural> base,
         KeywordArgument<"precision", MarkedNatural> precision,
         KeywordArgument<"notation", Value> notation,
         KeywordArgument<"format-exponent", OrFalse<String>> exponent_mark,
         KeywordArgument<"min-width", PositiveNatural> width,
         KeywordArgument<"pad-string", Filler> filler, KeywordArgument<"groups", ProperList> groups,
         KeywordArgument<"group-sep", String> separator,
         KeywordArgument<"decimal-sep", String> point) {
        Context& context = call.context;
        NumberLayout layout;
        set_digits(call, layout, precision, base, groups);
        if (separator) layout.group_separator = separator->characters();
        if (point) layout.point = point->characters();
        const Value magnitude = exact_magnitude(context, n);
        const Digits digits =
            is_exponential(call, notation)
                ? exponential(context, magnitude, layout,
                              exponent_mark ? exponent_mark->given() : std::nullopt)
                : positional(context, magnitude, layout);
        Padding padding = {.least = width ? width->count() : 0, .alignment = Alignment::Right};
        if (filler) padding.left = filler->characters();
        const auto [before, after] = signs_of(call, n, sign.value_or(Value::boolean(false)));
        return copy_text(context,
                         Digits(before).append(pad(context, digits, padding)).append(after));
      });
  library.define("real->decimal-string", "Writes a number with so many decimal places, or two.",
                 [](Context& context, Rational n, std::optional<Natural> places) {
                   NumberLayout layout;
                   layout.places = places ? places->count() : 2;
                   layout.keeps_zeros = true;
                   const Value units = scaled(context, exact_magnitude(context, n), 10,
                                              static_cast<std::int64_t>(layout.places));
                   const Value rounded = round_number(context, Rounding::HalfToEven, units);
                   return copy_text(context, (is_negative(n) ? U"-" : U"") +
                                                 with_point(context, rounded, layout));
                 });
}

}  // namespace pupil
