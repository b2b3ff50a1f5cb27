#pragma once

#include <cstdint>
#include <string>

#include "runtime/values/value.h"

namespace pupil::native::ir {

// A set of kinds of value. The empty set is the type of what never gets a value.
struct Type {
  std::uint32_t bits = 0;

  friend constexpr bool operator==(Type, Type) = default;
  friend constexpr Type operator|(Type x, Type y) { return {x.bits | y.bits}; }
  friend constexpr Type operator&(Type x, Type y) { return {x.bits & y.bits}; }
  constexpr Type without(Type other) const { return {bits & ~other.bits}; }

  constexpr bool is_empty() const { return bits == 0; }
  constexpr bool is_within(Type other) const { return without(other).is_empty(); }
  constexpr bool overlaps(Type other) const { return !(*this & other).is_empty(); }
};

namespace types {

inline constexpr Type fixnum = {1 << 0};
inline constexpr Type small_float = {1 << 1};
inline constexpr Type small_fraction = {1 << 2};
inline constexpr Type heap_number = {1 << 3};
inline constexpr Type pair = {1 << 4};
inline constexpr Type null = {1 << 5};
inline constexpr Type false_value = {1 << 6};
inline constexpr Type true_value = {1 << 7};
inline constexpr Type character = {1 << 8};
inline constexpr Type symbol = {1 << 9};
inline constexpr Type undefined = {1 << 10};
inline constexpr Type builtin = {1 << 11};
inline constexpr Type closure = {1 << 12};
inline constexpr Type vector = {1 << 13};
inline constexpr Type text = {1 << 14};
inline constexpr Type variable_box = {1 << 15};
inline constexpr Type box = {1 << 16};
inline constexpr Type structure = {1 << 17};
inline constexpr Type values = {1 << 18};
inline constexpr Type promise = {1 << 19};
// Native code cannot test for these two.
inline constexpr Type other_immediate = {1 << 20};
inline constexpr Type other_object = {1 << 21};

inline constexpr Type any = {(other_object.bits << 1) - 1};
inline constexpr Type boolean = false_value | true_value;
inline constexpr Type list = pair | null;
inline constexpr Type number = fixnum | small_float | small_fraction | heap_number;
// Only the very same word is `equal?` to one of these.
inline constexpr Type unique =
    fixnum | null | boolean | character | symbol | undefined | other_immediate;
inline constexpr Type immediate = unique | small_float | small_fraction | builtin;

}  // namespace types

Type classify(Value value);

// As in "pair|null".
std::string name_of(Type type);

}  // namespace pupil::native::ir
