#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/builtins/shared/text_operations.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

struct OneCharacter : Text {
  using Text::Text;
  static constexpr std::string_view description = "a text of one character";
  static bool accepts(Value value) { return is_text(value) && text_of(value).size() == 1; }
};

Value character_text(Heap& heap, char32_t character) {
  return make_text(heap, std::u32string_view(&character, 1));
}

void define_text_building(LibraryBuilder& library) {
  library
      .define("text-length", "Counts a text's characters.",
              [](Text text) { return std::ssize(text.characters()); })
      .inlined_as(Primitive::StringLength);
  library.define("text-join", "Joins texts end to end.", [](Context& context, Rest<Text> texts) {
    return concatenate_texts(context, texts);
  });
  library.define("character", "The character at an index, counting from 0, as a text.",
                 [](const Call& call, Text text, Natural) {
                   const std::size_t index = checked_index(call, 1, text.size());
                   return character_text(call.heap(), text.characters()[index]);
                 });
  library.define("sub-text", "The characters from one index up to, but not including, another.",
                 [](const Call& call, Text, Natural, Natural) {
                   return copy_text(call.context, text_part(call, 1));
                 });
  library.define(
      "lower-case", "Changes a text's letters to lower case.",
      [](Context& context, Text text) { return lower_case_text(context, text.characters()); });
  library.define(
      "upper-case", "Changes a text's letters to upper case.",
      [](Context& context, Text text) { return upper_case_text(context, text.characters()); });
}

void define_conversions(LibraryBuilder& library) {
  library.define("text->list text→list", "Lists a text's characters, each as a text.",
                 [](Context& context, Text text) {
                   afford_pairs(context, 2 * text.size());
                   ListBuilder list(context.heap);
                   for (const char32_t character : text.characters()) {
                     list.add(character_text(context.heap, character));
                   }
                   return list.finish();
                 });
  library.define("number->text number→text", "Writes a number, with a fraction as `1/2`.",
                 [](Context& context, Number n) { return number_to_text(context, n); });
  library.define("text->number text→number", "Reads a number, or gives `#false`.",
                 [](const Call& call, Text) { return text_to_number(call, Decimals::Exact); });
  library.define("character->unicode character→unicode", "The code point of a character.",
                 [](OneCharacter text) { return std::int64_t{text.characters()[0]}; });
  library.define("unicode->character unicode→character", "The character with a code point.",
                 [](const Call& call, Natural) {
                   return character_text(call.heap(), checked_code_point(call));
                 });
}

template <bool (*Test)(char32_t)>
void define_character_test(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define(name, help, [](Context& context, Text text) {
    context.charge(text.size() / 2);
    return std::all_of(text.characters().begin(), text.characters().end(), Test);
  });
}

void define_text_tests(LibraryBuilder& library) {
  library.define("text?", "Whether a value is a text.", [](Value value) { return is_text(value); });
  library.define("character?", "Whether a value is a text of one character.",
                 [](Value value) { return OneCharacter::accepts(value); });
  library.define("sub-text?", "Whether the first text occurs in the second.",
                 [](Context& context, Text needle, Text text) {
                   return find_text(context, text.characters(), needle.characters()) !=
                          std::u32string_view::npos;
                 });
  library.define("alphabet-order?", "Whether texts are in order, by code point.",
                 [](const Call& call, Text, Text, Rest<Text>) {
                   return std::is_sorted(
                       call.arguments.begin(), call.arguments.end(),
                       [&](Value a, Value b) { return compare_texts(call.context, a, b) < 0; });
                 });
  define_character_test<is_lower_case>(library, "lower-case?",
                                       "Whether every character is a lower-case letter.");
  define_character_test<is_upper_case>(library, "upper-case?",
                                       "Whether every character is an upper-case letter.");
  define_character_test<is_letter>(library, "letters?", "Whether every character is a letter.");
  define_character_test<is_numeric>(library, "digits?", "Whether every character is a digit.");
  define_character_test<is_whitespace>(library, "whitespace?",
                                       "Whether every character is white space.");
}

void define_network(LibraryBuilder& library) {
  for (const std::string_view names : {"url->image url→image", "url->browser url→browser"}) {
    library
        .define(
            names, "Always an error, because programs have no network.",
            [](const Call& call, Value) { call.fail("programs have no access to the network"); })
        .with_effects();
  }
}

}  // namespace

void define_csc104_texts(LibraryBuilder& library) {
  library.section(Vocabulary::Csc104, "Texts");
  define_text_building(library);
  define_conversions(library);
  define_text_tests(library);
  define_network(library);
}

}  // namespace pupil
