#include "compiler/suite/generators.h"

#include <algorithm>
#include <array>

#include "compiler/source/diagnostic.h"
#include "compiler/source/near_miss.h"
#include "compiler/suite/forms.h"
#include "runtime/limits.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

constexpr std::int64_t default_magnitude = 100;
constexpr std::int64_t default_length = 10;
constexpr std::int64_t largest_denominator = 10;
constexpr std::int64_t smallest_shape = 10;  // so that a shrunk picture can still be seen
constexpr std::int64_t largest_shape = 40;
constexpr std::int64_t most_shapes = 3;
// Leaves room for a fraction's numerator in 64 bits.
constexpr std::int64_t largest_bound = 100'000'000'000'000'000;
constexpr std::u32string_view letters = U"abcdefghijklmnopqrstuvwxyz";

InputSet range(std::int64_t low, std::int64_t high) { return {InputSet::Kind::Integer, low, high}; }

InputSet characters_of(std::u32string_view alphabet) {
  return {InputSet::Kind::Character, 0, std::ssize(alphabet) - 1, {}, std::u32string(alphabet)};
}

class GeneratorParser {
 public:
  GeneratorParser(Language language, const std::function<SuiteExpression(const Syntax&)>& lower)
      : language_(language), lower_(lower) {}

  InputSet parse(const Syntax& syntax) const {
    // A bare name is the same as that name in brackets.
    const Syntax* const only_item = &syntax;
    Syntax form = syntax;
    if (syntax.is_name()) {
      form.kind = Syntax::Kind::List;
      form.size = 1;
      form.children = &only_item;
    }
    const std::string_view name = head_of(form);
    NearMiss near_miss(name);
    for (const Entry& entry : entries()) {
      for (const std::string_view spelling : entry.spellings) {
        if (spelling.empty()) break;
        if (is_spelling(name, spelling)) return (this->*entry.parse)({form, entry.example});
        near_miss.consider(spelling);
      }
    }
    std::string note = near_miss.note();
    if (note.empty()) {
      note = "the generators are";
      for (const Entry& entry : entries()) note += " " + std::string(entry.spellings[0]);
    }
    throw Diagnostic{"for-all : needed a generator, such as (integer 0 9)", syntax.position, note};
  }

 private:
  struct Entry {
    std::array<std::string_view, 4> spellings;
    std::string_view example;
    InputSet (GeneratorParser::*parse)(const FormShape&) const;
  };

  static std::span<const Entry> entries() {
    static constexpr Entry table[] = {
        {{"integer", "int", "between", "range"}, "-10 10", &GeneratorParser::integer},
        {{"natural", "nat"}, "20", &GeneratorParser::natural},
        {{"number", "fraction", "rational", "real"}, "0 1", &GeneratorParser::number},
        {{"boolean", "bool"}, "", &GeneratorParser::boolean},
        {{"character", "char"}, "\"aeiou\"", &GeneratorParser::character},
        {{"text", "string"}, "1 8 \"abc \"", &GeneratorParser::text},
        {{"symbol"}, "", &GeneratorParser::symbol},
        {{"list-of", "list", "listof"}, "(integer 0 9) 1 5", &GeneratorParser::list},
        {{"tuple"}, "text natural", &GeneratorParser::tuple},
        {{"one-of", "choose", "element"}, "\"red\" \"green\"", &GeneratorParser::choice},
        {{"picture", "image"}, "", &GeneratorParser::picture},
    };
    return table;
  }

  // Takes `integers`, `integer-in`, `gen:integer` and the like for `integer`.
  static bool is_spelling(std::string_view name, std::string_view spelling) {
    for (const std::string_view prefix : {"gen:", "gen-", "any-", "random-"}) {
      if (name.starts_with(prefix)) name.remove_prefix(prefix.size());
    }
    if (!name.starts_with(spelling)) return false;
    name.remove_prefix(spelling.size());
    if (name.starts_with('s')) name.remove_prefix(1);
    return name.empty() || name == "-in" || name == "-between" || name == "-of";
  }

  // Two bounds, the upper one alone, or neither.
  static InputSet bounds(const FormShape& shape, SyntaxSpan given, InputSet usual,
                         InputSet widest) {
    if (given.size() > 2) shape.reject(*given[2], "fewer parts");
    if (given.empty()) return usual;
    const std::int64_t low =
        given.size() == 2 ? shape.integer(*given[0], widest.low, widest.high) : 0;
    return range(low, shape.integer(*given.back(), low, widest.high));
  }

