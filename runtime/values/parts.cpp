#include "runtime/values/parts.h"

#include <algorithm>

namespace pupil {
namespace {

enum class Visibility : std::uint8_t { Opaque, Partial, Transparent };

Visibility visibility_of(Value structure) {
  bool any = false;
  bool all = true;
  for (const StructureType* type = &type_of(structure); type != nullptr; type = type->parent) {
    any = any || type->is_transparent;
    all = all && type->is_transparent;
  }
  return all ? Visibility::Transparent : any ? Visibility::Partial : Visibility::Opaque;
}

void gather_visible_fields(const Context& /*context*/, Value structure, std::vector<Value>& parts) {
  std::span<const Value> fields = structure_fields(structure);
  for (const StructureType* type = &type_of(structure); type != nullptr; type = type->parent) {
    const std::span<const Value> own = fields.last(type->fields.size());
    fields = fields.first(fields.size() - own.size());
    if (type->is_transparent) {
      parts.insert(parts.end(), own.rbegin(), own.rend());
    } else if (parts.empty() || parts.back() != Value::hidden()) {
      parts.push_back(Value::hidden());
    }
  }
  std::reverse(parts.begin(), parts.end());
}

Notation structure_notation(const Context& context, Value structure) {
  const StructureHooks* hooks = hooks_of(structure);
  if (hooks != nullptr && hooks->notation != nullptr) return hooks->notation(context, structure);
  const std::string name(type_of(structure).name);
  if (visibility_of(structure) == Visibility::Opaque) return {"#<" + name + ">"};
  return {"#(struct:" + name, ")", Notation::Expression::Call, name, true};
}

}  // namespace

bool is_compared_by_fields(Value value) {
  if (!value.is_object()) return false;
  switch (header_of(value).kind()) {
    case Kind::Vector:
    case Kind::Box:
    case Kind::MutablePair: return true;
    case Kind::Structure: return visibility_of(value) == Visibility::Transparent;
    default: return false;
  }
}

Notation notation_of(const Context& context, Value object) {
  using enum Notation::Expression;
  switch (header_of(object).kind()) {
    case Kind::Vector: return {"#(", ")", Quoted, "vector"};
    case Kind::Box: return {"#&", "", Quoted, "box"};
    case Kind::MutablePair: return {"{", "}", Call, "mcons"};
    case Kind::Structure: return structure_notation(context, object);
    case Kind::Promise: return {"#<promise>"};
    case Kind::Values: return {"#<values>"};
    // Only damaged bytecode lets a program hold these.
    case Kind::VariableBox: return {"#<variable>"};
    case Kind::Extent: return {"#<extent>"};
    // The printer has its own way with the rest.
    case Kind::Closure:
    case Kind::Bound:
    case Kind::Cases:
    case Kind::Continuation:
    case Kind::Ratio:
    case Kind::Text:
    case Kind::Bytes:
    case Kind::Float:
    case Kind::PositiveBig:
    case Kind::NegativeBig:
    case Kind::Picture:
    case Kind::Forwarded: break;
  }
  return {};
}

std::string constructor_of(const PrintStyle& style, Value object, const Notation& notation) {
  const bool is_made = style.constructors && is_structure(object) && hooks_of(object) == nullptr;
  return is_made ? "make-" + notation.constructor : notation.constructor;
}

std::span<const Value> Parts::of_object(Value object) {
  if (is_compared_by_fields(object)) {
    return is_structure(object) ? structure_fields(object) : fields_of(object);
  }
  if (!is_structure(object)) return {};
  const StructureHooks* hooks = hooks_of(object);
  const auto gather = hooks != nullptr                               ? hooks->parts
                      : visibility_of(object) == Visibility::Partial ? gather_visible_fields
                                                                     : nullptr;
  if (gather == nullptr) return {};

  std::size_t& place = places_[object];
  if (place == 0) {
    gather(context_, object, gathered_.emplace_back());
    place = gathered_.size();
    resources_.charge(1 + gathered_.back().size() / 2);
  }
  return gathered_[place - 1];
}

}  // namespace pupil
