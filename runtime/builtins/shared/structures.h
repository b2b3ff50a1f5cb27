// The functions of a built-in structure type, and the checks that all structures share.
#pragma once

#include "runtime/builtins/library_builder.h"
#include "runtime/values/structure.h"

namespace pupil {

// Declares NAME?, NAME-FIELD for each of the type's own fields, and a constructor with these names,
// unless there are none. Each has the type as Builtin::structure, and so does the constant
// %struct:NAME, by which compiled code names the type.
void define_structure(LibraryBuilder& library, const StructureType& type,
                      std::string_view constructors);

// What an accessor or mutator does with anything but an instance. The field counts from the first
// of the oldest ancestor.
[[noreturn]] void reject_instance(Context& context, const StructureType& type, std::size_t field,
                                  bool is_mutator, Value received);

}  // namespace pupil
