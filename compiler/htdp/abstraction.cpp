// 2htdp/abstraction: the simplest shapes of Racket's `for` and `match`, and algebraic data types.

#include "compiler/htdp/forms.h"
#include "compiler/htdp/libraries.h"
#include "compiler/htdp/mistakes.h"

namespace pupil::htdp {
namespace {

using scheme::at_least;
using scheme::exactly;

const Syntax& rewrite_range(Rewriter& rewriter, const Syntax& form) {
  if (form.size != 2 && form.size != 4) {
    const std::string message =
        "in-range: expects 1 or 3 arguments, found " + std::to_string(form.size - 1);
    return rewriter.fill("(begin $0 (error $1))", {operands_of(form), rewriter.text(message)});
  }
  Forms bounds;
  for (const Syntax* part : operands_of(form)) {
    bounds.push_back(
        &rewriter.fill("(%range-bound $0 $1)", {*part, rewriter.integer(std::ssize(bounds))}));
  }
  return rewriter.fill("(in-range $0)", {bounds});
}

const Syntax& rewrite_naturals(Rewriter& rewriter, const Syntax& form) {
  return rewriter.fill("(in-naturals $0)", {form[1]});
}

// A loop goes through a string's 1-strings. It sees a range as such, so that it makes no list.
const Syntax& loop_sequence(Rewriter& rewriter, const Syntax& sequence) {
  const bool has_head = sequence.is_list() && sequence.size > 0 && sequence[0].is_name();
  const Keyword* keyword =
      has_head ? rewriter.lowering.scopes.resolve(sequence[0].name).meaning.keyword : nullptr;
  if (keyword != nullptr && keyword->rewrite == rewrite_range)
    return rewrite_range(rewriter, sequence);
  if (keyword != nullptr && keyword->rewrite == rewrite_naturals && sequence.size == 2)
    return rewrite_naturals(rewriter, sequence);
  return sequence.kind == Syntax::Kind::Integer ? sequence
                                                : rewriter.fill("(%1-strings $0)", {sequence});
}

Expression* lower_loop(Lowering& lowering, const Syntax& form) {
  const std::string_view who = keyword_of(form);
  if (!form[1].is_list()) mistake(who, form[1], "bad syntax");
  if (form[1].size == 0)
    mistake(who, form[1], "expected at least one comprehension clause, found none");
  Rewriter rewriter(lowering, form);
  Forms clauses;
  for (const Syntax* clause : form[1].items()) {
    if (!clause->is_list() || clause->size != 2 || !(*clause)[0].is_name()) {
      mistake(who, *clause, "expected comprehension clause");
    }
    clauses.push_back(
        &rewriter.fill("[$0 $1]", {(*clause)[0], loop_sequence(rewriter, (*clause)[1])}));
  }
  const bool makes_string = who.ends_with("/string");
  const std::string_view loop = !makes_string             ? who
                                : who.starts_with("for*") ? "for*/list"
                                                          : "for/list";
  Expression* result =
      lowering.expression(rewriter.fill("($0 ($1) $2)", {rewriter.name(loop), clauses, form[2]}));
  return makes_string ? call_own(lowering, form, "implode", {result}) : result;
}

// Every name is a variable here, even `empty` and `_`.
const Syntax& simple_pattern(Rewriter& rewriter, const Syntax& pattern) {
  if (pattern.is_name()) return rewriter.fill("(var $0)", {pattern});
  if (pattern.kind <= Syntax::Kind::Text) return pattern;
  if (!pattern.is_list() || pattern.size == 0 || !pattern[0].is_name())
    mistake("match", pattern, "expected pattern");
  const std::string_view head = pattern[0].name->text;
  if (pattern.size == 2 && (head == "quote" || (head == "?" && pattern[1].is_name()))) {
    return rewriter.fill("($0 $1)", {rewriter.name(head), pattern[1]});
  }
  Forms parts;
  for (const Syntax* part : pattern.items().subspan(1))
    parts.push_back(&simple_pattern(rewriter, *part));
  if (head == "list" || (head == "cons" && parts.size() == 2))
    return rewriter.fill("($0 $1)", {rewriter.name(head), parts});
  if (structure_of(rewriter.lowering, pattern[0]) == nullptr)
    mistake("match", pattern[0], "expected structure definition");
  return rewriter.fill("(struct $0 ($1))", {pattern[0], parts});
}

Expression* lower_simple_match(Lowering& lowering, const Syntax& form) {
  Rewriter rewriter(lowering, form);
  Forms clauses;
  for (const Syntax* clause : form.items().subspan(2)) {
    if (!clause->is_list() || clause->size != 2)
      mistake("match", *clause, "expected a pattern and then one expression");
    clauses.push_back(
        &rewriter.fill("[$0 $1]", {simple_pattern(rewriter, (*clause)[0]), (*clause)[1]}));
  }
  Expression* result = lowering.expression(rewriter.fill("(match $0 $1)", {form[1], clauses}));
  // A trace shows this form, and not the `match` that it is made of.
  const auto* wrapper = result->as<core::Derived>();
  return wrapper != nullptr ? wrapper->meaning : result;
}

// A variant's name is its constructor, whose guard tests each field.
const Syntax& define_variant(Rewriter& rewriter, const Syntax& variant) {
  const std::string type(variant[0].name->text);
  const auto beside = [&](const std::string& text) {
    return &rewriter.name_beside(variant[0], text);
  };
  scheme::StructureDefinition structure = {.type_name = variant[0].name->text,
                                           .name = &variant[0],
                                           .other_constructors = {beside("make-" + type)},
                                           .predicate = beside(type + "?"),
                                           .is_transparent = true};
  Forms parameters;
  Forms values;
  for (const Syntax* field : variant.items().subspan(1)) {
    if (!field->is_list() || field->size != 2 || !(*field)[0].is_name()) {
      mistake("define-type", *field, "expected a field name and its predicate");
    }
    const std::string name((*field)[0].name->text);
    structure.fields.push_back({&(*field)[0], beside(type + "-" + name)});
    parameters.push_back(&rewriter.fresh("field"));
    values.push_back(&rewriter.fill("(if ((values $0) $1) $1 (error $2 $1))",
                                    {(*field)[1], *parameters.back(),
                                     rewriter.text(type + ": the field " + name + " cannot be")}));
  }
  structure.guard = &rewriter.fill("(lambda ($0 name) (values $1))", {parameters, values});
  return scheme::declare_structure(rewriter, structure);
}

const Syntax& rewrite_define_type(Rewriter& rewriter, const Syntax& form) {
  if (!form[1].is_name()) mistake("define-type", form[1], "expected the name of a type");
  Forms definitions;
  Forms tests;
  for (const Syntax* variant : form.items().subspan(2)) {
    if (!variant->is_list() || variant->size == 0 || !(*variant)[0].is_name()) {
      mistake("define-type", *variant, "expected a variant's name and its fields");
    }
    Rewriter own(rewriter.lowering, form);
    definitions.push_back(&define_variant(own, *variant));
    tests.push_back(&rewriter.fill(
        "($0 value)",
        {rewriter.name_beside(form[1], std::string((*variant)[0].name->text) + "?")}));
  }
  return rewriter.fill(
      "(begin (define ($0 value) (or $1)) $2)",
      {rewriter.name_beside(form[1], std::string(form[1].name->text) + "?"), tests, definitions});
}

Expression* lower_type_case(Lowering& lowering, const Syntax& form) {
  Rewriter rewriter(lowering, form);
  Forms clauses;
  for (const Syntax* clause : form.items().subspan(3)) {
    if (!clause->is_list() || clause->size != 3 || !(*clause)[1].is_list() ||
        structure_of(lowering, (*clause)[0]) == nullptr) {
      mistake("type-case", *clause, "expected a variant, its fields and then one expression");
    }
    clauses.push_back(
        &rewriter.fill("[(struct $0 $1) $2]", {(*clause)[0], (*clause)[1], (*clause)[2]}));
  }
  return lowering.expression(rewriter.fill("(match $0 $1)", {form[2], clauses}));
}

constexpr Keyword abstractions[] = {
    scheme::lowered("for/list for*/list for/and for*/and for/or for*/or for/sum for*/sum "
                    "for/product for*/product for/string for*/string",
                    exactly(2), "([name sequence] ...) expression", lower_loop),
    scheme::rewritten("in-range", at_least(0), "start end step", rewrite_range),
    scheme::rewritten("in-naturals", exactly(1), "start", rewrite_naturals),
    scheme::lowered("match", at_least(1), "expression [pattern expression] ...",
                    lower_simple_match),
    scheme::rewritten("define-type", at_least(1), "name (variant (field predicate) ...) ...",
                      rewrite_define_type),
    scheme::lowered("type-case", at_least(2),
                    "type expression [variant (field ...) expression] ...", lower_type_case),
};

}  // namespace

std::span<const Keyword> abstraction_forms() { return abstractions; }

}  // namespace pupil::htdp
