#include "runtime/builtins/racket/catalogue.h"
#include "runtime/builtins/scheme/traversals.h"
#include "runtime/regexps/regexp.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

using View = std::u32string_view;

struct Pattern : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a regular expression or a string";
  static bool accepts(Value value) { return is_regexp(value) || is_text(value); }
};

struct Subject : String {
  using String::String;
  static bool accepts(Value value) {
    if (is_bytes(value)) throw Error("Pupil lacks regular expressions on byte strings");
    return is_text(value);
  }
};

struct Insertion : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a string or a procedure";
  static bool accepts(Value value) { return is_text(value) || is_function(value); }
};

using Start = std::optional<Natural>;
using End = std::optional<OrFalse<Natural>>;

// One search of a string, or of the part of it between two indices. The first argument is the
// pattern, and the second is the string.
class Search {
 public:
  Search(Context& context, const Builtin& builtin, Value pattern, Text subject, Start start = {},
         End end = {})
      : context_(context),
        offset_(start ? start->count() : 0),
        text_(subject.characters()),
        matcher_(context, builtin.name, pattern) {
    const std::size_t limit = end && end->given() ? end->given()->count() : text_.size();
    if (offset_ > text_.size()) complain(builtin.name, "starting index is out of range");
    if (limit < offset_ || limit > text_.size()) {
      complain(builtin.name, "ending index is out of range");
    }
    text_ = text_.substr(offset_, limit - offset_);
  }

  bool first() { return matcher_.search(text_); }
  bool next() { return matcher_.search_on(text_); }
  bool next_beyond() { return matcher_.search_beyond(text_); }
  TextRange whole() const { return matcher_.whole(); }
  View text() const { return text_; }
  View group(std::size_t number) const {
    return matcher_.group(number).value_or(TextRange{0, 0}).of(text_);
  }

  Value copy(TextRange range) const {
    context_.charge(1);
    return copy_text(context_, range.of(text_));
  }
  Value bounds(TextRange range) const {
    context_.charge(1);
    return make_pair(context_.heap, Value::fixnum(static_cast<std::int64_t>(offset_ + range.begin)),
                     Value::fixnum(static_cast<std::int64_t>(offset_ + range.end)));
  }

  using Report = Value (Search::*)(TextRange) const;
  Value groups(Report report) const {
    ListBuilder list(context_.heap);
    context_.charge(matcher_.group_count() / 4);
    for (std::size_t number = 0; number < matcher_.group_count(); ++number) {
      const std::optional<TextRange> range = matcher_.group(number);
      list.add(range ? (this->*report)(*range) : Value::boolean(false));
    }
    return list.finish();
  }

 private:
  Context& context_;
  std::size_t offset_;
  View text_;
  Matcher matcher_;
};

// The strings between the matches.
Value gaps_of(Context& context, Search& search) {
  ListBuilder gaps(context.heap);
  std::size_t done = 0;
  for (bool found = search.first(); found; found = search.next()) {
    gaps.add(search.copy({std::exchange(done, search.whole().end), search.whole().begin}));
  }
  gaps.add(search.copy({done, search.text().size()}));
  return gaps.finish();
}

// The results so far go between the strings of a list in the slot Extra::First, unless that is #f.
struct Interleaver : Mapper {
  static Value finish(Activation& frame) {
    const Value results = Mapper::finish(frame);
    Value gaps = frame[Extra::First];
    if (gaps.is_false()) return results;
    ListBuilder all(frame.context.heap);
    for (const Value result : ProperList(results)) {
      all.add(std::exchange(gaps, gaps.cdr()).car());
      all.add(result);
    }
    return all.finish(gaps);
  }
};

// Applies the procedure in the slot Extra::Second to the groups of each match.
struct Replacer : Interleaver {
  static void lead(Activation& frame) { frame.add_argument(frame[Extra::Second]); }
  static Value finish(Activation& frame) {
    std::vector<Value> pieces;
    for (const Value piece : ProperList(Interleaver::finish(frame))) {
      if (!is_text(piece)) {
        reject(frame.context, frame.builtin.name, "a string from the procedure", piece);
      }
      pieces.push_back(piece);
    }
    return concatenate_texts(frame.context, pieces);
  }
};

using Selector = KeywordArgument<"match-select", OrFalse<Procedure>>;

