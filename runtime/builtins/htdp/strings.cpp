// A 1-string is a string of one character, which these languages mostly use in place of characters.

#include <algorithm>

#include "runtime/builtins/htdp/htdp.h"
#include "runtime/builtins/scheme/formatter.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/builtins/shared/text_operations.h"
#include "runtime/language/htdp_wording.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

Value one_string(Heap& heap, char32_t character) {
  return make_text(heap, std::u32string_view(&character, 1));
}

Value explode_text(Context& context, std::u32string_view characters) {
  afford_many(context, characters.size(), 4 * sizeof(Value));
  ListBuilder list(context.heap);
  for (const char32_t character : characters) list.add(one_string(context.heap, character));
  return list.finish();
}

Value implode_list(const Call& call, ProperList list) {
  for (const Value each : list) {
    if (is_text(each)) continue;
    call.fail("expected a list of 1-letter strings, but received: " +
              show_in_message(call.context, list) +
              "\n which contains the non-1-letter string: " + show_in_message(call.context, each));
  }
  const Value text = allocate_text(call.context, list.size());
  char32_t* next = text_data(text);
  for (const Value each : list) {
    if (text_of(each).size() != 1) call.reject(0, "a list of 1-letter strings");
    *next++ = text_of(each)[0];
  }
  return text;
}

Value replicate_text(Context& context, std::size_t count, std::u32string_view characters) {
  if (characters.empty()) count = 0;
  afford_many(context, count, std::max<std::size_t>(1, characters.size() * sizeof(char32_t)), 4);
  const Value text = allocate_text(context, count * characters.size());
  char32_t* next = text_data(text);
  for (; count > 0; --count) next = std::copy(characters.begin(), characters.end(), next);
  return text;
}

Value fill_pattern(const Call& call, String pattern, std::span<const Value> values) {
  const std::optional<std::size_t> count = Formatter::count_directives(pattern.characters());
  if (count && *count != values.size()) {
    std::string problem = "format string requires " + std::to_string(*count) +
                          " arguments, given " + std::to_string(values.size());
    if (!values.empty()) problem += "; arguments were:";
    for (const Value value : values.first(std::min<std::size_t>(values.size(), 16)))
      problem += " " + show_in_message(call.context, value);
    call.fail(problem);
  }
  Formatter formatter(call, Formatter::Extent::Whole);
  formatter.format(0);
  afford_many(call.context, formatter.result().text.size(), sizeof(char32_t), characters_per_unit);
  return make_text(call.heap(), formatter.result().text);
}

Value join_characters(const Call& call, ProperList characters) {
  const Value text = allocate_text(call.context, characters.size());
  char32_t* next = text_data(text);
  for (const Value each : characters) {
    if (!each.is_character()) reject(call.context, call.builtin.name, Character::description, each);
    *next++ = each.as_character();
  }
  return text;
}

template <bool (*Test)(char32_t)>
void define_string_test(LibraryBuilder& library, std::string_view name) {
  library.define(name, "Whether every character of a string is of that kind.",
                 [](Context& context, String string) {
                   context.charge(string.size() / characters_per_unit);
                   return std::ranges::all_of(string.characters(), Test);
                 });
}

void define_one_strings(LibraryBuilder& library) {
  library.define("explode", "A string's 1-strings.", [](Context& context, String string) {
    return explode_text(context, string.characters());
  });
  library.define("implode", "Joins a list of 1-strings.",
                 [](const Call& call, ProperList list) { return implode_list(call, list); });
  library.define("string-ith", "The 1-string at an index.",
                 [](const Call& call, String string, Natural index) {
                   if (index.count() >= string.size()) {
                     call.reject(1, "an exact integer in [0, " + std::to_string(string.size()) +
                                        ") (i.e., less than the length of the given string)");
                   }
                   return one_string(call.heap(), string.characters()[index.count()]);
                 });
  library.define("int->string", "The 1-string with this code point.",
                 [](const Call& call, Value n) {
                   if (!n.is_fixnum() || !is_scalar_value(n.as_fixnum())) {
                     call.reject(0, "an exact integer in [0,55295] or [57344 1114111]");
                   }
                   return one_string(call.heap(), static_cast<char32_t>(n.as_fixnum()));
                 });
  library.define("string->int", "The code point of a 1-string.", [](const Call& call, String s) {
    if (s.size() != 1) call.reject(0, "a 1-letter string");
    return std::int64_t{s.characters()[0]};
  });
  library.define("%1-strings", "A string's 1-strings, or any other value as it is.",
                 [](Context& context, Value value) {
                   return is_text(value) ? explode_text(context, text_of(value)) : value;
                 });
}

}  // namespace

void define_htdp_strings(LibraryBuilder& library) {
  library.section(Vocabulary::Htdp, "Strings");
  define_one_strings(library);
  library.define("format", "Fills each `~a`, `~s` or `~v` of a pattern with the next value.",
                 [](const Call& call, String pattern, Rest<Value> values) {
                   return fill_pattern(call, pattern, values);
                 });
  library.define(
      "list->string", "Joins a list of characters.",
      [](const Call& call, ProperList characters) { return join_characters(call, characters); });
  library.define("replicate", "A string repeated this many times.",
                 [](Context& context, Natural count, String string) {
                   return replicate_text(context, count.count(), string.characters());
                 });
  library.define("string-contains?", "Whether the first string is part of the second.",
                 [](Context& context, String part, String whole) {
                   return find_text(context, whole.characters(), part.characters()) !=
                          std::u32string_view::npos;
                 });
  library.define("string-contains-ci?", "The same, whatever their case.",
                 [](Context& context, String part, String whole) {
                   const auto folded = [&](String string) {
                     return text_of(lower_case_text(context, string.characters()));
                   };
                   return find_text(context, folded(whole), folded(part)) !=
                          std::u32string_view::npos;
                 });
  define_string_test<is_letter>(library, "string-alphabetic?");
  define_string_test<is_numeric>(library, "string-numeric?");
  define_string_test<is_whitespace>(library, "string-whitespace?");
  define_string_test<is_upper_case>(library, "string-upper-case?");
  define_string_test<is_lower_case>(library, "string-lower-case?");
}

}  // namespace pupil
