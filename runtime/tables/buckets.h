// The store of a mutable table: a Vector, whose size is a power of two, of chains of cells. A cell
// is a Vector of a hash, a key, a value and the next cell. The newest cell is first.
#pragma once

#include "runtime/tables/table.h"

namespace pupil::buckets {

Value make(Heap& heap);
Value* find(Value store, const HashedKey& key);
// The key must be absent.
void add(Value store, const HashedKey& key, Value item);
// Whether the key was present.
bool erase(Value store, const HashedKey& key);
// The store, or one of another size if that suits so many entries better.
Value fit(Context& context, Value store, std::size_t count);
Value copy(Context& context, Value store);
void collect(Value store, std::vector<TableEntry>& out);
TableEntry first(Resources& resources, Value store);
bool pair_entries(const EntryPairing& pairing, Value left, Value right);

}  // namespace pupil::buckets
