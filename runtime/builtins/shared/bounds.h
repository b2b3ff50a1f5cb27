// Checks of the indices and sizes that built-ins are given.
#pragma once

#include "runtime/builtins/shared/call.h"

namespace pupil {

[[noreturn]] void reject_bound(const Call& call, std::size_t position, std::size_t least,
                               std::size_t most);
[[noreturn]] void reject_index(const Call& call, std::size_t position, std::size_t size);

// The argument at `position`, which must lie from `least` to `most`, both included.
inline std::size_t checked_bound(const Call& call, std::size_t position, std::size_t least,
                                 std::size_t most) {
  const Value argument = call.arguments[position];
  const auto bound = static_cast<std::size_t>(argument.as_fixnum());
  if (!argument.is_fixnum() || bound < least || bound > most) [[unlikely]] {
    reject_bound(call, position, least, most);
  }
  return bound;
}

// The argument at `position`, which must be an index into the one before it, of this size.
inline std::size_t checked_index(const Call& call, std::size_t position, std::size_t size) {
  const Value argument = call.arguments[position];
  const auto index = static_cast<std::size_t>(argument.as_fixnum());
  if (!argument.is_fixnum() || index >= size) [[unlikely]] {
    reject_index(call, position, size);
  }
  return index;
}

// The part of a text or vector between the optional arguments at `position` and after it.
template <typename Element>
std::span<Element> checked_part(const Call& call, std::size_t position, std::span<Element> whole) {
  const std::size_t given = call.arguments.size();
  const std::size_t start = given > position ? checked_bound(call, position, 0, whole.size()) : 0;
  const std::size_t end =
      given > position + 1 ? checked_bound(call, position + 1, start, whole.size()) : whole.size();
  return whole.subspan(start, end - start);
}

// Pays for making `count` things of `bytes` each, of which `per_unit` cost one unit of fuel.
inline void afford_many(Context& context, std::size_t count, std::size_t bytes,
                        std::size_t per_unit = 1) {
  if (count > limits::kibibyte) {
    if (count > context.heap.limit() / bytes) context.heap.refuse();
    context.heap.require(count * bytes);
  }
  context.charge(count / per_unit);
}

inline void afford_pairs(Context& context, std::size_t count) {
  afford_many(context, count, 2 * sizeof(Value));
}

}  // namespace pupil
