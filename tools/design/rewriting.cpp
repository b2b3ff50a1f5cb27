#include "tools/design/rewriting.h"

#include <algorithm>

#include "image/compare.h"
#include "image/error.h"

namespace pupil::design {
namespace {

bool has_items(const Syntax& syntax) {
  return syntax.kind == Syntax::Kind::List || syntax.kind == Syntax::Kind::Vector;
}

// A picture that is pasted twice is two pictures to the reader.
bool same_pictures(const Compilation& compilation, const Syntax& left, const Syntax& right) {
  const std::vector<image::Picture>& pictures = compilation.module.pictures;
  image::Unlimited budget;
  try {
    return image::same_picture(pictures[static_cast<std::size_t>(left.integer)],
                               pictures[static_cast<std::size_t>(right.integer)], budget);
  } catch (const image::Error&) {
    return left.integer == right.integer;
  }
}

}  // namespace

bool same_syntax(const Compilation& compilation, const Syntax& left, const Syntax& right) {
  if (left.kind != right.kind || left.dotted != right.dotted) return false;
  switch (left.kind) {
    case Syntax::Kind::Name: return left.name == right.name;
    case Syntax::Kind::Float: return left.real == right.real;
    case Syntax::Kind::Exact:
    case Syntax::Kind::Keyword:
    case Syntax::Kind::Text: return left.text() == right.text();
    case Syntax::Kind::Picture: return same_pictures(compilation, left, right);
    case Syntax::Kind::Opaque: return false;
    case Syntax::Kind::List:
    case Syntax::Kind::Vector:
      return std::equal(
          left.items().begin(), left.items().end(), right.items().begin(), right.items().end(),
          [&](const Syntax* a, const Syntax* b) { return same_syntax(compilation, *a, *b); });
    default: return left.integer == right.integer;
  }
}

bool mentions(const Syntax& syntax, const Name* name) {
  if (!has_items(syntax)) return syntax.is_name() && syntax.name == name;
  return std::any_of(syntax.items().begin(), syntax.items().end(),
                     [&](const Syntax* item) { return mentions(*item, name); });
}

const Syntax* Rewriter::name(std::string_view text) {
  auto* syntax = compilation_.arena.make<Syntax>();
  syntax->kind = Syntax::Kind::Name;
  syntax->name = compilation_.names.intern(text);
  return syntax;
}

const Syntax* Rewriter::list(const std::vector<const Syntax*>& items) {
  return rebuild(Syntax(), items);
}

const Syntax* Rewriter::rebuild(const Syntax& original, const std::vector<const Syntax*>& items) {
  auto* syntax = compilation_.arena.make<Syntax>(original);
  syntax->children = compilation_.arena.copy(items).data();
  syntax->size = static_cast<std::uint32_t>(items.size());
  return syntax;
}

const Syntax* Rewriter::number_cases(const Syntax& body) {
  std::int64_t count = 0;
  const Syntax* numbered = number_results(body, count);
  return count > 1 ? numbered : nullptr;
}

const Syntax* Rewriter::number_results(const Syntax& expression, std::int64_t& count) {
  const auto is = [&](std::string_view head) { return expression.is_headed_by(head); };
  const bool is_block = is("with") || is("local") || is("let*") ||
                        (is("let") && expression.size > 2 && !expression[1].is_name());
  if (!is("if") && !is("cond") && !is_block) {
    auto* number = compilation_.arena.make<Syntax>();
    number->kind = Syntax::Kind::Integer;
    number->integer = count++;
    return number;
  }
  const bool has_clauses =
      is("cond") || (is("if") && record_of(compilation_.module.language).has_bracketed_if);
  std::vector<const Syntax*> items(expression.items().begin(), expression.items().end());
  for (std::size_t index = 1; index < items.size(); ++index) {
    const Syntax& item = *items[index];
    if (has_clauses && item.is_list() && item.size > 1) {
      items[index] = rebuild(item, {&item[0], number_results(*item.items().back(), count)});
    } else if (!has_clauses && (index + 1 == items.size() || (is("if") && index % 2 == 0))) {
      items[index] = number_results(item, count);
    }
  }
  return rebuild(expression, items);
}

const Syntax* Rewriter::define_by_table(const Syntax& function, const std::vector<Row>& rows) {
  return tabulate(function, rows, failure(function));
}

const Syntax* Rewriter::define_except(const Syntax& function, SyntaxSpan arguments) {
  return tabulate(function, {{arguments, failure(function)}}, nullptr);
}

const Syntax* Rewriter::tabulate(const Syntax& function, const std::vector<Row>& rows,
                                 const Syntax* otherwise) {
  std::vector<const Syntax*> header = {&function};
  // No program can have these names, so they hide nothing that a row uses.
  while (header.size() <= rows[0].arguments.size()) {
    header.push_back(name(" " + std::to_string(header.size())));
  }
  const LanguageRecord& language = record_of(compilation_.module.language);
  std::vector<const Syntax*> body = {name(language.has_fun ? "if" : "cond")};
  const auto add_clause = [&](const Syntax* test, const Syntax* result) {
    const bool is_flat = language.has_fun && !language.has_bracketed_if;
    if (is_flat) body.push_back(test);
    body.push_back(is_flat ? result : list({test, result}));
  };
  for (const Row& row : rows) {
    if (row.arguments.size() + 1 != header.size()) continue;
    std::vector<const Syntax*> test = {name("and")};
    for (const Syntax* argument : row.arguments) {
      test.push_back(list({name(language.equality), header[test.size()], argument}));
    }
    add_clause(list(test), row.result);
  }
  add_clause(name("else"), otherwise != nullptr ? otherwise : list(header));
  return list({name("define"), list(header), list(body)});
}

}  // namespace pupil::design
