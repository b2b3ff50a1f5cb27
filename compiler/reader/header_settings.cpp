#include "compiler/reader/header_settings.h"

#include "runtime/unicode.h"

namespace pupil::reading {
namespace {

// The rest of the list that the lexer has just opened.
const Syntax& read_setting(Compilation& compilation, Lexer& lexer, std::uint32_t end, int depth) {
  constexpr int deepest = 8;
  Syntax& list = *lexer.syntax();
  std::vector<const Syntax*> items;
  while (lexer.offset() < end && depth < deepest) {
    const Token token = lexer.next();
    if (token == Token::Atom) {
      items.push_back(lexer.syntax());
    } else if (token == Token::Open) {
      items.push_back(&read_setting(compilation, lexer, end, depth + 1));
    } else {
      break;
    }
  }
  list.end = lexer.offset();
  list.size = static_cast<std::uint32_t>(items.size());
  list.children = compilation.arena.copy(items).data();
  return list;
}

const Syntax* requiring(Compilation& compilation, const Syntax& teachpack) {
  Syntax& head = *compilation.arena.make<Syntax>(teachpack);
  head.kind = Syntax::Kind::Name;
  head.size = 0;
  head.end = head.begin;
  head.name = compilation.names.intern("require");
  Syntax& form = *compilation.arena.make<Syntax>(teachpack);
  form.kind = Syntax::Kind::List;
  form.size = 2;
  form.children = compilation.arena.copy<const Syntax*>({&head, &teachpack}).data();
  return &form;
}

const Syntax* in_lower_case(Compilation& compilation, const Syntax& syntax) {
  Syntax& copy = *compilation.arena.make<Syntax>(syntax);
  if (syntax.is_name()) {
    std::string lower;
    const std::string_view text = syntax.name->text;
    for (std::size_t i = 0; i < text.size();)
      append_utf8(lower, to_lower_case(decode_utf8(text, i)));
    copy.name = compilation.names.intern(lower);
  } else if (syntax.kind == Syntax::Kind::List || syntax.kind == Syntax::Kind::Vector) {
    const std::span<const Syntax*> items = compilation.arena.array<const Syntax*>(syntax.size);
    for (std::size_t i = 0; i < items.size(); ++i) items[i] = in_lower_case(compilation, syntax[i]);
    copy.children = items.data();
  }
  return &copy;
}

}  // namespace

void apply_header_settings(Compilation& compilation, SourceForms& file, Mark start,
                           std::uint32_t end) {
  Lexer lexer(compilation, file.file, standard_language);
  lexer.seek(start);
  const Syntax* settings = nullptr;
  for (int list = 0; list < 2 && lexer.offset() < end && lexer.next() == Token::Open; ++list) {
    settings = &read_setting(compilation, lexer, end, 0);
  }
  if (settings == nullptr) return;
  std::vector<const Syntax*> requirements;
  for (const Syntax* setting : settings->items()) {
    if (!setting->is_list() || setting->size != 2) continue;
    const Syntax& value = (*setting)[1];
    if (setting->is_headed_by("teachpacks") && value.is_list()) {
      for (const Syntax* teachpack : value.items())
        requirements.push_back(requiring(compilation, *teachpack));
    } else if (setting->is_headed_by("read-case-sensitive") &&
               value.kind == Syntax::Kind::Boolean && value.integer == 0) {
      for (const Syntax*& form : file.forms) form = in_lower_case(compilation, *form);
    }
  }
  file.forms.insert(file.forms.begin(), requirements.begin(), requirements.end());
}

}  // namespace pupil::reading
