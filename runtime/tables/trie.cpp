#include "runtime/tables/trie.h"

#include <array>
#include <bit>

namespace pupil::trie {
namespace {

constexpr int level_bits = 4;
constexpr int hash_bits = 60;
constexpr int child_map_shift = 16;

using Map = std::uint32_t;

Map bit_for(std::int64_t hash, int shift) { return Map{1} << (hash >> shift & 15); }

// The portable std::popcount is a library call unless the build names a newer processor.
std::size_t count_bits(Map map) {
  static constexpr auto counts = [] {
    std::array<std::uint8_t, 256> table{};
    for (unsigned i = 0; i < table.size(); ++i) {
      table[i] = static_cast<std::uint8_t>(std::popcount(i));
    }
    return table;
  }();
  return std::size_t{counts[map & 0xFF]} + counts[map >> 8 & 0xFF];
}

struct Node {
  explicit Node(Value value)
      : fields(fields_of(value)), maps(static_cast<Map>(fields[0].as_fixnum())) {}

  bool has_entry(Map bit) const { return (maps & bit) != 0; }
  bool has_child(Map bit) const { return (maps >> child_map_shift & bit) != 0; }
  std::size_t children_begin() const { return fields.size() - count_bits(maps >> child_map_shift); }
  std::size_t entry_index(Map bit) const { return 1 + 2 * count_bits(maps & (bit - 1)); }
  std::size_t child_index(Map bit) const {
    return fields.size() - count_bits(maps >> child_map_shift & ~(bit - 1));
  }
  bool is_lone_entry() const { return fields.size() == 3 && children_begin() == 3; }

  // Among colliding entries; the size of the node if it is absent.
  std::size_t search(const HashedKey& key) const {
    std::size_t index = 1;
    for (; index < fields.size() && !key.matches(fields[index]); index += 2) key.context.charge(1);
    return index;
  }

  // A copy with new maps, in which `inserted` replaces `dropped` fields from an index.
  Value spliced(Heap& heap, Map new_maps, std::size_t index, std::size_t dropped,
                std::initializer_list<Value> inserted) const {
    const Value node =
        allocate_object(heap, Kind::Vector, fields.size() - dropped + inserted.size());
    Value* next = std::copy_n(fields.data(), index, payload_of(node));
    for (const Value field : inserted) *next++ = field;
    std::ranges::copy(fields.subspan(index + dropped), next);
    *payload_of(node) = Value::fixnum(new_maps);
    return node;
  }