Request list_matches(Activation& frame, Search& search, Search::Report report, Selector select,
                     bool wants_gaps) {
  const Value gaps = wants_gaps ? gaps_of(frame.context, search) : Value::boolean(false);
  if (select && !select->given()) {
    if (!wants_gaps) complain(frame.builtin.name, "`match-select' or `gap-select?' must be given");
    return Activation::finish(gaps);
  }
  const bool selects = select || wants_gaps;
  ListBuilder matches(frame.context.heap);
  for (bool found = search.first(); found; found = search.next()) {
    matches.add(selects ? search.groups(report) : (search.*report)(search.whole()));
  }
  if (!selects) return Activation::finish(matches.finish());
  frame[Extra::First] = gaps;
  return traverse<Interleaver>(frame, select ? select->value : scheme_procedure("car"),
                               Value::null(), matches.finish());
}

// In an insertion, & and \0 stand for the match, \1 and so on for groups, and \$ for nothing.
void append_insertion(std::u32string& out, View insertion, const Search& search) {
  const auto is_digit = [&](std::size_t i) {
    return i < insertion.size() && insertion[i] >= '0' && insertion[i] <= '9';
  };
  for (std::size_t i = 0; i < insertion.size(); ++i) {
    const char32_t following = i + 1 < insertion.size() ? insertion[i + 1] : U'\0';
    if (insertion[i] != '\\') {
      out += insertion[i] == '&' ? search.group(0) : insertion.substr(i, 1);
    } else if (following == '\\' || following == '&' || following == '$') {
      if (insertion[++i] != '$') out += following;
    } else {
      std::size_t number = 0;
      while (is_digit(i + 1))
        number = std::min(10 * number + (insertion[++i] - '0'), limits::mebibyte);
      out += search.group(number);
    }
  }
}

// `whole` is the string, of which the search may see only a part.
Request replace_matches(Activation& frame, Search& search, View whole, Value insertion, bool all) {
  Context& context = frame.context;
  ListBuilder gaps(context.heap);
  ListBuilder matches(context.heap);
  std::u32string out;
  const char32_t* done = whole.data();
  for (bool found = search.first(); found; found = all && search.next_beyond()) {
    const View gap(done, search.text().data() + search.whole().begin);
    done = search.text().data() + search.whole().end;
    if (!is_text(insertion)) {
      gaps.add(copy_text(context, gap));
      matches.add(search.groups(&Search::copy));
      continue;
    }
    const View inserted = text_of(insertion);
    const auto references = static_cast<std::size_t>(
        std::ranges::count_if(inserted, [](char32_t c) { return c == '&' || c == '\\'; }));
    const std::size_t most = inserted.size() + references * search.group(0).size();
    context.charge(most / characters_per_unit);
    if (out.size() + most > out.capacity()) {
      context.heap.require(2 * (out.size() + most) * sizeof(char32_t));
    }
    append_insertion(out += gap, inserted, search);
  }
  const View last(done, whole.data() + whole.size());
  if (is_text(insertion)) return Activation::finish(copy_text(context, out += last));
  gaps.add(copy_text(context, last));
  frame[Extra::First] = gaps.finish();
  frame[Extra::Second] = insertion;
  return traverse<Replacer>(frame, scheme_procedure("apply"), Value::null(), matches.finish());
}

template <RegexpSyntax Syntax>
void define_regexp_maker(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define(name, help, [](const Call& call, String source) {
    return make_regexp(call.context, call.builtin.name, source.characters(), Syntax);
  });
}

void define_regexp_values(LibraryBuilder& library) {
  define_regexp_maker<RegexpSyntax::Plain>(library, "regexp",
                                           "Reads a string in the notation of `#rx`.");
  define_regexp_maker<RegexpSyntax::Perl>(library, "pregexp",
                                          "Reads a string in the notation of `#px`.");
  library.define("regexp?", "Whether a value is a regular expression.",
                 [](Value value) { return is_regexp(value); });
  library.define("pregexp?", "Whether it is one in the notation of `#px`.", [](Value value) {
    return is_regexp(value) && syntax_of_regexp(value) == RegexpSyntax::Perl;
  });
  library.define("regexp-quote",
                 "A pattern that matches just this string; in any case, after `#f`.",
                 [](Context& context, String string, std::optional<Value> minds_case) {
                   const std::u32string source = quote_regexp(string.characters());
                   const bool folds = minds_case && minds_case->is_false();
                   return copy_text(context, folds ? U"(?i:" + source + U")" : source);
                 });
  library.define("regexp-replace-quote", "An insertion that stands for just this string.",
                 [](Context& context, String string) {
                   std::u32string insertion;
                   for (const char32_t character : string.characters()) {
                     if (character == '\\' || character == '&') insertion += '\\';
                     insertion += character;
                   }
                   return copy_text(context, insertion);
                 });
}

