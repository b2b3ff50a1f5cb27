// Builds data from tokens, without recursion, and recovers from unbalanced ones.
//
// Layout never changes how a well-formed file reads. But while it reads a top-level form, the
// reader notes the first line inside it that starts with a bracket at the left margin. If the form
// then proves broken, it is reported and dropped, and reading restarts at that line. An editor
// indents everything after an unclosed bracket, so it may restart earlier, at an indented
// definition.
//
// Two slips can cancel out, leaving one balanced form that has swallowed its neighbours. That is
// taken as broken only where the result could not be a program anyway.

#include "compiler/reader/reader.h"

#include <algorithm>

#include "compiler/reader/characters.h"
#include "compiler/reader/layout.h"
#include "runtime/limits.h"

namespace pupil::reading {
namespace {

Mark mark_of(const Syntax& syntax) {
  return {syntax.begin, syntax.position.line, syntax.position.column};
}

class Reader {
 public:
  Reader(Compilation& compilation, SourceForms& file)
      : compilation_(compilation),
        file_(file),
        text_(compilation.sources[file.file].text),
        lexer_(compilation, file.file, file.language),
        patience_(text_.size() + 256 * limits::kibibyte) {
    waiting_.reserve(32);
    items_.reserve(96);
    file.forms.reserve(64);
  }

  void read(Mark start);

 private:
  // A list or a prefix that is not complete yet.
  struct Waiting {
    Syntax* syntax;
    std::uint32_t first_item;
    Token token;
    bool has_dot = false;
  };

  struct Restart {
    Mark mark;
    Token lacking;  // Close, UnclosedText or UnclosedComment: what is open there
    Position opened_at;
  };

  void open(Token token);
  void close();
  void resolve_dots(Syntax& list, std::size_t first);
  void deliver(const Syntax* datum);
  void deliver_to_prefixes(const Syntax* datum);
  const Syntax* apply_prefix(Syntax& prefix, const Syntax& datum);
  const Syntax* complete_literal(Syntax& literal, const Syntax& datum);
  bool has_only_stray_marks() const;
  void drop_prefixes();
  void finish_form(const Syntax* form);

  void note_if_at_margin(const Syntax& syntax);
  void note_line_within(Token lacking, std::size_t until);
  void note_indented_forms();
  void read_long_text();
  void refuse_nesting();
  void fail_unclosed(Token lacking, Position opened_at);
  void note_broken_definition();
  void abandon(Diagnostic problem);

  Position token_position() const {
    return {lexer_.start().line, lexer_.start().column, file_.file};
  }

  Compilation& compilation_;
  SourceForms& file_;
  const std::string_view text_;
  Lexer lexer_;
  // Bytes that may still be read a second time. Without any, a line at the margin ends a form at
  // once, so that a file of nothing but broken forms takes linear time too.
  std::size_t patience_;

