// The one description of what each kind of object holds and how it is written. Equality, hashing,
// the printer and the stepper all read it.
#pragma once

#include <span>
#include <vector>

#include "runtime/heap/object_table.h"
#include "runtime/language/language.h"
#include "runtime/values/function.h"
#include "runtime/values/structure.h"

namespace pupil {

// Whether an object equals another with the same header and equal fields.
bool is_compared_by_fields(Value value);

// Null unless it is a built-in structure that has some.
inline const StructureHooks* hooks_of(Value value) {
  return is_structure(value) ? type_of(value).hooks : nullptr;
}

// True of any heap object but a pair, a number, a text, bytes, a picture or a function.
inline bool has_notation(Value value) {
  return value.is_object() && !header_of(value).is_raw() && !has_kind(value, Kind::Ratio) &&
         !is_function(value);
}
Notation notation_of(const Context& context, Value object);

// The function that a style shows an object as a call of.
std::string constructor_of(const PrintStyle& style, Value object, const Notation& notation);

// Finds the values that are printed as part of another. It keeps those that it has to gather, as
// from a table, so it must not outlive the call of a built-in.
class Parts {
 public:
  Parts(const Context& context, Resources& resources)
      : context_(context), resources_(resources), places_(resources) {}

  // Value::hidden() stands for the fields that a structure's opaque ancestor or subtype has.
  std::span<const Value> of(Value value) {
    if (value.is_pair()) return {&value.car(), 2};
    return value.is_object() ? of_object(value) : std::span<const Value>();
  }

 private:
  std::span<const Value> of_object(Value object);

  const Context& context_;
  Resources& resources_;
  ObjectTable places_;  // an index into `gathered_`, plus 1
  std::vector<std::vector<Value>> gathered_;
};

}  // namespace pupil