  static InputSet sequence(const FormShape& shape, InputSet::Kind kind, SyntaxSpan lengths,
                           InputSet element) {
    InputSet generator =
        bounds(shape, lengths, range(0, default_length), range(0, limits::generated_size));
    generator.kind = kind;
    generator.parts.push_back(std::move(element));
    return generator;
  }

  static InputSet alphabet(const FormShape& shape, const Syntax& syntax) {
    const std::string text = shape.text(syntax);
    if (text.empty()) shape.reject(syntax, "at least one character");
    std::u32string characters;
    for (std::size_t offset = 0; offset < text.size();) characters += decode_utf8(text, offset);
    return characters_of(characters);
  }

  InputSet integer(const FormShape& shape) const {
    return bounds(shape, shape.arguments(0, 2), range(-default_magnitude, default_magnitude),
                  range(-largest_bound, largest_bound));
  }

  InputSet natural(const FormShape& shape) const {
    return bounds(shape, shape.arguments(0, 2), range(0, default_magnitude),
                  range(0, largest_bound));
  }

  InputSet number(const FormShape& shape) const {
    const InputSet whole = integer(shape);
    return {InputSet::Kind::Fraction,
            whole.low,
            whole.high,
            {whole, range(1, largest_denominator), range(0, largest_denominator - 1)}};
  }

  InputSet boolean(const FormShape& shape) const {
    shape.arguments(0, 0);
    return {InputSet::Kind::Boolean, 0, 1};
  }

  InputSet character(const FormShape& shape) const {
    const SyntaxSpan arguments = shape.arguments(0, 1);
    InputSet one = arguments.empty() ? characters_of(letters) : alphabet(shape, *arguments[0]);
    if (record_of(language_).has_quotation) return one;
    return {InputSet::Kind::Text, 1, 1, {std::move(one)}};
  }

  InputSet text(const FormShape& shape) const {
    const SyntaxSpan arguments = shape.arguments(0, 3);
    if (arguments.empty() || arguments.back()->kind != Syntax::Kind::Text) {
      return sequence(shape, InputSet::Kind::Text, arguments, characters_of(letters));
    }
    return sequence(shape, InputSet::Kind::Text, arguments.first(arguments.size() - 1),
                    alphabet(shape, *arguments.back()));
  }

  // There are few, so that a list of them often repeats one.
  InputSet symbol(const FormShape& shape) const {
    shape.arguments(0, 0);
    return {InputSet::Kind::Symbol, 1, 1, {characters_of(letters.substr(0, 6))}};
  }

  InputSet list(const FormShape& shape) const {
    const SyntaxSpan arguments = shape.arguments(1, 3);
    return sequence(shape, InputSet::Kind::List, arguments.subspan(1), parse(*arguments[0]));
  }

  InputSet tuple(const FormShape& shape) const {
    InputSet generator{InputSet::Kind::Tuple};
    for (const Syntax* part : shape.arguments(1, FormShape::any)) {
      generator.parts.push_back(parse(*part));
    }
    return generator;
  }

  InputSet choice(const FormShape& shape) const {
    const SyntaxSpan arguments = shape.arguments(1, FormShape::any);
    InputSet generator{InputSet::Kind::Choice, 0, std::ssize(arguments) - 1};
    for (const Syntax* argument : arguments) generator.choices.push_back(lower_(*argument));
    return generator;
  }

  InputSet picture(const FormShape& shape) const {
    shape.arguments(0, 0);
    InputSet one_shape{InputSet::Kind::Tuple};
    one_shape.parts = {range(0, InputSet::outline_count - 1), range(smallest_shape, largest_shape),
                       range(smallest_shape, largest_shape), range(0, InputSet::colour_count - 1),
                       range(0, InputSet::placement_count - 1)};
    return {InputSet::Kind::Picture, 1, most_shapes, {std::move(one_shape)}};
  }

  Language language_;
  const std::function<SuiteExpression(const Syntax&)>& lower_;
};

// The most parts that one input can have, or a number past the limit.
std::int64_t largest_size(const InputSet& generator) {
  std::int64_t size = 0;
  for (const InputSet& part : generator.parts) size += largest_size(part);
  if (generator.is_sequence()) size *= generator.high;
  return std::clamp<std::int64_t>(size, 1, limits::generated_size + 1);
}

}  // namespace

InputSet parse_generator(const Syntax& syntax, Language language,
                         const std::function<SuiteExpression(const Syntax&)>& lower) {
  InputSet generator = GeneratorParser(language, lower).parse(syntax);
  if (largest_size(generator) > limits::generated_size) {
    reject_form(syntax, "could make an input of more than " +
                            std::to_string(limits::generated_size) + " parts");
  }
  return generator;
}

}  // namespace pupil
