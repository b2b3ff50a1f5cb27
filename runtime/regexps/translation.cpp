// One pass, with a stack of the open groups. Whatever the two notations might read differently is
// spelt out in the result: literals are escaped, and anchors and classes are made explicit.
#include "runtime/regexps/translation.h"

#include <algorithm>
#include <array>
#include <span>
#include <utility>
#include <vector>

namespace pupil {
namespace {

using Source = std::u32string_view;

struct Malformed {
  std::string problem;
};

struct NamedClass {
  Source name;
  Source members;  // as they stand between PCRE2's brackets
};

constexpr Source space_members = U"\\t\\n\\f\\r ";

constexpr auto posix_classes = std::to_array<NamedClass>({{U"[:alpha:]", U"a-zA-Z"},
                                                          {U"[:upper:]", U"A-Z"},
                                                          {U"[:lower:]", U"a-z"},
                                                          {U"[:digit:]", U"0-9"},
                                                          {U"[:xdigit:]", U"0-9a-fA-F"},
                                                          {U"[:alnum:]", U"0-9a-zA-Z"},
                                                          {U"[:word:]", U"0-9a-zA-Z_"},
                                                          {U"[:blank:]", U"\\t "},
                                                          {U"[:space:]", space_members},
                                                          {U"[:graph:]", U"!-~"},
                                                          {U"[:print:]", U"\\t -~"},
                                                          {U"[:cntrl:]", U"\\x00-\\x1F"},
                                                          {U"[:ascii:]", U"\\x00-\\x7F"}});

// Racket's \s leaves out the vertical tab.
constexpr auto escaped_classes = std::to_array<NamedClass>({{U"\\d", U"\\d"},
                                                            {U"\\D", U"\\D"},
                                                            {U"\\w", U"\\w"},
                                                            {U"\\W", U"\\W"},
                                                            {U"\\s", space_members},
                                                            {U"\\S", U"\\S\\x0B"}});

bool is_ascii_digit(char32_t c) { return c >= '0' && c <= '9'; }
bool is_ascii_letter(char32_t c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }

class Translator {
 public:
  Translator(Source source, RegexpSyntax syntax)
      : rest_(source), is_perl_(syntax == RegexpSyntax::Perl) {}

  std::u32string run() {
    while (!rest_.empty()) read_piece();
    if (!outer_modes_.empty()) throw Malformed{"missing closing parenthesis in pattern"};
    if (greatest_reference_ > groups_) {
      throw Malformed{"backreference number is larger than the highest-numbered cluster"};
    }
    return std::move(out_);
  }

 private:
  bool take(Source prefix) {
    if (!rest_.starts_with(prefix)) return false;
    rest_.remove_prefix(prefix.size());
    return true;
  }
  char32_t next(std::string_view problem_at_end) {
    if (rest_.empty()) throw Malformed{std::string(problem_at_end)};
    return std::exchange(rest_, rest_.substr(1))[0];
  }
  Source take_digits() {
    const auto count = std::ranges::find_if_not(rest_, is_ascii_digit) - rest_.begin();
    const Source digits = rest_.substr(0, static_cast<std::size_t>(count));
    rest_.remove_prefix(digits.size());
    return digits;
  }
  bool take_class(std::span<const NamedClass> classes, Source before = {}, Source after = {}) {
    const auto found =
        std::ranges::find_if(classes, [&](const NamedClass& each) { return take(each.name); });
    if (found != classes.end()) out_.append(before).append(found->members).append(after);
    return found != classes.end();
  }

  void add_literal(char32_t character) {
    if (character < 0x80 && !is_ascii_letter(character) && !is_ascii_digit(character)) out_ += '\\';
    out_ += character;
  }

  std::string next_quoted() const { return {'`', static_cast<char>(rest_[0]), '`'}; }

  bool starts_repeat() const {
    return !rest_.empty() && Source(is_perl_ ? U"*+?{" : U"*+?").find(rest_[0]) != Source::npos;
  }

  void read_piece() {
    if (starts_repeat()) throw Malformed{next_quoted() + " follows nothing in pattern"};
    if (take(U"|")) {
      out_ += '|';
    } else if (take(U"(")) {
      open_group();
    } else {
      read_atom();
      if (starts_repeat()) read_repeat();
    }
  }

  void read_atom() {
    if (is_perl_ && take_class(escaped_classes, U"[", U"]")) return;
    const char32_t character = next({});
    switch (character) {
      case ')': return close_group();
      case '[': return read_range();
      case '\\': return read_escape();
      case '.': out_ += by_lines_ ? U"[^\\n]" : U"."; return;
      case '^': out_ += by_lines_ ? U"(?<![^\\n])" : U"(?:\\A)"; return;
      case '$': out_ += by_lines_ ? U"(?![^\\n])" : U"(?:\\z)"; return;
      default:
        if (is_perl_ && character == ']') throw Malformed{"unmatched `]` in pattern"};
        if (is_perl_ && character == '}') throw Malformed{"unmatched `}` in pattern"};
        add_literal(character);
    }
  }

