// What racket/base adds for characters, strings and symbols.
#include <utf8proc.h>

#include <cstdlib>
#include <memory>

#include "runtime/builtins/racket/catalogue.h"
#include "runtime/builtins/scheme/traversals.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

// Unicode's two letters, such as "Lu".
std::string_view category_of(char32_t character) {
  return utf8proc_category_string(static_cast<utf8proc_int32_t>(character));
}

char32_t to_title_case(char32_t character) {
  return static_cast<char32_t>(utf8proc_totitle(static_cast<utf8proc_int32_t>(character)));
}

// An apostrophe, a full stop or an accent leaves a word unbroken.
Value title_case(Context& context, std::u32string_view text) {
  const Value result = copy_text(context, text);
  bool is_in_word = false;
  for (char32_t& character : std::span(text_data(result), text.size())) {
    const std::string_view category = category_of(character);
    if (category == "Lu" || category == "Ll" || category == "Lt") {
      character =
          std::exchange(is_in_word, true) ? to_lower_case(character) : to_title_case(character);
    } else if (category != "Mn" && category != "Sk" && category != "Lm" &&
               std::u32string_view(U"'.:’").find(character) == std::u32string_view::npos) {
      is_in_word = false;
    }
  }
  return result;
}

template <int Options>
void define_normalisation(LibraryBuilder& library, std::string_view name) {
  library.define(
      name, "The string in that normal form of Unicode.", [](Context& context, String string) {
        constexpr std::size_t longest_expansion = 18;
        afford_many(context, string.size(), longest_expansion * sizeof(char32_t));
        const std::string text = encode_text(context, string);
        utf8proc_uint8_t* mapped = nullptr;
        const utf8proc_ssize_t size =
            utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text),
                         &mapped, static_cast<utf8proc_option_t>(Options | UTF8PROC_STABLE));
        const std::unique_ptr<void, void (*)(void*)> owned(mapped, std::free);
        if (size < 0) context.heap.refuse();
        return make_text(context.heap, std::string_view(reinterpret_cast<const char*>(mapped),
                                                        static_cast<std::size_t>(size)));
      });
}

template <Literal Start>
void define_category_test(LibraryBuilder& library, std::string_view name) {
  library.define(name, "Whether a character is of that kind.", [](Character character) {
    return category_of(character.code()).starts_with(Start.text());
  });
}

void define_character_kinds(LibraryBuilder& library) {
  constexpr std::string_view help = "Whether a character is of that kind.";
  define_category_test<"P">(library, "char-punctuation?");
  define_category_test<"S">(library, "char-symbolic?");
  define_category_test<"Lt">(library, "char-title-case?");
  define_category_test<"Cc">(library, "char-iso-control?");
  library.define("char-graphic?", help,
                 [](Character character) { return is_graphic(character.code()); });
  library.define("char-blank?", help, [](Character character) {
    return character.code() == '\t' || category_of(character.code()) == "Zs";
  });
  library.define("char-general-category", "Unicode's category, as a symbol such as `lu`.",
                 [](Context& context, Character character) {
                   std::string name(category_of(character.code()));
                   name[0] = static_cast<char>(name[0] - 'A' + 'a');
                   return context.symbols.intern(name);
                 });
  library.define("char-titlecase", "The character as it starts a word.", [](Character character) {
    return Value::character(to_title_case(character.code()));
  });
  library.define(
      "char-utf-8-length", "How many bytes a character takes in UTF-8.",
      [](Character character) { return std::ssize(to_utf8(std::u32string(1, character.code()))); });
}

void define_more_strings(LibraryBuilder& library) {
  library.define(
      "string-titlecase", "The string with a capital at the start of each word.",
      [](Context& context, String string) { return title_case(context, string.characters()); });
  library.define(
      "string->immutable-string string-append-immutable",
      "Like `string-append`. Pupil does not refuse to change the result.",
      [](Context& context, Rest<String> strings) { return concatenate_texts(context, strings); });
  library
      .define("string-copy!", "Copies the second string, or a part, into the first from an index.",
              [](const Call& call, String to, Natural, String from, std::optional<Natural>,
                 std::optional<Natural>) {
                const std::size_t at = checked_bound(call, 1, 0, to.size());
                const auto part = checked_part(call, 3, std::span(text_data(from), from.size()));
                if (part.size() > to.size() - at) call.fail("not enough room in target string");
                call.context.charge(part.size() / characters_per_unit);
                call.heap().note_change();
                std::char_traits<char32_t>::move(text_data(to) + at, part.data(), part.size());
              })
      .with_effects();
  define_normalisation<UTF8PROC_COMPOSE>(library, "string-normalize-nfc");
  define_normalisation<UTF8PROC_DECOMPOSE>(library, "string-normalize-nfd");
  define_normalisation<UTF8PROC_COMPOSE | UTF8PROC_COMPAT>(library, "string-normalize-nfkc");
  define_normalisation<UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT>(library, "string-normalize-nfkd");
}

void define_names(LibraryBuilder& library) {
  library.define("string->uninterned-symbol",
                 "A symbol with this name that differs from every other.",
                 [](Context& context, String name) {
                   return context.symbols.make_unique(encode_text(context, name));
                 });
  library.define("symbol-interned?", "Whether a symbol is the one that its name gives.",
                 [](Context& context, Symbol symbol) {
                   const std::string name(context.symbols.name(symbol));
                   context.charge(name.size() / characters_per_unit);
                   return context.symbols.intern(name) == symbol.value;
                 });
}

}  // namespace

void define_racket_strings(LibraryBuilder& library) {
  library.section(Vocabulary::Racket, "Characters, strings and symbols");
  define_character_kinds(library);
  define_more_strings(library);
  define_names(library);
  define_byte_strings(library);
}

}  // namespace pupil
