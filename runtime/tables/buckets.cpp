#include "runtime/tables/buckets.h"

namespace pupil::buckets {
namespace {

constexpr std::size_t least_size = 8;
constexpr Value no_cell = Value::null();

enum Cell : std::uint8_t { Hash, Key, Item, Next };

Value& part(Value cell, Cell index) { return payload_of(cell)[index]; }

// Folding lets the high bits of a hash count.
Value& chain_for(Value store, std::int64_t hash) {
  hash &= Value::max_fixnum;
  hash ^= hash >> 32;
  hash ^= hash >> 16;
  hash ^= hash >> 8;
  const std::span<Value> chains = fields_of(store);
  return chains[static_cast<std::size_t>(hash) & (chains.size() - 1)];
}

Value make_sized(Heap& heap, std::size_t size) {
  const Value store = allocate_object(heap, Kind::Vector, size);
  std::fill_n(payload_of(store), size, no_cell);
  return store;
}

// The field that points to the key's cell, or that ends its chain.
Value& link_to(Value store, const HashedKey& key) {
  constexpr std::size_t free_steps = 4;
  const Value hash = Value::fixnum(key.hash);
  Value* link = &chain_for(store, key.hash);
  for (std::size_t steps = 0; *link != no_cell; link = &part(*link, Next)) {
    if (part(*link, Hash) == hash && key.matches(part(*link, Key))) break;
    if (++steps > free_steps) key.context.charge(1);
  }
  return *link;
}

}  // namespace

Value make(Heap& heap) { return make_sized(heap, least_size); }

Value* find(Value store, const HashedKey& key) {
  const Value cell = link_to(store, key);
  return cell == no_cell ? nullptr : &part(cell, Key);
}

void add(Value store, const HashedKey& key, Value item) {
  Heap& heap = key.context.heap;
  Value& chain = chain_for(store, key.hash);
  heap.store(chain,
             make_object(heap, Kind::Vector, {Value::fixnum(key.hash), key.key, item, chain}));
}

bool erase(Value store, const HashedKey& key) {
  Value& link = link_to(store, key);
  if (link == no_cell) return false;
  key.context.heap.store(link, part(link, Next));
  return true;
}

Value fit(Context& context, Value store, std::size_t count) {
  const std::size_t size = fields_of(store).size();
  if (count <= size && (count >= size / 4 || size == least_size)) return store;
  context.charge(size / 4);
  const Value resized = make_sized(context.heap, count > size ? 2 * size : size / 2);
  for (Value cell : fields_of(store)) {
    while (cell != no_cell) {
      const Value next = part(cell, Next);
      Value& chain = chain_for(resized, part(cell, Hash).as_fixnum());
      context.heap.store(part(cell, Next), chain);
      chain = cell;
      cell = next;
    }
  }
  return resized;
}

Value copy(Context& context, Value store) {
  context.charge(fields_of(store).size());
  const Value result = make_object(context.heap, Kind::Vector, fields_of(store));
  for (Value& chain : fields_of(result)) {
    for (Value* link = &chain; *link != no_cell; link = &part(*link, Next)) {
      *link = make_object(context.heap, Kind::Vector, fields_of(*link));
    }
  }
  return result;
}

void collect(Value store, std::vector<TableEntry>& out) {
  for (Value cell : fields_of(store)) {
    for (; cell != no_cell; cell = part(cell, Next)) {
      out.push_back({part(cell, Key), part(cell, Item)});
    }
  }
}

TableEntry first(Resources& resources, Value store) {
  const std::span<Value> chains = fields_of(store);
  const auto found = std::ranges::find_if(chains, [](Value cell) { return cell != no_cell; });
  resources.charge(static_cast<std::size_t>(found - chains.begin()) / 16);
  return {part(*found, Key), part(*found, Item)};
}

bool pair_entries(const EntryPairing& pairing, Value left, Value right) {
  std::vector<const Value*> candidates;
  for (Value cell : fields_of(left)) {
    for (; cell != no_cell; cell = part(cell, Next)) {
      candidates.clear();
      Value other = chain_for(right, part(cell, Hash).as_fixnum());
      for (; other != no_cell; other = part(other, Next)) {
        pairing.resources.charge(1);
        if (part(other, Hash) == part(cell, Hash)) candidates.push_back(&part(other, Key));
      }
      if (!pairing.pair(&part(cell, Key), candidates)) return false;
    }
  }
  return true;
}

}  // namespace pupil::buckets
