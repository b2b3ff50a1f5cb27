#include "compiler/reader/layout.h"

#include <algorithm>

#include "compiler/reader/characters.h"
#include "runtime/unicode.h"
#include "vm/checks/assertion_forms.h"

namespace pupil::reading {
namespace {

bool is_assertion(const Syntax& syntax, Language language) {
  return syntax.kind == Syntax::Kind::List && syntax.size > 0 && syntax[0].is_name() &&
         find_assertion(language, syntax[0].name->text) != nullptr;
}

// CSC104 has definitions only at top level and at the start of a `with`.
bool holds_statement(std::string_view text, const Syntax& list, Language language,
                     bool may_hold_assertions) {
  if (list.kind != Syntax::Kind::List) return false;
  // The definitions of a `local` stand in a list of their own.
  bool may_define =
      list.is_headed_by("with") || (record_of(language).has_bracketed_if && list.size > 0 &&
                                    (list[0].is_headed_by("define") || list.is_headed_by("step")));
  for (const Syntax* item : list.items()) {
    const bool defines = item->is_headed_by("define");
    const bool is_misplaced =
        defines ? !may_define : is_assertion(*item, language) && !may_hold_assertions;
    if (is_misplaced && indentation_at(text, item->begin) == 0U) return true;
    if (holds_statement(text, *item, language, may_hold_assertions)) return true;
    may_define = may_define && (defines || item == &list[0]);
  }
  return false;
}

// Whether it is a definition or a test, which seldom stand anywhere but at the top level.
bool is_statement(const Syntax& syntax, Language language) {
  if (syntax.kind != Syntax::Kind::List || syntax.size == 0 || !syntax[0].is_name()) return false;
  const std::string_view head = syntax[0].name->text;
  return head.starts_with("define") || head.starts_with("check-") || head == "struct" ||
         head == "module+" || head == "provide" || head == "require" ||
         is_assertion(syntax, language);
}

// Whether a blank line or a comment's line lies between two neighbouring items.
bool is_set_apart(std::string_view text, const Syntax& before, const Syntax& item) {
  const std::string_view gap = text.substr(before.end, item.begin - before.end);
  return std::count(gap.begin(), gap.end(), '\n') > 1;
}

}  // namespace

std::optional<std::uint32_t> indentation_at(std::string_view text, std::size_t offset) {
  std::uint32_t spaces = 0;
  while (offset > 0 && text[offset - 1] != '\n') {
    do {
      --offset;
    } while (offset > 0 && (text[offset] & 0xC0) == 0x80);
    std::size_t after = offset;
    const char32_t character = decode_utf8(text, after);
    if (class_of(text[offset]) != Byte::Space && !is_odd_space(character)) return std::nullopt;
    if (!is_invisible(character) && character != '\f') ++spaces;
  }
  return spaces;
}

std::optional<Mark> next_line_with_form(std::string_view text, Mark from, std::size_t until) {
  text = text.substr(0, until);
  for (std::size_t end = text.find('\n', from.offset); end != std::string_view::npos;
       end = text.find('\n', end + 1)) {
    ++from.line;
    const std::string_view line = text.substr(end + 1);
    if (line.starts_with('(') || line.starts_with("#;") || line.starts_with("#|")) {
      return Mark{static_cast<std::uint32_t>(end + 1), from.line, 1};
    }
  }
  return std::nullopt;
}

bool text_has_swallowed_forms(std::string_view text, const Syntax& literal) {
  if (literal.end == text.size()) return false;
  const Byte following = class_of(text[literal.end]);
  const bool ends_word = literal.begin > 0 && class_of(text[literal.begin - 1]) <= Byte::Numeric;
  return (following <= Byte::Unusual || following == Byte::DoubleQuote || ends_word) &&
         text.substr(0, literal.end).find("\n(define ", literal.begin) != std::string_view::npos;
}

bool has_swallowed_forms(std::string_view text, const Syntax& form, Language language) {
  const bool defines = form.is_headed_by("define");
  if (record_of(language).has_fun) {
    return holds_statement(text, form, language, !defines && !is_assertion(form, language));
  }
  // In Scheme a body may hold definitions, but may not end with one.
  if (!defines) return false;
  const Syntax& last = *form.items().back();
  return last.is_headed_by("define") && indentation_at(text, last.begin) == 0U;
}

// A body's own definitions come first, and close together. So the top level resumes at a statement
// that follows the body's result or is set apart, or failing that at the first one.
const Syntax* first_swallowed_form(std::string_view text, SyntaxSpan items, Language language) {
  const Syntax* first = nullptr;
  for (std::size_t index = 1; index < items.size(); ++index) {
    const Syntax& item = *items[index];
    if (!is_statement(item, language) || !indentation_at(text, item.begin)) continue;
    const Syntax& before = *items[index - 1];
    const bool follows_result = index > 2 && !is_statement(before, language);
    if (follows_result || (before.end <= item.begin && is_set_apart(text, before, item))) {
      return &item;
    }
    if (first == nullptr) first = &item;
  }
  return first;
}

}  // namespace pupil::reading
