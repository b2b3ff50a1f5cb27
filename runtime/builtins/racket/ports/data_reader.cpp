// `read`: from a port straight to values, without recursion. Programs are read by compiler/reader/,
// which keeps positions and recovers from slips, and which a machine does not link to.
#include "runtime/builtins/racket/ports/data_reader.h"

#include <vector>

#include "runtime/builtins/library.h"
#include "runtime/control/exceptions.h"
#include "runtime/io/literals.h"
#include "runtime/numbers/number.h"
#include "runtime/numbers/parse.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

constexpr std::u32string_view openers = U"([{";
constexpr std::u32string_view closers = U")]}";

bool is_one_of(std::u32string_view characters, std::optional<char32_t> character) {
  return character && characters.find(*character) != std::u32string_view::npos;
}

[[noreturn]] void fail_to_read(const std::string& problem) {
  throw_exception(exn::read, "read: " + problem.substr(0, limits::shown_value));
}

class DataReader {
 public:
  DataReader(Context& context, PortReader& input) : context_(context), input_(input) {}

  Value read() {
    for (;;) {
      skip_comments();
      if (!input_.peek() && waiting_.empty()) return Value::eof();
      if (!input_.peek()) fail_to_read("expected more, but found the end of the input");
      context_.charge(1);
      std::optional<Value> datum = read_token();
      while (datum && !waiting_.empty() && waiting_.back().role != Role::List) {
        datum = apply_prefix(*datum);
      }
      if (datum && waiting_.empty()) return *datum;
      if (datum) items_.push_back(*datum);
    }
  }

 private:
  enum class Role : std::uint8_t {
    List,
    Quotation,  // `head` is a symbol such as quote
    Maker,      // `head` is the built-in that makes a vector, table or the like of the next datum
    Comment,
  };

  struct Waiting {
    Role role;
    Value head = {};
    char32_t closer = 0;
    std::size_t first_item = 0;
  };

  static constexpr Value dot = Value::undefined();

  void skip_comments() {
    while (const std::optional<char32_t> next = input_.peek()) {
      if (is_whitespace(*next)) {
        input_.take();
      } else if (next == ';') {
        while (input_.take().value_or('\n') != '\n') continue;
      } else if (next == '#' && input_.peek(1) == '|') {
        skip_block_comment();
      } else {
        return;
      }
    }
  }

  void skip_block_comment() {
    std::size_t depth = 0;
    do {
      const char32_t character = take("end of file in `#|` comment");
      if (character == '#' && input_.take('|')) ++depth;
      if (character == '|' && input_.take('#')) --depth;
    } while (depth > 0);
  }

  char32_t take(std::string_view problem_at_end) {
    const std::optional<char32_t> character = input_.take();
    if (!character) fail_to_read(std::string(problem_at_end));
    return *character;
  }

  std::nullopt_t wait(Waiting waiting) {
    context_.heap.require(2 * waiting_.size() * sizeof(Waiting));
    waiting_.push_back(waiting);
    return std::nullopt;
  }
  std::nullopt_t wait_to_make(Vocabulary vocabulary, std::string_view name) {
    return wait({Role::Maker, Library::instance().get(vocabulary, name).value()});
  }

  std::optional<Value> apply_prefix(Value datum) {
    const Waiting prefix = waiting_.back();
    waiting_.pop_back();
    if (datum == dot) fail_to_read("illegal use of `.`");
    if (prefix.role == Role::Comment) return std::nullopt;
    if (prefix.role == Role::Quotation)
      return make_list(context_.heap, std::array{prefix.head, datum});
    const Builtin& maker = builtin_of(prefix.head);
    return maker.call(context_, maker, {&datum, 1});
  }

  // Nothing, for a token that only starts a datum.
  std::optional<Value> read_token() {
    const char32_t first = *input_.peek();
    if (!is_one_of(U"([{)]}\"'`,#", first)) return read_word();
    input_.take();
    if (is_one_of(openers, first)) {
      return wait({Role::List, {}, closers[openers.find(first)], items_.size()});
    }
    if (is_one_of(closers, first)) return close_list(first);
    if (first == '"') return read_string();
    if (first == '#') return read_hash();
    const std::string_view name = first == '\''      ? "quote"
                                  : first == '`'     ? "quasiquote"
                                  : input_.take('@') ? "unquote-splicing"
                                                     : "unquote";
    return wait({Role::Quotation, context_.symbols.intern(name)});
  }

  Value close_list(char32_t closer) {
    if (waiting_.empty() || waiting_.back().closer != closer) {
      fail_to_read("unexpected `" + to_utf8({&closer, 1}) + "`");
    }
    const std::size_t first = waiting_.back().first_item;
    waiting_.pop_back();
    std::span<const Value> items = std::span(items_).subspan(first);
    Value tail = Value::null();
    if (items.size() > 2 && items[items.size() - 2] == dot) {
      tail = items.back();
      items = items.first(items.size() - 2);
    }
    if (tail == dot || std::ranges::count(items, dot) > 0) fail_to_read("illegal use of `.`");
    const Value list = make_list(context_.heap, items, tail);
    items_.resize(first);
    return list;
  }

