// Structures: the instances of `struct`, records and exceptions, and also most built-in objects,
// such as tables and ports.
//
// An instance is its type and then its fields, its ancestors' first. A type never moves, so testing
// one is comparing a word. A built-in type is a constant:
//
//   inline constexpr std::string_view posn_fields[] = {"x", "y"};
//   inline constexpr StructureType posn_type = {"posn", nullptr, posn_fields, true};
//
// An opaque built-in type names no fields, and its instances may hold whatever values they need.
#pragma once

#include <string>
#include <vector>

#include "image/resources.h"
#include "runtime/values/objects.h"

namespace pupil {

class Context;

// How an object is written around its parts.
struct Notation {
  // What it looks like where values are shown as expressions that give them.
  enum class Expression : std::uint8_t {
    Itself,  // #<port>
    Quoted,  // '#(1 2), or a call if one of its parts needs to be
    Call,    // (set 1 2)
  };

  std::string opening;
  std::string_view closing = {};
  Expression expression = Expression::Itself;
  std::string constructor = {};  // the head of that call
  bool is_spaced = false;        // a space follows the opening too, as in #<set: 1 2>
  bool has_entries = false;      // outside a call, the parts are written as (key . value)
};

// What a built-in type does in place of comparing and showing its fields. Each may be null.
struct StructureHooks {
  // Adds the values that are printed as part of an instance.
  void (*parts)(const Context&, Value instance, std::vector<Value>& parts) = nullptr;
  Notation (*notation)(const Context&, Value instance) = nullptr;
  // For two instances of the type: false if they differ, and otherwise adds the values that must be
  // equal too, two by two. Without it, an instance equals only itself.
  bool (*match)(Resources&, Value left, Value right, std::vector<Value>& pairs) = nullptr;
  // The same for any two that are equal. It must not go into parts that may hold the instance.
  std::uint32_t (*hash)(Context&, Value instance) = nullptr;
};

struct StructureType {
  std::string_view name;
  const StructureType* parent = nullptr;
  std::span<const std::string_view> fields = {};  // without its parent's
  bool is_transparent = false;                    // its fields are printed, and compared by equal?
  const StructureHooks* hooks = nullptr;

  constexpr std::size_t first_field() const { return parent != nullptr ? parent->size() : 0; }
  constexpr std::size_t size() const {
    std::size_t count = 0;
    for (const StructureType* type = this; type != nullptr; type = type->parent) {
      count += type->fields.size();
    }
    return count;
  }
  constexpr bool descends_from(const StructureType& ancestor) const {
    const StructureType* type = this;
    while (type != nullptr && type != &ancestor) type = type->parent;
    return type != nullptr;
  }
  Value value() const { return Value::structure_type(this); }
};

inline bool is_structure(Value value) { return has_kind(value, Kind::Structure); }
inline const StructureType& type_of(Value structure) {
  return *payload_of(structure)->as_structure_type();
}
// Also true for an instance of a subtype.
inline bool is_instance(Value value, const StructureType& type) {
  return is_structure(value) && type_of(value).descends_from(type);
}
// Changing a field of an existing instance must go through Heap::store.
inline std::span<Value> structure_fields(Value structure) {
  return fields_of(structure).subspan(1);
}

inline Value make_structure(Heap& heap, const StructureType& type, std::span<const Value> fields) {
  const Value structure = allocate_object(heap, Kind::Structure, 1 + fields.size());
  *payload_of(structure) = type.value();
  std::copy(fields.begin(), fields.end(), payload_of(structure) + 1);
  return structure;
}
inline Value make_structure(Heap& heap, const StructureType& type,
                            std::initializer_list<Value> fields) {
  return make_structure(heap, type, std::span(fields.begin(), fields.size()));
}

}  // namespace pupil
