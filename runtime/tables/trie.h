// A persistent hash array mapped trie (Bagwell, "Ideal Hash Trees"), with entries and children kept
// apart as in Steindorfer and Vinju's CHAMP. A node is a Vector:
//
//   two 16-bit maps, in a fixnum | key, value ... | child ...
//
// Each level takes four more bits of the hash, from the low end. A child always has two entries or
// more below it, so a trie's shape follows from its keys alone. Below the last level, a node has
// empty maps and lists entries whose hashes collide.
#pragma once

#include "runtime/tables/table.h"

namespace pupil::trie {

struct Insertion {
  Value node;  // the same node, if it held that very value already
  bool is_new;
};

Value make(Heap& heap);
const Value* find(Value root, const HashedKey& key);
Insertion insert(Value root, const HashedKey& key, Value item);
// The same root, if the key is absent.
Value erase(Value root, const HashedKey& key);
void collect(Value root, EntryOrder order, std::vector<TableEntry>& out);
TableEntry first(Value root);
bool pair_entries(const EntryPairing& pairing, Value left, Value right);

}  // namespace pupil::trie
