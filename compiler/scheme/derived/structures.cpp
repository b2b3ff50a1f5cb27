#include "compiler/scheme/derived/structures.h"

#include <algorithm>

#include "compiler/scheme/syntax_errors.h"
#include "runtime/builtins/library.h"
#include "runtime/values/structure.h"

namespace pupil::scheme {
namespace {

class StructureDeclarer {
 public:
  StructureDeclarer(Rewriter& rewriter, const StructureDefinition& definition)
      : rewriter_(rewriter),
        arena_(rewriter.lowering.compilation().arena),
        definition_(definition),
        structure_(*arena_.make<Structure>()) {}

  const Syntax& declare() {
    describe_type();
    if (definition_.guard != nullptr) {
      forms_.push_back(&rewriter_.fill("(define guard $0)", {*definition_.guard}));
    }
    if (definition_.name != nullptr) {
      add_constructor(*definition_.name);
      rewriter_.lowering.structures.by_definition[forms_.back()] = &structure_;
    }
    for (const Syntax* name : definition_.other_constructors) add_constructor(*name);
    if (definition_.predicate != nullptr) {
      add(*definition_.predicate,
          rewriter_.fill("(%primitive (value) (%structure? value $0))", {type()}));
    }
    std::int64_t index = static_cast<std::int64_t>(structure_.first_field);
    for (const StructureDefinition::Field& field : definition_.fields) add_field(field, index++);
    structure_.names = arena_.copy(names_.data(), names_.size());
    return rewriter_.fill("(begin $0)", {forms_});
  }

 private:
  const Syntax& type() const { return *structure_.type; }

  void describe_type() {
    const Structure* parent = definition_.parent;
    const std::span<std::string_view> fields =
        arena_.array<std::string_view>(definition_.fields.size());
    Forms names;
    std::string signature(definition_.type_name);
    for (const StructureDefinition::Field& field : definition_.fields) {
      fields[names.size()] = field.name->name->text;
      names.push_back(field.name);
      signature.append(1, '\0').append(field.name->name->text);
    }
    // Each type's datum holds its parent's.
    for (const Structure* older = parent; older != nullptr; older = older->parent) {
      rewriter_.lowering.budget.charge(rewriter_.use,
                                       Budget::node * (8 + std::ssize(older->fields)));
      if (older->has_guard)
        refuse(rewriter_.use, "Pupil lacks subtypes of a structure with a guard");
    }
    const Forms arguments = {
        &rewriter_.fresh(definition_.type_name),
        parent != nullptr ? parent->type : &rewriter_.boolean(false), &rewriter_.list(names),
        &rewriter_.boolean(definition_.is_transparent),
        &rewriter_.integer(rewriter_.lowering.structures.repetitions[signature]++)};
    structure_ = {.type = &rewriter_.lowering.compilation().build.constructed(
                      rewriter_.use, builtin_named("%structure-type"), arguments),
                  .parent = parent,
                  .fields = fields,
                  .first_field = parent != nullptr ? parent->size() : 0,
                  .has_guard = definition_.guard != nullptr};
  }

  void add(const Syntax& name, const Syntax& function) {
    names_.push_back(&name);
    forms_.push_back(&rewriter_.fill("(define $0 $1)", {name, function}));
  }

  void add_constructor(const Syntax& name) {
    Forms fields;
    for (std::size_t i = 0; i < structure_.size(); ++i) fields.push_back(&rewriter_.fresh("field"));
    Forms parameters = fields;
    if (definition_.constructor_fields) {
      Forms values(fields.size(), &rewriter_.boolean(false));
      parameters.clear();
      for (const std::size_t index : *definition_.constructor_fields) {
        parameters.push_back(values[index] = fields[index]);
      }
      fields = values;
    }
    const Syntax* body = &rewriter_.fill("(%make-structure $0 $1)", {type(), fields});
    if (definition_.guard != nullptr) {
      body = &rewriter_.fill("(let-values ([($0) (guard $0 '$1)]) $2)",
                             {fields, rewriter_.fresh(definition_.type_name), *body});
    }
    add(name, rewriter_.fill("(%primitive ($0) $1)", {parameters, *body}));
  }

  // The instructions' own errors have the names that `struct` gives, so any other function tests
  // its argument first.
  void add_field(const StructureDefinition::Field& field, std::int64_t index) {
    const std::string usual =
        std::string(definition_.type_name) + "-" + std::string(field.name->name->text);
    const auto checked = [&](const Syntax& name, const std::string& usual_name,
                             const Syntax& body) {
      if (name.name->text == usual_name) return &body;
      return &rewriter_.fill("(if (%structure? value $0) $1 (%reject-instance '$2 $0 value))",
                             {type(), body, name});
    };
    const Syntax& place = rewriter_.integer(index);
    if (const Syntax* name = field.accessor) {
      const Syntax& body = rewriter_.fill("(%structure-ref value $0 $1)", {type(), place});
      add(*name, rewriter_.fill("(%primitive (value) $0)", {*checked(*name, usual, body)}));
    }
    if (const Syntax* name = field.mutator) {
      const Syntax& body = rewriter_.fill("(%structure-set! value $0 $1 field)", {type(), place});
      add(*name, rewriter_.fill("(%primitive (value field) $0)",
                                {*checked(*name, "set-" + usual + "!", body)}));
    }
  }

  Rewriter& rewriter_;
  Arena& arena_;
  const StructureDefinition& definition_;
  Structure& structure_;
  Forms forms_;
  Forms names_;
};

const Builtin* type_constant(Vocabulary vocabulary, const StructureType& type) {
  return Library::instance().find(vocabulary, "%struct:" + std::string(type.name));
}

}  // namespace

const Syntax& declare_structure(Rewriter& rewriter, const StructureDefinition& definition) {
  return StructureDeclarer(rewriter, definition).declare();
}

const Structure* structure_named(Lowering& lowering, const Syntax& name) {
  if (!name.is_name()) return nullptr;
  const Meaning& meaning = lowering.scopes.resolve(name.name).meaning;
  const Builtin* builtin = meaning.builtin;
  if (meaning.structure != nullptr || builtin == nullptr) return meaning.structure;
  if (builtin->structure == nullptr || builtin->structure->name != builtin->name) return nullptr;
  return builtin_structure(lowering, name,
                           *type_constant(builtin->vocabulary, *builtin->structure));
}

const Structure* builtin_structure(Lowering& lowering, const Syntax& place,
                                   const Builtin& constant) {
  Compilation& compilation = lowering.compilation();
  const StructureType& type = *constant.structure;
  const Builtin* parent =
      type.parent != nullptr ? type_constant(constant.vocabulary, *type.parent) : nullptr;
  return compilation.arena.make<Structure>(
      &compilation.build.constructed(place, constant),
      parent != nullptr ? builtin_structure(lowering, place, *parent) : nullptr, type.fields,
      type.first_field());
}

}  // namespace pupil::scheme