  void read_repeat() {
    const char32_t repeat = next({});
    out_ += repeat;
    if (repeat == '{') {
      const Source least = take_digits();
      out_ += least.empty() ? U"0" : least;
      if (take(U",") || least.empty()) out_.append(U",").append(take_digits());
      if (!take(U"}")) throw Malformed{"expected digit, comma, or `}` to end repetition"};
      out_ += '}';
    }
    if (take(U"?")) out_ += '?';
    if (starts_repeat()) throw Malformed{"nested " + next_quoted() + " in pattern"};
  }

  void open_group() {
    outer_modes_.push_back(by_lines_);
    out_ += '(';
    if (!take(U"?")) {
      ++groups_;
      return;
    }
    out_ += '?';
    for (const Source kind : {U">", U"=", U"!", U"<=", U"<!"}) {
      if (!take(kind)) continue;
      out_ += kind;
      return;
    }
    // The test of a conditional is a group's number, or else is read as a group itself.
    if (rest_.starts_with(U"(?")) return;
    if (take(U"(")) {
      out_.append(U"(").append(read_reference()).append(U")");
      if (!take(U")")) throw Malformed{"expected `)` after `(?(` followed by digits"};
      return;
    }
    read_modes();
  }

  void read_modes() {
    Source folding;
    while (!take(U":")) {
      const bool is_on = !take(U"-");
      if (take(U"i")) {
        folding = is_on ? U"i" : U"-i";
      } else if (take(U"m")) {
        by_lines_ = is_on;
      } else if (take(U"s")) {
        by_lines_ = !is_on;
      } else {
        throw Malformed{"expected `:`, `=`, `!`, `<=`, `<!`, `i`, `m`, or `s` after `(?`"};
      }
    }
    out_.append(folding).append(U":");
  }

  void close_group() {
    if (outer_modes_.empty()) throw Malformed{"unmatched `)` in pattern"};
    by_lines_ = outer_modes_.back();
    outer_modes_.pop_back();
    out_ += ')';
  }

  Source read_reference() {
    constexpr std::size_t too_many = 100'000;
    const Source digits = take_digits();
    std::size_t number = 0;
    for (const char32_t digit : digits) number = std::min(10 * number + (digit - '0'), too_many);
    if (number == 0) throw Malformed{"expected the number of a cluster"};
    greatest_reference_ = std::max(greatest_reference_, number);
    return digits;
  }

  void read_escape() {
    if (rest_.empty()) return add_literal(0);
    if (!is_perl_) return add_literal(next({}));
    if (is_ascii_digit(rest_[0])) {
      out_.append(U"\\g{").append(read_reference()).append(U"}");
    } else if (rest_[0] == 'b' || rest_[0] == 'B') {
      out_.append(U"(?:\\").append(1, next({})).append(U")");
    } else if (rest_.starts_with(U"p{") || rest_.starts_with(U"P{")) {
      read_property();
    } else {
      add_literal(escaped_literal());
    }
  }

  void read_property() {
    const bool is_positive = next({}) == 'p';
    take(U"{");
    const bool is_wanted = is_positive != take(U"^");
    const std::size_t length = rest_.find('}');
    if (length > 2) throw Malformed{"unrecognized property name in `\\p{}` or `\\P{}`"};
    const Source name = std::exchange(rest_, rest_.substr(length + 1)).substr(0, length);
    out_.append(is_wanted ? U"\\p{" : U"\\P{").append(name == U"." ? U"Any" : name).append(U"}");
  }

  char32_t escaped_literal() {
    const char32_t character = next("escaping backslash at end of pattern");
    if (is_ascii_letter(character)) throw Malformed{"illegal alphabetic escape"};
    return character;
  }

  char32_t range_member() {
    const char32_t character = next("missing closing square bracket in pattern");
    return is_perl_ && character == '\\' ? escaped_literal() : character;
  }

  void read_range() {
    out_ += take(U"^") ? U"[^" : U"[";
    for (bool is_first = true; is_first || !take(U"]"); is_first = false) {
      if (is_perl_ && (take_class(escaped_classes) || take_class(posix_classes))) continue;
      if (!is_first && rest_.starts_with('-') && !rest_.starts_with(U"-]")) {
        throw Malformed{"misplaced hyphen within square brackets in pattern"};
      }
      const char32_t low = range_member();
      add_literal(low);
      if (rest_.starts_with(U"-]") || !take(U"-")) continue;
      const char32_t high = range_member();
      if (high < low) throw Malformed{"invalid range within square brackets in pattern"};
      out_ += '-';
      add_literal(high);
    }
    out_ += ']';
  }

  Source rest_;
  bool is_perl_;
  std::u32string out_;
  bool by_lines_ = false;          // `.` stops at a line's end, and `^` and `$` match there
  std::vector<bool> outer_modes_;  // by_lines_ outside each open group
  std::size_t groups_ = 0;
  std::size_t greatest_reference_ = 0;
};

}  // namespace

RegexpTranslation translate_regexp(std::u32string_view source, RegexpSyntax syntax) {
  try {
    return {Translator(source, syntax).run(), {}};
  } catch (const Malformed& malformed) {
    return {{}, malformed.problem};
  }
}

std::u32string quote_regexp(std::u32string_view characters) {
  std::u32string source;
  for (const char32_t character : characters) {
    if (Source(U"\\^$.*+?()[]{}|").find(character) != Source::npos) source += '\\';
    source += character;
  }
  return source;
}

}  // namespace pupil
