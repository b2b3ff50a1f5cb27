// `define-struct` and `define-datatype`. Their functions are those of any structure, but the
// structure's own name is no constructor, and two more names stand for its signatures.

#include <algorithm>
#include <cctype>

#include "compiler/htdp/forms.h"
#include "compiler/htdp/mistakes.h"

namespace pupil::htdp {
namespace {

void check_fields(std::string_view who, SyntaxSpan fields, const std::string& context) {
  for (const Syntax* const& field : fields) {
    if (!field->is_name()) expected(who, *field, "a field name", field);
    const auto is_same = [&](const Syntax* other) { return other->name == field->name; };
    if (std::any_of(fields.data(), &field, is_same)) {
      mistake(who, *field,
              context + "found a field name that is used more than once: " +
                  std::string(field->name->text));
    }
  }
}

void add_structure(Rewriter& rewriter, const Syntax& name, SyntaxSpan fields,
                   Definitions& definitions) {
  Lowering& lowering = rewriter.lowering;
  const std::string type(name.name->text);
  const auto beside = [&](const std::string& text) { return &rewriter.name_beside(name, text); };
  scheme::StructureDefinition structure = {.type_name = name.name->text,
                                           .name = &name,
                                           .other_constructors = {beside("make-" + type)},
                                           .predicate = beside(type + "?"),
                                           .is_transparent = true};
  for (const Syntax* field : fields) {
    const std::string selector = type + "-" + std::string(field->name->text);
    const bool is_mutable = level_of(lowering) == Level::Advanced;
    structure.fields.push_back(
        {field, beside(selector), is_mutable ? beside("set-" + selector + "!") : nullptr});
  }
  for (const Syntax* form : scheme::declare_structure(rewriter, structure).items().subspan(1)) {
    if (const scheme::Structure* described = lowering.structures.defined_by(*form)) {
      definitions.push_back(
          {.name = &name, .meaning = {.keyword = &structure_name, .structure = described}});
      continue;
    }
    const Keyword& define = *lowering.scopes.resolve((*form)[0].name).meaning.keyword;
    definitions.push_back(
        {&(*form)[1], static_cast<std::int32_t>((*form)[2][1].size),
         [&lowering, &define, form] { return lowering.defined_value(*form, define); }});
  }
}

}  // namespace

Definitions parse_define_struct(Lowering& lowering, const Syntax& form) {
  constexpr std::string_view who = "define-struct";
  const Syntax& name = require_variable(lowering, who, form,
                                        "the structure name after define-struct", part_at(form, 1));
  if (form.size < 3 || !form[2].is_list()) {
    expected(who, form, "at least one field name (in parentheses) after the structure name",
             part_at(form, 2));
  }
  check_fields(who, form[2].items(), "");
  if (form.size > 3) {
    mistake(who, form[3],
            "expected nothing after the field names, but found " +
                counted(form.size - 3, "extra part"));
  }
  Rewriter rewriter(lowering, form);
  Definitions definitions;
  add_structure(rewriter, name, form[2].items(), definitions);
  const scheme::Meaning signature = {.keyword = &signature_name,
                                     .structure = definitions[0].meaning.structure};
  const std::string title = signature_name_of(name.name->text);
  if (title != name.name->text)
    definitions.push_back({.name = &rewriter.name_beside(name, title), .meaning = signature});
  definitions.push_back({.name = &rewriter.name_beside(name, title + "Of"), .meaning = signature});
  return definitions;
}

Definitions parse_define_datatype(Lowering& lowering, const Syntax& form) {
  constexpr std::string_view who = "define-datatype";
  const Syntax& name = require_variable(
      lowering, who, form, "a datatype type name after `define-datatype'", part_at(form, 1));
  Rewriter rewriter(lowering, form);
  Definitions definitions;
  Forms tests;
  for (const Syntax* variant : form.items().subspan(2)) {
    if (!variant->is_list()) expected(who, form, "a variant (in square brackets)", variant);
    const Syntax& tag =
        require_variable(lowering, who, *variant, "a variant name", part_at(*variant, 0));
    check_fields(who, variant->items().subspan(1),
                 "in variant `" + std::string(tag.name->text) + "': ");
    const std::size_t first = definitions.size();
    add_structure(rewriter, tag, variant->items().subspan(1), definitions);
    tests.push_back(
        &rewriter.fill("(%structure? value $0)", {*definitions[first].meaning.structure->type}));
  }
  const Syntax& predicate = rewriter.name_beside(name, std::string(name.name->text) + "?");
  const Syntax& function = rewriter.fill("(named-lambda ($0 value) (or $1))", {predicate, tests});
  definitions.push_back({&predicate, 1, [&] { return lowering.expression(function); }});
  return definitions;
}

Expression* lower_structure_name(Lowering& /*lowering*/, const Syntax& form) {
  const std::string name(keyword_of(form));
  if (form.is_name()) mistake(name, form, "structure type; do you mean make-" + name);
  mistake(name, form,
          "expected a function after the open parenthesis, but found a structure type (do you mean "
          "make-" +
              name + ")");
}

const scheme::Structure* structure_of(Lowering& lowering, const Syntax& name) {
  if (!name.is_name()) return nullptr;
  Binding& binding = lowering.scopes.resolve(name.name);
  const Keyword* keyword = binding.meaning.keyword;
  // The one built-in structure is described only when a program asks.
  if (keyword != nullptr && keyword->names == "posn" && binding.meaning.structure == nullptr) {
    binding.meaning.structure =
        scheme::builtin_structure(lowering, name, own_builtin("%struct:posn"));
  }
  return keyword == &signature_name ? nullptr : scheme::structure_named(lowering, name);
}

std::string signature_name_of(std::string_view structure) {
  std::string title;
  bool starts_word = true;
  for (const char byte : structure) {
    const auto code = static_cast<unsigned char>(byte);
    if (byte != '-')
      title += static_cast<char>(starts_word ? std::toupper(code) : std::tolower(code));
    starts_word = code < 0x80 && std::isalnum(code) == 0 &&
                  std::string_view("_.:'").find(byte) == std::string_view::npos;
  }
  return title;
}

}  // namespace pupil::htdp
