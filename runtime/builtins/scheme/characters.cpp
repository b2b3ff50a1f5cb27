#include <functional>

#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/builtins/shared/text_operations.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

// What characters and strings are ordered by.
struct ByCode {
  using Argument = Character;
  static int compare(Context& /*context*/, Value left, Value right) {
    return static_cast<int>(left.as_character()) - static_cast<int>(right.as_character());
  }
};

struct ByFoldedCode {
  using Argument = Character;
  static int compare(Context& /*context*/, Value left, Value right) {
    return static_cast<int>(to_folded_case(left.as_character())) -
           static_cast<int>(to_folded_case(right.as_character()));
  }
};

struct ByCodes {
  using Argument = String;
  static int compare(Context& context, Value left, Value right) {
    return compare_texts(context, left, right);
  }
};

struct ByFoldedCodes {
  using Argument = String;
  static int compare(Context& context, Value left, Value right) {
    return compare_ignoring_case(context, text_of(left), text_of(right));
  }
};

template <typename Order, typename Relation>
LibraryBuilder::Declared define_relation(LibraryBuilder& library, std::string_view name,
                                         std::string_view help) {
  using Argument = typename Order::Argument;
  return library.define(name, help, [](const Call& call, Argument, Rest<Argument>) {
    const Builtin::Arguments values = call.arguments;
    for (std::size_t i = 1; i < values.size(); ++i) {
      if (!Relation()(Order::compare(call.context, values[i - 1], values[i]), 0)) return false;
    }
    return true;
  });
}

// The names are those of = < > <= and >=, in that order.
template <typename Order>
void define_relations(LibraryBuilder& library, const std::array<std::string_view, 5>& names,
                      std::string_view help, const std::array<Primitive, 5>& primitives = {}) {
  define_relation<Order, std::equal_to<>>(library, names[0], help).inlined_as(primitives[0]);
  define_relation<Order, std::less<>>(library, names[1], help).inlined_as(primitives[1]);
  define_relation<Order, std::greater<>>(library, names[2], help).inlined_as(primitives[2]);
  define_relation<Order, std::less_equal<>>(library, names[3], help).inlined_as(primitives[3]);
  define_relation<Order, std::greater_equal<>>(library, names[4], help).inlined_as(primitives[4]);
}

template <bool (*Test)(char32_t)>
void define_test(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define(name, help, [](Character character) { return Test(character.code()); });
}

template <char32_t (*Change)(char32_t)>
void define_change(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define(name, help,
                 [](Character character) { return Value::character(Change(character.code())); });
}

}  // namespace

void define_scheme_characters(LibraryBuilder& library) {
  library.section(Vocabulary::Scheme, "Characters");
  library.define("char?", "Whether a value is a character.",
                 [](Value value) { return value.is_character(); });
  library
      .define("char->integer", "The code point of a character.",
              [](Character character) { return std::int64_t{character.code()}; })
      .inlined_as(Primitive::CharacterCode);
  library.define(
      "integer->char", "The character with a code point.",
      [](const Call& call, Natural) { return Value::character(checked_code_point(call)); });
  library.define("digit-value", "The value of one of the digits 0 to 9, or `#f`.",
                 [](Character digit) {
                   const std::int64_t value = std::int64_t{digit.code()} - '0';
                   return value >= 0 && value <= 9 ? Value::fixnum(value) : Value::boolean(false);
                 });
  define_test<is_letter>(library, "char-alphabetic?", "Whether a character is a letter.");
  define_test<is_numeric>(library, "char-numeric?", "Whether a character is a digit.");
  define_test<is_whitespace>(library, "char-whitespace?", "Whether a character is white space.");
  define_test<is_upper_case>(library, "char-upper-case?", "Whether it is an upper-case letter.");
  define_test<is_lower_case>(library, "char-lower-case?", "Whether it is a lower-case letter.");
  define_change<to_upper_case>(library, "char-upcase", "The character in upper case.");
  define_change<to_lower_case>(library, "char-downcase", "The character in lower case.");
  define_change<to_folded_case>(library, "char-foldcase", "The character as `char-ci=?` sees it.");

  library.section(Vocabulary::Scheme, "Comparing characters and strings");
  define_relations<ByCode>(
      library, {"char=?", "char<?", "char>?", "char<=?", "char>=?"},
      "Compares characters by code point.",
      {Primitive::CharacterEqual, Primitive::CharacterLess, Primitive::CharacterGreater,
       Primitive::CharacterAtMost, Primitive::CharacterAtLeast});
  define_relations<ByFoldedCode>(
      library, {"char-ci=?", "char-ci<?", "char-ci>?", "char-ci<=?", "char-ci>=?"},
      "Compares characters, ignoring case.");
  define_relations<ByCodes>(library, {"string=?", "string<?", "string>?", "string<=?", "string>=?"},
                            "Compares strings by code point.");
  define_relations<ByFoldedCodes>(
      library, {"string-ci=?", "string-ci<?", "string-ci>?", "string-ci<=?", "string-ci>=?"},
      "Compares strings, ignoring case.");
}

}  // namespace pupil
