#include "compiler/reader/layout.h"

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
  bool may_define = list.is_headed_by("with");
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
  return (following <= Byte::Unusual || following == Byte::DoubleQuote) &&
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

}  // namespace pupil::reading
