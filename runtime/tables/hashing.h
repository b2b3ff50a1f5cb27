// How tables find their keys.
#pragma once

#include <span>
#include <vector>

#include "runtime/values/equality.h"

namespace pupil {

enum class Equivalence : std::uint8_t { Equal, Eqv, Eq };

// Racket's hash for the keys whose order programs may have come to rely on, and that of
// runtime/values/hash.h for others. The result fits a fixnum.
std::int64_t hash_of(Context& context, Equivalence equivalence, Value value);

// The same for two tables that are equal.
std::uint32_t hash_of_table(Context& context, Value table);

// A key that is being looked for.
struct HashedKey {
  HashedKey(Context& context, Equivalence equivalence, Value key)
      : context(context),
        equivalence(equivalence),
        key(key),
        hash(key.is_fixnum() ? key.as_fixnum() : hash_of(context, equivalence, key)) {}

  bool matches(Value other) const {
    if (equivalence == Equivalence::Equal) return equal(context, key, other);
    return equivalence == Equivalence::Eq ? key == other : eqv(context, key, other);
  }

  Context& context;
  Equivalence equivalence;
  Value key;
  std::int64_t hash;
};

// Decides which entries of two tables correspond. An entry is the address of a key, which its value
// follows.
struct EntryPairing {
  // Pairs one entry with one of the other table's that have the same hash. With only one candidate
  // the keys are left in `pairs`, so that nested tables do not nest on the C++ stack.
  bool pair(const Value* entry, std::span<const Value* const> candidates) const;

  Resources& resources;
  Equivalence equivalence;
  std::vector<Value>& pairs;  // values that must be equal, two by two
};

}  // namespace pupil
