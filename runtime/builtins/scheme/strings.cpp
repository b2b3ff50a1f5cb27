#include <functional>

#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/shared/list_operations.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/builtins/shared/text_operations.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

using View = std::u32string_view;

struct Radix : Natural {
  using Natural::Natural;
  static constexpr std::string_view description = "a radix from 2 to 16";
  static bool accepts(Value value) {
    return value.is_fixnum() && value.as_fixnum() >= 2 && value.as_fixnum() <= 16;
  }
};

int radix_or_ten(std::optional<Radix> radix) {
  return radix ? static_cast<int>(radix->count()) : 10;
}

Value list_to_string(const Call& call) {
  const Value text = allocate_text(call.context, checked_length(call, 0));
  char32_t* next = text_data(text);
  for (const Value element : ProperList(call.arguments[0])) {
    if (!element.is_character()) call.reject(0, "a list of characters");
    *next++ = element.as_character();
  }
  return text;
}

void define_basics(LibraryBuilder& library) {
  library.define("string?", "Whether a value is a string.",
                 [](Value value) { return is_text(value); });
  library.define("string", "Makes a string of characters.",
                 [](Context& context, Rest<Character> characters) {
                   const Value text = allocate_text(context, characters.size());
                   std::transform(characters.begin(), characters.end(), text_data(text),
                                  std::mem_fn(&Value::as_character));
                   return text;
                 });
  library.define("make-string", "A string of so many copies of a character.",
                 [](Context& context, Natural size, std::optional<Character> fill) {
                   const Value text = allocate_text(context, size.count());
                   std::fill_n(text_data(text), size.count(), fill ? fill->code() : U'\0');
                   return text;
                 });
  library
      .define("string-length", "Counts a string's characters.",
              [](String string) { return std::ssize(string.characters()); })
      .inlined_as(Primitive::StringLength);
  library
      .define("string-ref", "The character at an index, counting from 0.",
              [](const Call& call, String string, Natural) {
                return Value::character(string.characters()[checked_index(call, 1, string.size())]);
              })
      .inlined_as(Primitive::StringRef);
  library
      .define("string-set!", "Changes the character at an index.",
              [](const Call& call, String string, Natural, Character character) {
                call.heap().note_change();
                text_data(string)[checked_index(call, 1, string.size())] = character.code();
              })
      .with_effects();
  library
      .define("string-fill!", "Changes every character.",
              [](Context& context, String string, Character character) {
                context.charge(string.size() / characters_per_unit);
                context.heap.note_change();
                std::fill_n(text_data(string), string.size(), character.code());
              })
      .with_effects();
}

void define_building(LibraryBuilder& library) {
  library.define("substring", "The characters from one index up to another, or to the end.",
                 [](const Call& call, String, Natural, std::optional<Natural>) {
                   return copy_text(call.context, text_part(call, 1));
                 });
  library.define("string-copy", "A copy of a string, or of the part between two indices.",
                 [](const Call& call, String, std::optional<Natural>, std::optional<Natural>) {
                   return copy_text(call.context, text_part(call, 1));
                 });
  library.define(
      "string-append", "Joins strings end to end.",
      [](Context& context, Rest<String> strings) { return concatenate_texts(context, strings); });
  define_string_pieces(library);
  library.define("string-reverse", "The characters in reverse.",
                 [](Context& context, String string) {
                   const Value text = copy_text(context, string.characters());
                   std::reverse(text_data(text), text_data(text) + string.size());
                   return text;
                 });
  library.define("string-upcase", "The string in upper case.", [](Context& context, String string) {
    return upper_case_text(context, string.characters());
  });
  library.define("string-foldcase", "The string as `string-ci=?` sees it.",
                 [](Context& context, String string) {
                   return folded_case_text(context, string.characters());
                 });
  library.define("string-downcase", "The string in lower case.",
                 [](Context& context, String string) {
                   return lower_case_text(context, string.characters());
                 });
}

void define_string_tests(LibraryBuilder& library) {
  library.define("string-null?", "Whether a string is empty.",
                 [](String string) { return string.size() == 0; });
  library.define("non-empty-string?", "Whether a value is a string with something in it.",
                 [](Value value) { return is_text(value) && !text_of(value).empty(); });
  library.define("string-prefix?", "Whether the first string starts with the second.",
                 [](Context& context, String string, String prefix) {
                   context.charge(prefix.size() / characters_per_unit);
                   return string.characters().starts_with(prefix.characters());
                 });
  library.define("string-suffix?", "Whether the first string ends with the second.",
                 [](Context& context, String string, String suffix) {
                   context.charge(suffix.size() / characters_per_unit);
                   return string.characters().ends_with(suffix.characters());
                 });
  library.define("string-contains?", "Whether the second string occurs in the first.",
                 [](Context& context, String string, String part) {
                   return find_text(context, string.characters(), part.characters()) != View::npos;
                 });
  library.define(
      "string-contains", "The index where the second string occurs in the first, or `#f`.",
      [](Context& context, String string, String part) {
        const std::size_t index = find_text(context, string.characters(), part.characters());
        if (index == View::npos) return Value::boolean(false);
        return Value::fixnum(static_cast<std::int64_t>(index));
      });
}

void define_conversions(LibraryBuilder& library) {
  library.define("string->list", "Lists the characters of a string, or those between two indices.",
                 [](const Call& call, String, std::optional<Natural>, std::optional<Natural>) {
                   return characters_to_list(call.context, text_part(call, 1));
                 });
  library.define("list->string", "Makes a string of a list of characters.",
                 [](const Call& call, List) { return list_to_string(call); });
  library.define("number->string", "Writes a number, in decimal or another radix.",
                 [](const Call& call, Number n, std::optional<Radix> radix) {
                   if (is_float(n) && radix_or_ten(radix) != 10) {
                     call.fail("an inexact number can be written only in decimal");
                   }
                   return number_to_text(call.context, n, radix_or_ten(radix));
                 });
  library.define("string->number", "Reads a number, in decimal or another radix, or gives `#f`.",
                 [](const Call& call, String, std::optional<Radix> radix) {
                   return text_to_number(call, Decimals::Inexact, radix_or_ten(radix));
                 });
}

}  // namespace

void define_scheme_strings(LibraryBuilder& library) {
  library.section(Vocabulary::Scheme, "Strings");
  define_basics(library);
  define_building(library);
  define_string_tests(library);
  define_conversions(library);
}

}  // namespace pupil