  Value read_string() {
    constexpr std::string_view unclosed = "expected a closing `\"`";
    std::string spelling;
    for (char32_t character = 0; (character = take(unclosed)) != '"';) {
      append_utf8(spelling, character);
      if (character == '\\') append_utf8(spelling, take(unclosed));
    }
    std::string text;
    for (std::string_view rest = spelling; !rest.empty();) {
      const char byte = std::exchange(rest, rest.substr(1))[0];
      if (byte != '\\') {
        text += byte;
      } else if (rest[0] == '\n') {
        rest.remove_prefix(1);
      } else if (const std::optional<char32_t> meaning = take_escape(rest)) {
        append_utf8(text, *meaning);
      } else {
        fail_to_read("unknown escape sequence in string");
      }
    }
    return make_text(context_.heap, text);
  }

  bool word_goes_on() {
    const std::optional<char32_t> next = input_.peek();
    return next && !is_whitespace(*next) && !is_one_of(U"([{)]}\"'`,;", next);
  }

  // Adds the rest of a word, and tells whether bars or backslashes quoted a part of it.
  bool take_word(std::string& word) {
    bool is_quoted = false;
    for (bool in_bars = false; in_bars || word_goes_on();) {
      char32_t character = take("unbalanced `|`");
      if (character == '|') {
        in_bars = !in_bars;
        is_quoted = true;
        continue;
      }
      if (character == '\\' && !in_bars) {
        character = take("end-of-file following `\\`");
        is_quoted = true;
      }
      append_utf8(word, character);
    }
    return is_quoted;
  }

  std::optional<Value> number_spelt(const std::string& word) {
    context_.charge(word.size());
    const ParsedNumber number = parse_number(word, Decimals::Inexact);
    switch (number.kind) {
      case ParsedNumber::Kind::None: break;
      case ParsedNumber::Kind::Integer: return Value::fixnum(number.integer);
      case ParsedNumber::Kind::Float: return make_float(context_.heap, number.real);
      case ParsedNumber::Kind::Exact: return make_exact(context_, number.text);
      case ParsedNumber::Kind::Refused: fail_to_read(number.text);
    }
    return std::nullopt;
  }

  Value read_word() {
    std::string word;
    if (take_word(word)) return context_.symbols.intern(word);
    if (word == "." && waiting_.empty()) fail_to_read("illegal use of `.`");
    if (word == ".") return dot;
    const std::optional<Value> number = number_spelt(word);
    return number ? *number : context_.symbols.intern(word);
  }

  Value read_character() {
    std::string spelling;
    const char32_t first = take("expected a character after `#\\`");
    append_utf8(spelling, first);
    if (is_letter(first) || is_numeric(first)) take_word(spelling);
    const std::optional<char32_t> character = character_spelt(spelling);
    if (!character) fail_to_read("bad character constant `#\\" + spelling + "`");
    return Value::character(*character);
  }

  std::optional<Value> read_hash() {
    if (input_.take('\\')) return read_character();
    if (input_.take(';')) return wait({Role::Comment});
    if (input_.take('&')) return wait_to_make(Vocabulary::Scheme, "box");
    std::string word = "#";
    take_word(word);
    if (word == "#t" || word == "#true" || word == "#T") return Value::boolean(true);
    if (word == "#f" || word == "#false" || word == "#F") return Value::boolean(false);
    if (word.starts_with("#:")) return Value::keyword(context_.symbols.intern(word.substr(2)));
    if (word.starts_with("#%")) return context_.symbols.intern(word);
    const bool opens_list = is_one_of(openers, input_.peek());
    if (word == "#" && opens_list) return wait_to_make(Vocabulary::Scheme, "list->vector");
    if (opens_list || input_.peek() == '"') {
      const std::string_view maker = maker_of_literal(word, opens_list);
      if (!maker.empty()) return wait_to_make(Vocabulary::Racket, maker);
    }
    if (const std::optional<Value> number = number_spelt(word)) return number;
    if (word == "#s" || (word == "#" && is_one_of(U"'`,", input_.peek()))) {
      fail_to_read("Pupil lacks prefab structures and syntax objects");
    }
    fail_to_read("bad syntax `" + word + "`");
  }

  Context& context_;
  PortReader& input_;
  std::vector<Waiting> waiting_;
  std::vector<Value> items_;  // of all the waiting lists
};

}  // namespace

Value read_datum(Context& context, PortReader& input) { return DataReader(context, input).read(); }

}  // namespace pupil
