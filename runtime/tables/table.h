// Hash tables and sets. A set is a table whose values are all #t. An immutable table keeps its
// entries in a trie (trie.h), and a mutable one in chained buckets (buckets.h).
//
// Courses print keys in whatever order the table gives them, so both stores, and the hashes of
// integers, characters, symbols, strings and lists, are laid out to give the order that Racket 8
// does. No order depends on an address.
#pragma once

#include <string>
#include <vector>

#include "runtime/tables/hashing.h"
#include "runtime/values/structure.h"

namespace pupil {

struct TableKind {
  Equivalence equivalence = Equivalence::Equal;
  bool is_mutable = false;
  bool is_set = false;
  bool is_weak = false;  // it only says so: no key is ever dropped

  bool operator==(const TableKind&) const = default;
};

struct TableEntry {
  Value key;
  Value value;
};

// The two orders differ only in a trie, where a node's own entries come before or after its
// children's.
enum class EntryOrder : std::uint8_t { Loop, Map };

extern const StructureType table_type;
extern const StructureType set_type;

// A view of an instance of either type.
class Table {
 public:
  explicit Table(Value value) : value(value) {}
  static Table make(Heap& heap, TableKind kind);

  operator Value() const { return value; }
  TableKind kind() const {
    const std::int64_t bits = field(Flags).as_fixnum();
    return {static_cast<Equivalence>(bits & 3), (bits & 4) != 0, (bits & 8) != 0, (bits & 16) != 0};
  }
  std::size_t size() const { return static_cast<std::size_t>(field(Count).as_fixnum()); }

  // The key as the table holds it, which its value follows; or null.
  const Value* find(Context& context, Value key) const;
  bool has(Context& context, Value key) const { return find(context, key) != nullptr; }

  // These change and return a mutable table. An immutable one stays whole, and shares most of
  // itself with the result.
  Table put(Context& context, Value key, Value item = Value::boolean(true)) const;
  Table remove(Context& context, Value key) const;
  Table clear(Heap& heap) const;

  // A table of this kind, which must have the same equivalence, with the same entries.
  Table copy(Context& context, TableKind kind) const;

  std::vector<TableEntry> entries(Resources& resources, EntryOrder order = EntryOrder::Loop) const;
  // The first of entries(), of which there must be one.
  TableEntry first(Resources& resources) const;
  // A vector of the keys, for `hash-iterate-key` and its like. Unless `fresh`, it may date from
  // before the table last changed.
  Value key_snapshot(Context& context, bool fresh) const;

  // See StructureHooks::match.
  static bool match(Resources& resources, Value left, Value right, std::vector<Value>& pairs);

  Value value;

 private:
  enum Field : std::uint8_t { Flags, Count, Store, Snapshot, IsSnapshotStale };

  Value& field(Field index) const { return structure_fields(value)[index]; }
  Table with_store(Heap& heap, Value store, std::size_t count) const;
};

inline bool is_table(Value value) { return is_structure(value) && &type_of(value) == &table_type; }
inline bool is_set(Value value) { return is_structure(value) && &type_of(value) == &set_type; }

// Sorts by key, if every key is of a kind that has an order: a boolean, character, number, symbol,
// keyword, string, byte string, the empty list, void or the end of a file.
void try_to_order(const SymbolTable& symbols, std::vector<TableEntry>& entries);

}  // namespace pupil
