#include "compiler/htdp/mistakes.h"

namespace pupil::htdp {
namespace {

std::string_view describe_part(const Syntax& part, std::string_view if_name) {
  switch (part.kind) {
    case Syntax::Kind::Name: return if_name;
    case Syntax::Kind::Integer:
    case Syntax::Kind::Float:
    case Syntax::Kind::Exact: return "a number";
    case Syntax::Kind::Text: return "a string";
    case Syntax::Kind::List: return "a part";
    case Syntax::Kind::Picture: return "an image";
    default: return "something else";
  }
}

}  // namespace

void mistake(std::string_view who, const Syntax& place, std::string_view problem,
             std::string note) {
  if (place.kind == Syntax::Kind::Opaque)
    throw Diagnostic{std::string(place.text()), place.position};
  throw Diagnostic{std::string(who).append(": ").append(problem), place.position, std::move(note)};
}

void expected(std::string_view who, const Syntax& form, std::string_view wanted,
              const Syntax* found, std::string_view if_name) {
  const std::string start = "expected " + std::string(wanted) + ", but ";
  if (found == nullptr) mistake(who, form, start + "nothing's there");
  mistake(who, *found, start + "found " + std::string(describe_part(*found, if_name)));
}

SyntaxSpan operands_of(const Syntax& form) {
  if (!form.is_name()) return form.items().subspan(1);
  const std::string name(keyword_of(form));
  mistake(name, form, "expected an open parenthesis before " + name + ", but found none");
}

const Syntax& only_expression(std::string_view who, const Syntax& form, SyntaxSpan parts,
                              std::string_view where) {
  if (parts.empty()) expected(who, form, "an expression " + std::string(where), nullptr);
  if (parts.size() == 1) return *parts[0];
  mistake(who, *parts[1],
          "expected only one expression " + std::string(where) + ", but found " +
              counted(parts.size() - 1, "extra part"));
}

bool is_variable(Lowering& lowering, const Syntax* part) {
  if (part == nullptr || !part->is_name()) return false;
  const Keyword* keyword = lowering.scopes.resolve(part->name).meaning.keyword;
  return keyword == nullptr || !is_reserved(*keyword);
}

const Syntax& require_variable(Lowering& lowering, std::string_view who, const Syntax& form,
                               std::string_view wanted, const Syntax* part) {
  if (!is_variable(lowering, part)) expected(who, form, wanted, part, "a keyword");
  return *part;
}

std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

}  // namespace pupil::htdp
