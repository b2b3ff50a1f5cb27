#include "runtime/builtins/scheme/padding.h"

#include <cmath>

#include "runtime/builtins/scheme/formatter.h"
#include "runtime/builtins/scheme/parameters.h"
#include "runtime/builtins/shared/text_operations.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

// +inf.0 stands for no limit.
struct Width : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a natural number";
  static bool accepts(Value value) {
    return is_natural(value) || (is_float(value) && float_of(value) == HUGE_VAL);
  }
  std::size_t count() const { return Natural(value).count(); }
};

struct AlignmentName : Symbol {
  using Symbol::Symbol;
  static constexpr std::string_view description = "'left, 'center or 'right";
  static constexpr std::array<std::string_view, 3> names = {"left", "center", "right"};
  static bool accepts(Context& context, Value value) {
    return value.is_symbol() && std::ranges::count(names, context.symbols.name(value)) > 0;
  }
  Alignment alignment(const Context& context) const {
    return static_cast<Alignment>(std::ranges::find(names, context.symbols.name(value)) -
                                  names.begin());
  }
};

// A text that is too long loses its end, or else its start, and the marker stands there.
std::u32string shorten(const Call& call, std::u32string_view text, std::size_t most,
                       std::u32string_view marker, bool at_start) {
  if (marker.size() > most) call.fail("max-width must be at least the length of the limit-marker");
  if (text.size() <= most) return std::u32string(text);
  const std::size_t kept = most - marker.size();
  return at_start ? std::u32string(marker).append(text.substr(text.size() - kept))
                  : std::u32string(text.substr(0, kept)).append(marker);
}

template <void (Formatter::*Show)(Value)>
Value show_all(const Call& call, std::u32string_view separator) {
  Formatter formatter(call, Formatter::Extent::Whole);
  const std::string between = to_utf8(separator);
  for (const Value& value : call.arguments) {
    call.context.charge(between.size() / characters_per_unit);
    if (&value != call.arguments.data()) formatter.append(between);
    (formatter.*Show)(value);
  }
  return formatter.to_string();
}

template <void (Formatter::*Show)(Value), bool IsSpaced, std::size_t Longest = SIZE_MAX>
void define_converter(LibraryBuilder& library, std::string_view names, std::string_view help) {
  library.define(
      names, help,
      [](const Call& call, Rest<Value>, KeywordArgument<"separator", String> separator,
         KeywordArgument<"width", OrFalse<Natural>> width, KeywordArgument<"max-width", Width> most,
         KeywordArgument<"min-width", Natural> least,
         KeywordArgument<"limit-marker", String> marker,
         KeywordArgument<"limit-prefix?", Value> cuts_start,
         KeywordArgument<"align", AlignmentName> align,
         KeywordArgument<"pad-string", Filler> filler,
         KeywordArgument<"left-pad-string", Filler> left,
         KeywordArgument<"right-pad-string", Filler> right) {
        const Value whole = show_all<Show>(call, separator  ? separator->characters()
                                                 : IsSpaced ? U" "
                                                            : U"");
        const std::optional<Natural> exactly = width ? width->given() : std::nullopt;
        if (!exactly && !most && !least && text_of(whole).size() <= Longest) return whole;

        Padding padding = {.least = least ? least->count() : exactly ? exactly->count() : 0};
        const std::size_t limit = most      ? most->count()
                                  : exactly ? exactly->count()
                                            : std::max(Longest, padding.least);
        if (limit < padding.least) call.fail("max-width is less than min-width");
        if (align) padding.alignment = align->alignment(call.context);
        if (filler) padding.left = padding.right = filler->characters();
        if (left) padding.left = left->characters();
        if (right) padding.right = right->characters();
        const std::u32string text = shorten(call, text_of(whole), limit,
                                            marker                           ? marker->characters()
                                            : IsSpaced || Longest < SIZE_MAX ? U"..."
                                                                             : U"",
                                            is_asked(cuts_start));
        return copy_text(call.context, pad(call.context, text, padding));
      });
}

}  // namespace

std::u32string pad(Context& context, std::u32string_view text, const Padding& padding) {
  const std::size_t missing = padding.least - std::min(padding.least, text.size());
  afford_many(context, missing, sizeof(char32_t), characters_per_unit);
  const std::size_t before = padding.alignment == Alignment::Right    ? missing
                             : padding.alignment == Alignment::Centre ? missing / 2
                                                                      : 0;
  std::u32string padded;
  for (std::size_t i = 0; i < before; ++i) padded += padding.left[i % padding.left.size()];
  padded += text;
  for (std::size_t i = missing - before; i > 0; --i) {
    padded += padding.right[padding.right.size() - 1 - (i - 1) % padding.right.size()];
  }
  return padded;
}

void define_converters(LibraryBuilder& library) {
  define_converter<&Formatter::display, false>(library, "~a",
                                               "What `display` prints, as a string.");
  define_converter<&Formatter::write, true>(library, "~s", "What `write` prints, as a string.");
  define_converter<&Formatter::print, true>(library, "~v ~e", "What `print` prints, as a string.");
}

void define_brief_converters(LibraryBuilder& library) {
  constexpr std::size_t longest = 256;
  define_converter<&Formatter::display, false, longest>(library, "~.a",
                                                        "`~a`, cut to 256 characters.");
  define_converter<&Formatter::write, true, longest>(library, "~.s",
                                                     "`~s`, cut to 256 characters.");
  define_converter<&Formatter::print, true, longest>(library, "~.v",
                                                     "`~v`, cut to 256 characters.");
}

}  // namespace pupil
