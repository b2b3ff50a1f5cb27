#include "runtime/values/hash.h"

#include <array>
#include <cmath>

#include "runtime/builtins/library.h"
#include "runtime/numbers/number.h"
#include "runtime/values/parts.h"

namespace pupil {
namespace {

template <typename Element>
std::uint32_t hash_raw(Context& context, std::span<const Element> elements) {
  context.charge(elements.size() / 8);
  std::uint64_t sum = elements.size();
  for (const Element element : elements) sum = sum * 0x100000001B3 + element;
  return mix_hash(0, sum);
}

// For a value whose parts, if it has any, are not to be looked at.
std::uint32_t hash_atom(Context& context, Value value) {
  if (value.is_builtin()) return hash_name(Library::instance().at(builtin_of(value).primary).name);
  if (is_text(value)) return hash_raw<char32_t>(context, text_of(value));
  if (is_bytes(value)) return hash_raw<std::uint8_t>(context, bytes_of(value));
  // Pictures that are built differently may draw alike.
  if (is_picture(value)) return 0;
  const StructureHooks* hooks = hooks_of(value);
  if (hooks == nullptr || hooks->match == nullptr) return eqv_hash(context, value);
  return hooks->hash != nullptr ? hooks->hash(context, value) : 0;
}

}  // namespace

std::uint32_t eq_hash(Context& context, Value value) {
  std::uint64_t word = value.bits();
  if (value.is_pointer()) {
    word = context.heap.identity_of(value);
  } else if (value.is_symbol() || value.is_keyword()) {
    word = context.symbols.hash(value);
  } else if (value.is_builtin()) {
    word = hash_name(builtin_of(value).name);
  } else if (value.is_structure_type()) {
    word = hash_name(value.as_structure_type()->name);
  } else if (value.is_small_float() && std::isnan(value.as_small_float())) {
    word = 0;
  }
  return mix_hash(0, word);
}

std::uint32_t eqv_hash(Context& context, Value value) {
  if (!value.is_object() || !is_number(value)) return eq_hash(context, value);
  const std::span<Value> words = fields_of(value);
  if (has_kind(value, Kind::Ratio)) {
    return mix_hash(eqv_hash(context, words[0]), eqv_hash(context, words[1]));
  }
  context.charge(words.size() / 8);
  std::uint32_t hash = 0;
  for (const Value word : words) hash = mix_hash(hash, word.bits());
  return hash;
}

// Goes breadth first, so that a large first element does not hide the others.
std::uint32_t equal_hash(Context& context, Value value) {
  if (!value.is_pair() && !is_compared_by_fields(value)) return hash_atom(context, value);
  std::array<std::uint64_t, 512> queue;
  std::size_t end = 0;
  queue[end++] = value.bits();
  std::uint32_t hash = 0;
  for (std::size_t next = 0; next < end; ++next) {
    value = Value::from_bits(queue[next]);
    if (!value.is_pair() && !is_compared_by_fields(value)) {
      hash = mix_hash(hash, value.is_fixnum() ? value.bits() : hash_atom(context, value));
      continue;
    }
    const std::span<Value> parts = value.is_pair() ? std::span(&value.car(), 2) : fields_of(value);
    hash = mix_hash(hash, ~parts.size());
    for (const Value part : parts.first(std::min(parts.size(), queue.size() - end))) {
      queue[end++] = part.bits();
    }
  }
  context.charge(end / 4);
  return hash;
}

}  // namespace pupil
