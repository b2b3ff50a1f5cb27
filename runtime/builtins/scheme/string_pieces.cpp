// Splitting, trimming and joining strings at separators.
#include <vector>

#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/scheme/parameters.h"
#include "runtime/builtins/shared/list_operations.h"
#include "runtime/builtins/shared/text_operations.h"
#include "runtime/regexps/regexp.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

using Characters = std::u32string_view;
using Pieces = std::vector<Characters>;

struct Sought : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a string or a regular expression";
  static bool accepts(Value value) { return is_text(value) || is_regexp(value); }
};

// Racket splits at a string, and Guile at a character.
struct SoughtOrCharacter : Sought {
  using Sought::Sought;
  static constexpr std::string_view description = "a string, a regular expression or a character";
  static bool accepts(Value value) { return Sought::accepts(value) || value.is_character(); }
};

using Repeats = KeywordArgument<"repeat?", Value>;
using Trims = KeywordArgument<"trim?", Value>;

// A run of white space, a string, or a match of a regular expression.
class Separator {
 public:
  Separator(const Call& call, std::optional<Value> given, bool repeats)
      : context_(call.context), is_space_(!given) {
    if (!given) return;
    if (given->is_character())
      given = make_text(call.heap(), std::u32string(1, given->as_character()));
    if (is_text(*given) && (!repeats || text_of(*given).empty())) {
      string_ = text_of(*given);
      return;
    }
    if (repeats) {
      const bool is_string = is_text(*given);
      const std::u32string once = is_string ? quote_regexp(text_of(*given))
                                            : std::u32string(text_of(source_of_regexp(*given)));
      given = make_regexp(context_, call.builtin.name, U"(?:" + once + U")+",
                          is_string ? RegexpSyntax::Plain : syntax_of_regexp(*given));
    }
    matcher_.emplace(context_, call.builtin.name, *given);
  }

  Characters trim(Characters text, bool left = true, bool right = true) {
    const std::size_t begin = left ? length_at_start(text) : 0;
    if (begin == text.size()) return {};
    const std::size_t end = text.size() - (right ? length_at_end(text) : 0);
    return text.substr(begin, std::max(begin, end) - begin);
  }

  // An empty separator stands before and after every character.
  Pieces split(Characters text, std::size_t most_pieces = SIZE_MAX) {
    Pieces pieces;
    std::size_t done = 0;
    if (is_space_) context_.charge(text.size() / characters_per_unit);
    for (auto found = find(text, std::nullopt); found && pieces.size() + 1 < most_pieces;
         found = find(text, found)) {
      if (!is_space_) context_.charge(1);
      pieces.push_back(TextRange{std::exchange(done, found->end), found->begin}.of(text));
    }
    pieces.push_back(text.substr(done));
    return pieces;
  }

 private:
  std::size_t length_at_start(Characters text) {
    if (matcher_) return matcher_->search(text, Matcher::Anchor::Start) ? matcher_->whole().end : 0;
    context_.charge((is_space_ ? text : string_).size() / characters_per_unit);
    if (!is_space_) return text.starts_with(string_) ? string_.size() : 0;
    return static_cast<std::size_t>(std::ranges::find_if_not(text, is_whitespace) - text.begin());
  }

  std::size_t length_at_end(Characters text) {
    if (matcher_) {
      return matcher_->search(text, Matcher::Anchor::End) ? text.size() - matcher_->whole().begin
                                                          : 0;
    }
    if (!is_space_) return text.ends_with(string_) ? string_.size() : 0;
    return static_cast<std::size_t>(std::find_if_not(text.rbegin(), text.rend(), is_whitespace) -
                                    text.rbegin());
  }

  std::optional<TextRange> find(Characters text, std::optional<TextRange> last) {
    if (matcher_) {
      if (last ? matcher_->search_on(text) : matcher_->search(text)) return matcher_->whole();
      return std::nullopt;
    }
    if (!is_space_) {
      const std::size_t start = !last ? 0 : last->end + (string_.empty() ? 1 : 0);
      const std::size_t begin = find_text(context_, text, string_, start);
      if (begin == Characters::npos) return std::nullopt;
      return TextRange{begin, begin + string_.size()};
    }
    const auto* begin =
        std::find_if(text.begin() + (last ? last->end : 0), text.end(), is_whitespace);
    if (begin == text.end()) return std::nullopt;
    const auto* end = std::find_if_not(begin, text.end(), is_whitespace);
    return TextRange{static_cast<std::size_t>(begin - text.begin()),
                     static_cast<std::size_t>(end - text.begin())};
  }