  std::span<const Value> fields;
  Map maps;
};

Map both_maps(Map bit) { return bit | bit << child_map_shift; }

// The node for two entries whose hashes agree below `shift`.
Value join(const HashedKey& left, Value left_item, const HashedKey& right, Value right_item,
           int shift) {
  Heap& heap = left.context.heap;
  Map maps = 0;
  if (shift < hash_bits) {
    const Map left_bit = bit_for(left.hash, shift);
    const Map right_bit = bit_for(right.hash, shift);
    if (left_bit > right_bit) return join(right, right_item, left, left_item, shift);
    if (left_bit == right_bit) {
      const Value child = join(left, left_item, right, right_item, shift + level_bits);
      return make_object(heap, Kind::Vector, {Value::fixnum(left_bit << child_map_shift), child});
    }
    maps = left_bit | right_bit;
  }
  return make_object(heap, Kind::Vector,
                     {Value::fixnum(maps), left.key, left_item, right.key, right_item});
}

Insertion insert_below(Value value, const HashedKey& key, Value item, int shift) {
  Heap& heap = key.context.heap;
  key.context.charge(2);
  const Node node(value);
  const auto replace = [&](std::size_t index) -> Insertion {
    if (node.fields[index + 1] == item) return {value, false};
    return {node.spliced(heap, node.maps, index, 2, {key.key, item}), false};
  };
  if (shift >= hash_bits) {
    const std::size_t index = node.search(key);
    if (index < node.fields.size()) return replace(index);
    return {node.spliced(heap, 0, index, 0, {key.key, item}), true};
  }

  const Map bit = bit_for(key.hash, shift);
  if (node.has_child(bit)) {
    const std::size_t index = node.child_index(bit);
    const Insertion below = insert_below(node.fields[index], key, item, shift + level_bits);
    if (below.node == node.fields[index]) return {value, false};
    return {node.spliced(heap, node.maps, index, 1, {below.node}), below.is_new};
  }
  const std::size_t index = node.entry_index(bit);
  if (!node.has_entry(bit)) {
    return {node.spliced(heap, node.maps | bit, index, 0, {key.key, item}), true};
  }
  if (key.matches(node.fields[index])) return replace(index);

  const HashedKey other(key.context, key.equivalence, node.fields[index]);
  const Value child = join(other, node.fields[index + 1], key, item, shift + level_bits);
  const Value result = node.spliced(heap, node.maps ^ both_maps(bit), index, 2, {child});
  Value* fields = payload_of(result);
  std::rotate(fields + index, fields + index + 1, fields + node.child_index(bit) - 1);
  return {result, true};
}

Value erase_below(Value value, const HashedKey& key, int shift) {
  Heap& heap = key.context.heap;
  key.context.charge(2);
  const Node node(value);
  if (shift >= hash_bits) {
    const std::size_t index = node.search(key);
    return index < node.fields.size() ? node.spliced(heap, 0, index, 2, {}) : value;
  }

  const Map bit = bit_for(key.hash, shift);
  const std::size_t entry = node.entry_index(bit);
  if (!node.has_child(bit)) {
    if (!node.has_entry(bit) || !key.matches(node.fields[entry])) return value;
    return node.spliced(heap, node.maps ^ bit, entry, 2, {});
  }
  const std::size_t index = node.child_index(bit);
  const Value child = erase_below(node.fields[index], key, shift + level_bits);
  if (child == node.fields[index]) return value;
  const Node below(child);
  if (!below.is_lone_entry()) return node.spliced(heap, node.maps, index, 1, {child});

  const Value result =
      node.spliced(heap, node.maps ^ both_maps(bit), index, 1, {below.fields[1], below.fields[2]});
  Value* fields = payload_of(result);
  std::rotate(fields + entry, fields + index, fields + index + 2);
  return result;
}

}  // namespace

Value make(Heap& heap) { return make_object(heap, Kind::Vector, {Value::fixnum(0)}); }

const Value* find(Value root, const HashedKey& key) {
  Node node(root);
  for (int shift = 0; shift < hash_bits; shift += level_bits) {
    const Map bit = bit_for(key.hash, shift);
    if (!node.has_child(bit)) {
      if (!node.has_entry(bit)) return nullptr;
      const Value* entry = &node.fields[node.entry_index(bit)];
      return key.matches(*entry) ? entry : nullptr;
    }
    node = Node(node.fields[node.child_index(bit)]);
  }
  const std::size_t index = node.search(key);
  return index < node.fields.size() ? &node.fields[index] : nullptr;
}

Insertion insert(Value root, const HashedKey& key, Value item) {
  return insert_below(root, key, item, 0);
}

Value erase(Value root, const HashedKey& key) { return erase_below(root, key, 0); }

void collect(Value root, EntryOrder order, std::vector<TableEntry>& out) {
  const Node node(root);
  const auto collect_children = [&] {
    for (const Value child : node.fields.subspan(node.children_begin())) collect(child, order, out);
  };
  if (order == EntryOrder::Map) collect_children();
  for (std::size_t i = 1; i < node.children_begin(); i += 2) {
    out.push_back({node.fields[i], node.fields[i + 1]});
  }
  if (order == EntryOrder::Loop) collect_children();
}

TableEntry first(Value root) {
  const Node node(root);
  if (node.children_begin() == 1) return first(node.fields[1]);
  return {node.fields[1], node.fields[2]};
}

bool pair_entries(const EntryPairing& pairing, Value left, Value right) {
  if (left == right) return true;
  const Node a(left);
  const Node b(right);
  if (a.maps != b.maps || a.fields.size() != b.fields.size()) return false;
  std::vector<const Value*> colliding;
  for (std::size_t i = 1; a.maps == 0 && i < b.fields.size(); i += 2) {
    colliding.push_back(&b.fields[i]);
  }
  for (std::size_t i = 1; i < a.children_begin(); i += 2) {
    const Value* twin = &b.fields[i];
    if (!pairing.pair(&a.fields[i], a.maps == 0 ? std::span(colliding) : std::span(&twin, 1))) {
      return false;
    }
  }
  for (std::size_t i = a.children_begin(); i < a.fields.size(); ++i) {
    if (!pair_entries(pairing, a.fields[i], b.fields[i])) return false;
  }
  return true;
}

}  // namespace pupil::trie
