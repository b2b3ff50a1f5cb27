// Structures, as the compiler knows them. A definition becomes one small function for each name,
// which the optimiser replaces by its one instruction; the binding of the type's name also carries
// a Structure, for patterns, subtypes and `struct-out`.
//
// A type is a literal, so a definition within a function makes the same type on every call.
#pragma once

#include <string>
#include <vector>

#include "compiler/scheme/derived/rewriter.h"

namespace pupil::scheme {

struct Structure {
  // A self-quoting datum, for %make-structure, %structure?, %structure-ref and %structure-set!.
  const Syntax* type = nullptr;
  const Structure* parent = nullptr;
  std::span<const std::string_view> fields = {};  // without its parent's
  std::size_t first_field = 0;
  SyntaxSpan names = {};  // all that its definition defines
  bool has_guard = false;

  std::size_t size() const { return first_field + fields.size(); }
};

// What any of the forms that define a structure asks for. Each name that is null is not defined.
struct StructureDefinition {
  struct Field {
    const Syntax* name = nullptr;
    const Syntax* accessor = nullptr;
    const Syntax* mutator = nullptr;
  };

  std::string_view type_name;
  const Syntax* name = nullptr;  // is bound to the Structure, and makes instances
  Forms other_constructors = {};
  const Syntax* predicate = nullptr;
  const Structure* parent = nullptr;
  std::vector<Field> fields = {};
  bool is_transparent = false;
  const Syntax* guard = nullptr;  // an expression
  // For a constructor that takes only some fields: their indices. The others start as #f.
  std::optional<std::vector<std::size_t>> constructor_fields = {};
};

// The definitions of all its names, in a `begin`.
const Syntax& declare_structure(Rewriter& rewriter, const StructureDefinition& definition);

// The program's own structure of this name or a built-in one, such as exn:fail, or null.
const Structure* structure_named(Lowering& lowering, const Syntax& name);
// Describes a built-in type, given its constant %struct:NAME.
const Structure* builtin_structure(Lowering& lowering, const Syntax& place,
                                   const Builtin& constant);

}  // namespace pupil::scheme