  Context& context_;
  bool is_space_;
  Characters string_;
  std::optional<Matcher> matcher_;
};

Pieces split_string(const Call& call, Characters text, std::optional<Value> separator, bool trims,
                    bool repeats) {
  Separator at(call, separator, repeats);
  if (separator && separator->is_character()) return at.split(text);
  if (trims) text = at.trim(text);
  return text.empty() ? Pieces() : at.split(text);
}

Value join_pieces(Context& context, const Pieces& pieces, Characters between = {}) {
  std::size_t size = pieces.empty() ? 0 : (pieces.size() - 1) * between.size();
  for (const Characters piece : pieces) size += piece.size();
  const Value text = allocate_text(context, size);
  char32_t* next = text_data(text);
  for (const Characters& piece : pieces) {
    if (&piece != pieces.data()) next = std::ranges::copy(between, next).out;
    next = std::ranges::copy(piece, next).out;
  }
  return text;
}

Pieces strings_in(const Call& call, std::size_t position) {
  Pieces pieces;
  for_each_element(call, position, [&](Value element) {
    if (!is_text(element)) call.reject(position, "a list of strings");
    pieces.push_back(text_of(element));
  });
  return pieces;
}

Characters or_else(std::optional<String> string, Characters otherwise) {
  return string ? string->characters() : otherwise;
}

void define_joining(LibraryBuilder& library) {
  library.define("string-append*", "Joins strings, the last of which are given in a list.",
                 [](const Call& call, Value, Rest<Value> others) {
                   Pieces pieces;
                   for (std::size_t i = 0; i < others.size(); ++i) {
                     if (!is_text(call.arguments[i])) call.reject(i, String::description);
                     pieces.push_back(text_of(call.arguments[i]));
                   }
                   std::ranges::copy(strings_in(call, others.size()), std::back_inserter(pieces));
                   return join_pieces(call.context, pieces);
                 });
  library.define(
      "string-join", "Joins a list of strings, with a space or a given string between.",
      [](const Call& call, List, std::optional<String> separator,
         KeywordArgument<"before-first", String> opening,
         KeywordArgument<"before-last", String> before_last,
         KeywordArgument<"after-last", String> closing) {
        const Pieces strings = strings_in(call, 0);
        const Characters between = or_else(separator, U" ");
        Pieces pieces = {or_else(opening, {})};
        for (const Characters& string : strings) {
          if (&string != strings.data()) {
            pieces.push_back(&string == &strings.back() ? or_else(before_last, between) : between);
          }
          pieces.push_back(string);
        }
        pieces.push_back(or_else(closing, {}));
        return join_pieces(call.context, pieces);
      });
}

}  // namespace

void define_string_pieces(LibraryBuilder& library) {
  define_joining(library);
  library.define(
      "string-split", "Splits a string at white space, or at a separator.",
      [](const Call& call, String string, std::optional<SoughtOrCharacter> separator, Trims trims,
         Repeats repeats) {
        ListBuilder list(call.heap());
        for (const Characters piece : split_string(call, string.characters(), separator,
                                                   !is_declined(trims), is_asked(repeats))) {
          list.add(copy_text(call.context, piece));
        }
        return list.finish();
      });
  library.define("string-trim", "Drops white space, or a separator, from both ends.",
                 [](const Call& call, String string, std::optional<Sought> separator,
                    KeywordArgument<"left?", Value> left, KeywordArgument<"right?", Value> right,
                    Repeats repeats) {
                   Separator at(call, separator, is_asked(repeats));
                   return copy_text(call.context, at.trim(string.characters(), !is_declined(left),
                                                          !is_declined(right)));
                 });
  library.define(
      "string-replace", "Replaces each occurrence of the second argument with the third.",
      [](const Call& call, String string, Sought from, String to,
         KeywordArgument<"all?", Value> all) {
        const Pieces pieces = Separator(call, from, false)
                                  .split(string.characters(), is_declined(all) ? 2 : SIZE_MAX);
        return join_pieces(call.context, pieces, to.characters());
      });
  library.define("string-normalize-spaces", "`string-split`, and then `string-join`.",
                 [](const Call& call, String string, std::optional<Sought> separator,
                    std::optional<String> space, Trims trims, Repeats repeats) {
                   const Pieces pieces = split_string(call, string.characters(), separator,
                                                      !is_declined(trims), is_asked(repeats));
                   return join_pieces(call.context, pieces, or_else(space, U" "));
                 });
}

}  // namespace pupil
