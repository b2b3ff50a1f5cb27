// The forms that define and copy structures: Racket's, and R7RS's records.
#include <algorithm>
#include <unordered_set>

#include "compiler/scheme/derived/families.h"
#include "compiler/scheme/derived/structures.h"
#include "compiler/scheme/syntax_errors.h"

namespace pupil::scheme {
namespace {

std::string spelling_in(const Syntax& form, const Syntax& part) {
  return std::string(name_in(form, part)->text);
}

const Structure& require_structure(Rewriter& rewriter, const Syntax& name) {
  const Structure* structure = structure_named(rewriter.lowering, name);
  if (structure == nullptr) {
    refuse(rewriter.use, name, spelling_in(rewriter.use, name) + " is not the name of a structure");
  }
  return *structure;
}

[[noreturn]] void refuse_option(const Syntax& form, const Syntax& option) {
  if (!option.is_keyword()) refuse(form, option, "needed an option here, such as #:transparent");
  const std::string name(option.text());
  constexpr std::string_view lacking =
      " auto auto-value prefab methods property super name "
      "extra-name reflection-name omit-define-values ";
  refuse(form, option,
         lacking.find(' ' + name + ' ') != std::string_view::npos
             ? "Pupil lacks the option #:" + name
             : "there is no option #:" + name);
}

void refuse_repeated_fields(const Syntax& form, const StructureDefinition& definition) {
  std::unordered_set<std::string_view> seen;
  for (const StructureDefinition::Field& field : definition.fields) {
    if (!seen.insert(field.name->name->text).second) {
      refuse(form, *field.name, "the field " + spelling_in(form, *field.name) + " is named twice");
    }
  }
}

// Tells whether every field is mutable.
bool read_structure_options(const Syntax& form, SyntaxSpan options,
                            StructureDefinition& definition) {
  bool is_mutable = false;
  for (std::size_t i = 0; i < options.size(); ++i) {
    const Syntax& option = *options[i];
    const auto operand = [&]() -> const Syntax& {
      if (++i == options.size()) refuse(form, option, "needed something after this option");
      return *options[i];
    };
    if (option.is_keyword("transparent")) {
      definition.is_transparent = true;
    } else if (option.is_keyword("mutable")) {
      is_mutable = true;
    } else if (option.is_keyword("guard")) {
      definition.guard = &operand();
    } else if (option.is_keyword("inspector")) {
      const Syntax& inspector = operand();
      definition.is_transparent = inspector.kind == Syntax::Kind::Boolean && inspector.integer == 0;
      if (!definition.is_transparent && !inspector.is_headed_by("make-inspector")) {
        refuse(form, inspector, "Pupil lacks inspectors");
      }
      definition.is_transparent = true;
    } else if (option.is_keyword("constructor-name") ||
               option.is_keyword("extra-constructor-name")) {
      const Syntax& name = operand();
      definition.other_constructors.clear();
      if (name_in(form, name) != definition.name->name) definition.other_constructors = {&name};
    } else if (!option.is_keyword("authentic") && !option.is_keyword("omit-define-syntaxes")) {
      refuse_option(form, option);
    }
  }
  return is_mutable;
}

// `rest` is the list of fields and then the options.
const Syntax& define_racket_structure(Rewriter& rewriter, const Syntax& name, const Syntax* parent,
                                      SyntaxSpan rest, bool has_maker) {
  const Syntax& form = rewriter.use;
  const std::string type = spelling_in(form, name);
  if (rest.empty() || !rest[0]->is_list()) {
    refuse(form, rest.empty() ? form : *rest[0], "needed a list of fields after the name");
  }
  const auto beside = [&](const std::string& text) { return &rewriter.name_beside(name, text); };
  StructureDefinition definition = {
      .type_name = name.name->text, .name = &name, .predicate = beside(type + "?")};
  if (has_maker) definition.other_constructors = {beside("make-" + type)};
  if (parent != nullptr) definition.parent = &require_structure(rewriter, *parent);
  const bool all_mutable = read_structure_options(form, rest.subspan(1), definition);

  for (const Syntax* field : rest[0]->items()) {
    const bool has_options = field->is_list() && field->size > 0;
    const Syntax& field_name = has_options ? (*field)[0] : *field;
    const std::string accessor = type + "-" + spelling_in(form, field_name);
    const SyntaxSpan options = has_options ? field->items().subspan(1) : SyntaxSpan();
    for (const Syntax* option : options) {
      if (!option->is_keyword("mutable")) refuse_option(form, *option);
    }
    const bool is_mutable = all_mutable || !options.empty();
    definition.fields.push_back(
        {&field_name, beside(accessor), is_mutable ? beside("set-" + accessor + "!") : nullptr});
  }
  refuse_repeated_fields(form, definition);
  return declare_structure(rewriter, definition);
}

const Syntax& rewrite_struct(Rewriter& rewriter, const Syntax& form) {
  const bool has_parent = form[2].is_name();
  return define_racket_structure(rewriter, form[1], has_parent ? &form[2] : nullptr,
                                 form.items().subspan(has_parent ? 3 : 2), false);
}

const Syntax& rewrite_define_struct(Rewriter& rewriter, const Syntax& form) {
  const bool has_parent = form[1].is_list() && form[1].size == 2;
  return define_racket_structure(rewriter, has_parent ? form[1][0] : form[1],
                                 has_parent ? &form[1][1] : nullptr, form.items().subspan(2), true);
}

// The index of the field that [field value] or [field #:parent type value] names.
std::size_t copied_field(Rewriter& rewriter, const Structure& structure, const Syntax& clause) {
  const Syntax& form = rewriter.use;
  const bool has_parent = clause.is_list() && clause.size == 4 && clause[1].is_keyword("parent");
  if (!has_parent && (!clause.is_list() || clause.size != 2)) {
    refuse(form, clause, "needed [field expression] here");
  }
  const Structure& owner = has_parent ? require_structure(rewriter, clause[2]) : structure;
  const Structure* ancestor = &structure;
  while (ancestor != nullptr && ancestor->fields.data() != owner.fields.data())
    ancestor = ancestor->parent;
  const std::string name = spelling_in(form, clause[0]);
  const auto found = std::find(owner.fields.begin(), owner.fields.end(), name);
  if (ancestor == nullptr || found == owner.fields.end()) {
    refuse(form, clause[0], "this structure has no field of its own called " + name);
  }
  return owner.first_field + static_cast<std::size_t>(found - owner.fields.begin());
}

core::Expression* lower_struct_copy(Lowering& lowering, const Syntax& form) {
  Rewriter rewriter(lowering, form);
  const Structure& structure = require_structure(rewriter, form[1]);
  Forms fields(structure.size());
  Forms bindings;
  for (const Syntax* clause : form.items().subspan(3)) {
    const Syntax*& field = fields[copied_field(rewriter, structure, *clause)];
    if (field != nullptr) refuse(form, *clause, "this field is given twice");
    field = &rewriter.fresh("field");
    bindings.push_back(&rewriter.fill("[$0 $1]", {*field, *clause->items().back()}));
  }
  for (std::int64_t i = 0; const Syntax*& field : fields) {
    const Syntax& index = rewriter.integer(i++);
    if (field == nullptr)
      field = &rewriter.fill("(%structure-ref old $0 $1)", {*structure.type, index});
  }
  const Syntax& copy = structure.has_guard
                           ? rewriter.fill("($0 $1)", {form[1], fields})
                           : rewriter.fill("(%make-structure $0 $1)", {*structure.type, fields});
  return lowering.expression(
      rewriter.fill("(let ([old $0]) (if (%structure? old $1) (let ($2) $3) (%reject-instance "
                    "'struct-copy $1 old)))",
                    {form[2], *structure.type, bindings, copy}));
}

void read_record_constructor(const Syntax& form, const Syntax& constructor,
                             StructureDefinition& definition) {
  if (constructor.kind == Syntax::Kind::Boolean && constructor.integer == 0) return;
  const bool has_fields = constructor.is_list() && constructor.size > 0;
  const Syntax& name = has_fields ? constructor[0] : constructor;
  if (name_in(form, name) != definition.name->name) definition.other_constructors = {&name};
  if (!has_fields) return;
  std::vector<std::size_t>& indices = definition.constructor_fields.emplace();
  for (const Syntax* part : constructor.items().subspan(1)) {
    const auto is_it = [&](const auto& field) { return field.name->name == name_in(form, *part); };
    const auto found = std::find_if(definition.fields.begin(), definition.fields.end(), is_it);
    if (found == definition.fields.end()) {
      refuse(form, *part, "this record has no field called " + spelling_in(form, *part));
    }
    indices.push_back(static_cast<std::size_t>(found - definition.fields.begin()));
  }
}

const Syntax& rewrite_record_type(Rewriter& rewriter, const Syntax& form) {
  const bool is_r6rs =
      form.size < 4 || form[2].is_headed_by("fields") || form[2].is_headed_by("parent");
  if (is_r6rs || form[1].is_list())
    refuse(form, "Pupil lacks R6RS's records; it has those of R7RS");
  std::string_view type = name_in(form, form[1])->text;
  if (type.size() > 2 && type.starts_with('<') && type.ends_with('>'))
    type = type.substr(1, type.size() - 2);
  StructureDefinition definition = {.type_name = type, .name = &form[1]};
  if (form[3].kind != Syntax::Kind::Boolean) {
    name_in(form, form[3]);
    definition.predicate = &form[3];
  }
  for (const Syntax* const& field : form.items().subspan(4)) {
    const SyntaxSpan parts = field->is_list() ? field->items() : SyntaxSpan(&field, 1);
    if (parts.empty() || parts.size() > 3)
      refuse(form, *field, "needed (field accessor mutator) here");
    for (const Syntax* part : parts) name_in(form, *part);
    definition.fields.push_back(
        {parts[0], parts.size() > 1 ? parts[1] : nullptr, parts.size() > 2 ? parts[2] : nullptr});
  }
  refuse_repeated_fields(form, definition);
  read_record_constructor(form, form[2], definition);
  return declare_structure(rewriter, definition);
}

core::Expression* lower_primitive(Lowering& lowering, const Syntax& form) {
  core::Lambda* function =
      lowering.procedure(form, Lowering::formals_at(form, 1), form.items().subspan(2));
  function->is_primitive = true;
  return function;
}

constexpr Keyword structure_rows[] = {
    rewritten("struct", at_least(2), "name (field ...) option ...", rewrite_struct),
    rewritten("define-struct", at_least(2), "name (field ...) option ...", rewrite_define_struct),
    lowered("struct-copy", at_least(2), "name structure [field expression] ...", lower_struct_copy),
    rewritten("define-record-type", at_least(1),
              "name (constructor field ...) predicate (field accessor mutator) ...",
              rewrite_record_type),
};

}  // namespace

std::span<const Keyword> structure_forms() { return structure_rows; }

const Keyword primitive_form =
    lowered("%primitive", exactly(2), "(parameter ...) body", lower_primitive);

}  // namespace pupil::scheme
