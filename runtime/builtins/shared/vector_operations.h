// Making vectors, and lists of their elements, with the work charged.
#pragma once

#include "runtime/builtins/shared/bounds.h"
#include "runtime/builtins/shared/parameters.h"

namespace pupil {

inline constexpr std::size_t elements_per_unit = 4;

// A vector whose elements the caller writes.
inline Value allocate_vector(Context& context, std::size_t size) {
  afford_many(context, size, sizeof(Value), elements_per_unit);
  return allocate_object(context.heap, Kind::Vector, size);
}

inline Value list_to_vector(Context& context, ProperList list) {
  const Value vector = allocate_vector(context, list.size());
  Value* next = payload_of(vector);
  for (const Value element : list) *next++ = element;
  return vector;
}

inline Value elements_to_list(Context& context, std::span<const Value> elements) {
  afford_pairs(context, elements.size());
  return make_list(context.heap, elements);
}

}  // namespace pupil