template <Search::Report Report>
void define_first_match(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define(name, help,
                 [](const Call& call, Pattern pattern, Subject subject, Start start, End end) {
                   Search search(call.context, call.builtin, pattern, subject, start, end);
                   return search.first() ? search.groups(Report) : Value::boolean(false);
                 });
}

void define_regexp_matching(LibraryBuilder& library) {
  define_first_match<&Search::copy>(library, "regexp-match",
                                    "Lists the first match and its groups, or gives `#f`.");
  define_first_match<&Search::bounds>(library, "regexp-match-positions",
                                      "The same, with a pair of indices for each string.");
  library.define("regexp-match?", "Whether there is a match.",
                 [](const Call& call, Pattern pattern, Subject subject, Start start, End end) {
                   return Search(call.context, call.builtin, pattern, subject, start, end).first();
                 });
  library.define("regexp-match-exact?", "Whether the first match is the whole string.",
                 [](const Call& call, Pattern pattern, Subject subject) {
                   Search search(call.context, call.builtin, pattern, subject);
                   return search.first() && search.group(0).size() == subject.size();
                 });
  library.define_higher_order(
      "regexp-match*", "Lists every match, or what `#:match-select` makes of its groups.",
      [](Activation& frame, Pattern pattern, Subject subject, Start start, End end, Selector select,
         KeywordArgument<"gap-select?", Value> gaps) {
        Search search(frame.context, frame.builtin, pattern, subject, start, end);
        return list_matches(frame, search, &Search::copy, select, is_asked(gaps));
      },
      resume_traversal<Interleaver>);
  library.define_higher_order(
      "regexp-match-positions*", "The same, with a pair of indices for each string.",
      [](Activation& frame, Pattern pattern, Subject subject, Start start, End end,
         Selector select) {
        Search search(frame.context, frame.builtin, pattern, subject, start, end);
        return list_matches(frame, search, &Search::bounds, select, false);
      },
      resume_traversal<Interleaver>);
  library.define("regexp-split", "Lists the strings between the matches.",
                 [](const Call& call, Pattern pattern, Subject subject, Start start, End end) {
                   Search search(call.context, call.builtin, pattern, subject, start, end);
                   return gaps_of(call.context, search);
                 });
}

enum class Rounds : std::uint8_t { Remaining };

Request replace_next(Activation& frame, Value subject) {
  const Value rules = frame[Rounds::Remaining];
  if (!rules.is_pair()) return Activation::finish(subject);
  frame[Rounds::Remaining] = rules.cdr();
  const Value rule = rules.car();
  if (list_length(frame.context, rule) != 2) {
    reject(frame.context, frame.builtin.name, "a list of a pattern and an insertion", rule);
  }
  return frame.call(racket_procedure("regexp-replace*"), {rule.car(), subject, rule.cdr().car()});
}

void define_regexp_replacing(LibraryBuilder& library) {
  library.define_higher_order(
      "regexp-replace",
      "Replaces the first match. In a string, `&` and `\\1` stand for the match and a group; a "
      "procedure is given them all.",
      [](Activation& frame, Pattern pattern, Subject subject, Insertion insertion) {
        Search search(frame.context, frame.builtin, pattern, subject);
        return replace_matches(frame, search, subject.characters(), insertion, false);
      },
      resume_traversal<Replacer>);
  library.define_higher_order(
      "regexp-replace*", "Replaces every match.",
      [](Activation& frame, Pattern pattern, Subject subject, Insertion insertion, Start start,
         End end) {
        Search search(frame.context, frame.builtin, pattern, subject, start, end);
        return replace_matches(frame, search, subject.characters(), insertion, true);
      },
      resume_traversal<Replacer>);
  library.define_higher_order(
      "regexp-replaces", "Uses `regexp-replace*` with each list of a pattern and an insertion.",
      [](Activation& frame, Subject subject, ProperList rules) {
        frame[Rounds::Remaining] = rules;
        return replace_next(frame, subject);
      },
      replace_next);
}

}  // namespace

void define_racket_regexps(LibraryBuilder& library) {
  library.section(Vocabulary::Racket, "Regular expressions");
  define_regexp_values(library);
  define_regexp_matching(library);
  define_regexp_replacing(library);
}

}  // namespace pupil