  // Of the top-level form being read.
  std::vector<Waiting> waiting_;
  std::vector<const Syntax*> items_;  // of all the waiting lists
  std::uint32_t margin_ = 0;
  std::optional<Restart> restart_;
  std::optional<Diagnostic> mismatch_;
};

void Reader::read(Mark start) {
  lexer_.seek(start);
  for (;;) {
    const Token token = lexer_.next();
    if (token == Token::Atom) {
      deliver(lexer_.syntax());
    } else if (token == Token::Close) {
      close();
    } else if (token == Token::Open || token == Token::Prefix || token == Token::DatumComment) {
      open(token);
    } else if (token == Token::Dot) {
      if (!waiting_.empty()) waiting_.back().has_dot = true;
      deliver(lexer_.syntax());
    } else if (token == Token::LongText) {
      read_long_text();
    } else if (token != Token::End) {
      if (patience_ > 0 || token == Token::UnclosedText) note_line_within(token, text_.size());
      lexer_.skip_to(text_.data() + text_.size());
      fail_unclosed(token, token_position());
    } else {
      drop_prefixes();
      if (waiting_.empty() && lexer_.offset() == text_.size()) return;
      if (waiting_.empty()) continue;
      note_indented_forms();
      fail_unclosed(Token::Close, waiting_.front().syntax->position);
    }
  }
}

void Reader::open(Token token) {
  Syntax& syntax = *lexer_.syntax();
  const std::uint32_t column = syntax.position.column;
  if (column == 1 && has_only_stray_marks()) [[unlikely]]
    drop_prefixes();
  if (waiting_.empty()) {
    margin_ = column == 1 ? 0 : indentation_at(text_, syntax.begin).value_or(0);
  } else if (column <= margin_ + 2 && !restart_) [[unlikely]] {
    note_if_at_margin(syntax);
  }

  if (restart_ && restart_->lacking == Token::Close && patience_ == 0) [[unlikely]] {
    fail_unclosed(Token::Close, restart_->opened_at);
  } else if (waiting_.size() == limits::nesting) [[unlikely]] {
    refuse_nesting();
  } else {
    waiting_.push_back({&syntax, static_cast<std::uint32_t>(items_.size()), token});
  }
}

void Reader::close() {
  const char closer = text_[lexer_.start().offset];
  if (waiting_.empty() || waiting_.back().token != Token::Open) [[unlikely]] {
    drop_prefixes();
    if (waiting_.empty()) {
      file_.may_have_lost_forms = true;
      report(compilation_.diagnostics,
             {std::string("read : found a ") + closer + " that closes nothing", token_position()});
      return;
    }
  }

  const Waiting top = waiting_.back();
  waiting_.pop_back();
  Syntax& list = *top.syntax;
  if (closer != closer_of(list.bracket) && !mismatch_) [[unlikely]] {
    mismatch_ = {std::string("read : needed a ") + closer_of(list.bracket) + " to close the " +
                     list.bracket + " on line " + std::to_string(list.position.line) +
                     ", but found a " + closer,
                 token_position()};
  }
  if (top.has_dot && list.kind == Syntax::Kind::List) resolve_dots(list, top.first_item);
  const std::size_t size = items_.size() - top.first_item;
  list.children = compilation_.arena.copy(items_.data() + top.first_item, size).data();
  list.size = static_cast<std::uint32_t>(size);
  list.end = lexer_.offset();
  items_.resize(top.first_item);
  deliver(&list);
}

// A dot in any other place stays in the list, as the Opaque that complains of it.
void Reader::resolve_dots(Syntax& list, std::size_t first) {
  const auto is_dot = [&](const Syntax* item) {
    return item->end == item->begin + 1 && text_[item->begin] == '.';
  };
  const auto begin = items_.begin() + static_cast<std::ptrdiff_t>(first);
  const auto dot = std::find_if(begin, items_.end(), is_dot);
  const auto dots = std::count_if(dot, items_.end(), is_dot);
  const auto from_dot = items_.end() - dot;
  if (dot == begin) return;

  if (dots == 1 && from_dot == 2) {
    const Syntax& tail = *items_.back();
    items_.erase(dot);
    list.dotted = tail.kind != Syntax::Kind::List || tail.dotted;
    if (tail.kind != Syntax::Kind::List) return;
    items_.pop_back();
    items_.insert(items_.end(), tail.items().begin(), tail.items().end());
  } else if (dots == 2 && from_dot > 3 && is_dot(dot[2])) {
    // In Racket, (a . < . b) is (< a b).
    std::rotate(begin, dot + 1, dot + 2);
    items_.erase(dot + 1, dot + 3);
  }
}

inline void Reader::deliver(const Syntax* datum) {
  if (!waiting_.empty() && waiting_.back().token == Token::Open) [[likely]] {
    items_.push_back(datum);
  } else {
    deliver_to_prefixes(datum);
  }
}

void Reader::deliver_to_prefixes(const Syntax* datum) {
  while (datum != nullptr && !waiting_.empty() && waiting_.back().token != Token::Open) {
    const Waiting prefix = waiting_.back();
    waiting_.pop_back();
    datum = prefix.token == Token::Prefix ? apply_prefix(*prefix.syntax, *datum) : nullptr;
  }
  if (waiting_.empty()) {
    finish_form(datum);
  } else if (datum != nullptr) {
    items_.push_back(datum);
  }
}

const Syntax* Reader::apply_prefix(Syntax& prefix, const Syntax& datum) {
  Syntax* whole = compilation_.arena.make<Syntax>(prefix);
  whole->end = datum.end;
  if (prefix.kind == Syntax::Kind::Opaque) return whole;
  if (prefix.kind == Syntax::Kind::Constructed) return complete_literal(*whole, datum);
  whole->kind = Syntax::Kind::List;
  whole->children = compilation_.arena.copy<const Syntax*>({&prefix, &datum}).data();
  whole->size = 2;
  return whole;
}

// A box holds any datum, and a table needs a list of pairs.
const Syntax* Reader::complete_literal(Syntax& literal, const Syntax& datum) {
  const auto is_pair = [](const Syntax* item) {
    return item->kind == Syntax::Kind::List && item->size > 0;
  };
  if (text_[literal.begin + 1] == '&' ||
      (datum.is_list() && std::ranges::all_of(datum.items(), is_pair))) {
    literal.children = compilation_.arena.copy<const Syntax*>({&literal[0], &datum}).data();
    literal.size = 2;
    return &literal;
  }
  constexpr std::string_view complaint = "read : each entry of a table needs to be (key . value)";
  literal.kind = Syntax::Kind::Opaque;
  literal.characters = complaint.data();
  literal.size = complaint.size();
  return &literal;
}

// Whether all that waits is quotation marks that the language lacks. These must not take the next
// line's definition with them.
bool Reader::has_only_stray_marks() const {
  return !waiting_.empty() &&
         std::all_of(waiting_.begin(), waiting_.end(), [](const Waiting& each) {
           return each.token == Token::Prefix && each.syntax->kind == Syntax::Kind::Opaque;
         });
}

// Turns each prefix that has nothing after it into a complaint.
void Reader::drop_prefixes() {
  while (!waiting_.empty() && waiting_.back().token != Token::Open) {
    Syntax& prefix = *waiting_.back().syntax;
    waiting_.pop_back();
    if (prefix.kind != Syntax::Kind::Opaque || prefix.size == 0) {
      const std::string complaint =
          "read : needed something after " +
          std::string(text_.substr(prefix.begin, prefix.end - prefix.begin));
      prefix.kind = Syntax::Kind::Opaque;
      prefix.characters = compilation_.arena.copy(complaint).data();
      prefix.size = static_cast<std::uint32_t>(complaint.size());
    }
    deliver(&prefix);
  }
}

// The form is null if it was a `#;` comment.
void Reader::finish_form(const Syntax* form) {
  if (restart_ || mismatch_) [[unlikely]] {
    if (mismatch_ || (form != nullptr && has_swallowed_forms(text_, *form, file_.language))) {
      if (form != nullptr && form->kind == Syntax::Kind::List) {
        items_.assign(form->items().begin(), form->items().end());
      }
      return mismatch_ ? abandon(*mismatch_) : fail_unclosed(Token::Close, form->position);
    }
    restart_.reset();
  }
  if (form != nullptr) file_.forms.push_back(form);
}

void Reader::note_if_at_margin(const Syntax& syntax) {
  if (indentation_at(text_, syntax.begin).value_or(margin_ + 1) > margin_) return;
  // A `#;` on the line above belongs with what it hides.
  const Syntax* first = &syntax;
  auto outer = waiting_.rbegin();
  for (; outer != waiting_.rend() && outer->token != Token::Open; ++outer) first = outer->syntax;
  if (outer == waiting_.rend()) return;
  restart_ = {mark_of(*first), Token::Close, waiting_.front().syntax->position};
}

// Looks for a place to restart within the text or comment that the current token opens.
void Reader::note_line_within(Token lacking, std::size_t until) {
  if (restart_) return;
  if (const std::optional<Mark> line = next_line_with_form(text_, lexer_.start(), until)) {
    restart_ = {*line, lacking, token_position()};
  }
}

void Reader::note_indented_forms() {
  if (patience_ == 0) return;
  const Syntax* first = first_swallowed_form(text_, items_, file_.language);
  if (first == nullptr || (restart_ && restart_->mark.offset <= first->begin)) return;
  // Within an unclosed text, what looks like a form is none.
  if (restart_ && restart_->lacking != Token::Close &&
      restart_->opened_at.line < first->position.line) {
    return;
  }
  restart_ = {mark_of(*first), Token::Close, waiting_.front().syntax->position};
}

void Reader::read_long_text() {
  const Syntax& literal = *lexer_.syntax();
  note_line_within(Token::UnclosedText, literal.end);
  const bool is_given_up = restart_ && restart_->mark.offset > literal.begin && patience_ == 0;
  if (is_given_up || text_has_swallowed_forms(text_, literal)) {
    fail_unclosed(Token::UnclosedText, literal.position);
  } else {
    const std::string_view inside = text_.substr(literal.begin, literal.end - literal.begin);
    if (inside.find("(define ") != std::string_view::npos) file_.may_have_lost_forms = true;
    deliver(&literal);
  }
}

void Reader::refuse_nesting() {
  note_line_within(Token::Close, text_.size());
  if (!restart_) lexer_.skip_to(text_.data() + text_.size());
  abandon({"read : brackets are nested deeper than the limit of " + std::to_string(limits::nesting),
           token_position()});
}

// Blames what was open at the place of the restart, since all that follows it is read again.
void Reader::fail_unclosed(Token lacking, Position opened_at) {
  if (mismatch_ && (!restart_ || mismatch_->position.line < restart_->mark.line)) {
    return abandon(*mismatch_);
  }
  if (restart_) {
    lacking = restart_->lacking;
    opened_at = restart_->opened_at;
  }
  if (lacking == Token::UnclosedText) {
    abandon({"read : needed a closing \" for this text", opened_at});
  } else if (lacking == Token::UnclosedComment) {
    if (file_.unclosed_comment == 0) file_.unclosed_comment = opened_at.line;
    abandon({"read : needed a |# to close this comment", opened_at});
  } else {
    const char opener = waiting_.empty() ? '(' : waiting_.front().syntax->bracket;
    abandon({std::string("read : needed a ") + closer_of(opener) + " for this unclosed " +
                 (opener == '(' ? "parenthesis" : "bracket"),
             opened_at, "the missing one may belong anywhere in the form that starts here"});
  }
}

// The items of lists that never closed lie side by side, so the name is the second item whether or
// not a function's header closed.
void Reader::note_broken_definition() {
  if (items_.size() < 2 || (!waiting_.empty() && waiting_.front().token != Token::Open)) return;
  if (!items_[0]->is_name("define") && !items_[0]->is_name("define-syntax")) return;
  const Syntax* name = items_[1];
  while (name->kind == Syntax::Kind::List && name->size > 0) name = &(*name)[0];
  if (name->is_name()) file_.broken_definitions.push_back(name->name);
}

void Reader::abandon(Diagnostic problem) {
  report(compilation_.diagnostics, std::move(problem));
  file_.may_have_lost_forms = true;
  note_broken_definition();
  if (restart_) {
    const std::uint32_t again = std::max(lexer_.offset(), restart_->mark.offset);
    patience_ -= std::min<std::size_t>(patience_, again - restart_->mark.offset);
    lexer_.seek(restart_->mark);
  }
  waiting_.clear();
  items_.clear();
  restart_.reset();
  mismatch_.reset();
}

}  // namespace

void read_forms(Compilation& compilation, SourceForms& file, Mark start) {
  Reader(compilation, file).read(start);
}

}  // namespace pupil::reading
