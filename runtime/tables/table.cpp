#include "runtime/tables/table.h"

#include "runtime/tables/buckets.h"
#include "runtime/tables/trie.h"

namespace pupil {
namespace {

Value count_value(std::size_t count) { return Value::fixnum(static_cast<std::int64_t>(count)); }

Value empty_store(Heap& heap, TableKind kind) {
  return kind.is_mutable ? buckets::make(heap) : trie::make(heap);
}

}  // namespace

Table Table::make(Heap& heap, TableKind kind) {
  const Value flags = Value::fixnum(static_cast<int>(kind.equivalence) | (kind.is_mutable ? 4 : 0) |
                                    (kind.is_set ? 8 : 0) | (kind.is_weak ? 16 : 0));
  return Table(make_structure(
      heap, kind.is_set ? set_type : table_type,
      {flags, Value(), empty_store(heap, kind), Value::boolean(false), Value::boolean(true)}));
}

Table Table::with_store(Heap& heap, Value store, std::size_t count) const {
  if (!kind().is_mutable) {
    return Table(make_structure(
        heap, type_of(value),
        {field(Flags), count_value(count), store, Value::boolean(false), Value::boolean(true)}));
  }
  heap.store(field(Store), store);
  heap.store(field(Count), count_value(count));
  heap.store(field(IsSnapshotStale), Value::boolean(true));
  return *this;
}

const Value* Table::find(Context& context, Value key) const {
  const TableKind own = kind();
  const HashedKey hashed(context, own.equivalence, key);
  return own.is_mutable ? buckets::find(field(Store), hashed) : trie::find(field(Store), hashed);
}

Table Table::put(Context& context, Value key, Value item) const {
  const TableKind own = kind();
  const HashedKey hashed(context, own.equivalence, key);
  if (!own.is_mutable) {
    const trie::Insertion done = trie::insert(field(Store), hashed, item);
    if (done.node == field(Store)) return *this;
    return with_store(context.heap, done.node, size() + (done.is_new ? 1 : 0));
  }
  if (Value* entry = buckets::find(field(Store), hashed)) {
    context.heap.store(entry[1], item);
    return *this;
  }
  context.charge(1);
  buckets::add(field(Store), hashed, item);
  return with_store(context.heap, buckets::fit(context, field(Store), size() + 1), size() + 1);
}

Table Table::remove(Context& context, Value key) const {
  const HashedKey hashed(context, kind().equivalence, key);
  if (!kind().is_mutable) {
    const Value root = trie::erase(field(Store), hashed);
    return root == field(Store) ? *this : with_store(context.heap, root, size() - 1);
  }
  if (!buckets::erase(field(Store), hashed)) return *this;
  return with_store(context.heap, buckets::fit(context, field(Store), size() - 1), size() - 1);
}

Table Table::clear(Heap& heap) const { return with_store(heap, empty_store(heap, kind()), 0); }

Table Table::copy(Context& context, TableKind wanted) const {
  Table result = make(context.heap, wanted);
  if (wanted.is_mutable && kind().is_mutable) {
    return result.with_store(context.heap, buckets::copy(context, field(Store)), size());
  }
  for (const TableEntry& entry : entries(context)) {
    result = result.put(context, entry.key, entry.value);
  }
  return result;
}

std::vector<TableEntry> Table::entries(Resources& resources, EntryOrder order) const {
  resources.charge(size());
  if (size() > limits::kibibyte) resources.require_memory(size() * sizeof(TableEntry));
  std::vector<TableEntry> all;
  all.reserve(size());
  if (kind().is_mutable) {
    buckets::collect(field(Store), all);
  } else {
    trie::collect(field(Store), order, all);
  }
  return all;
}

TableEntry Table::first(Resources& resources) const {
  return kind().is_mutable ? buckets::first(resources, field(Store)) : trie::first(field(Store));
}

Value Table::key_snapshot(Context& context, bool fresh) const {
  if (field(Snapshot).is_false() || (fresh && !field(IsSnapshotStale).is_false())) {
    const std::vector<TableEntry> all = entries(context);
    const Value keys = allocate_object(context.heap, Kind::Vector, all.size());
    std::ranges::transform(all, payload_of(keys), &TableEntry::key);
    context.heap.store(field(Snapshot), keys);
    context.heap.store(field(IsSnapshotStale), Value::boolean(false));
  }
  return field(Snapshot);
}

bool Table::match(Resources& resources, Value left, Value right, std::vector<Value>& pairs) {
  const Table a(left);
  const Table b(right);
  if (a.kind() != b.kind() || a.size() != b.size()) return false;
  const EntryPairing pairing = {resources, a.kind().equivalence, pairs};
  return a.kind().is_mutable ? buckets::pair_entries(pairing, a.field(Store), b.field(Store))
                             : trie::pair_entries(pairing, a.field(Store), b.field(Store));
}

}  // namespace pupil
