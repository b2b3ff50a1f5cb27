#include "runtime/tables/hashing.h"

#include "runtime/tables/table.h"
#include "runtime/unicode.h"
#include "runtime/values/hash.h"

namespace pupil {
namespace {

// Racket hashes in fixnums, which are as wide as Pupil's and wrap around.
class FixnumHash {
 public:
  explicit FixnumHash(std::int64_t start = 0) { add(start); }

  void add(std::int64_t n) { word_ += Value::fixnum(n).bits(); }
  // Adds (hash + n) × 1024, and folds the high bits down.
  void stir(std::int64_t n) {
    word_ += (word_ + Value::fixnum(n).bits()) << 10;
    word_ ^= word_ >> 6 & ~std::uint64_t{Value::tag_mask};
  }
  std::int64_t value() const { return Value::from_bits(word_).as_fixnum(); }

 private:
  std::uint64_t word_ = 0;
};

std::int64_t hash_symbol(Context& context, Value symbol) {
  const std::string_view name = context.symbols.name(symbol);
  context.charge(name.size() / 16);
  const bool is_ascii = std::ranges::all_of(name, [](char byte) { return (byte & 0x80) == 0; });
  std::uint64_t hash = 401'887'359 + (is_ascii ? name.size() : count_code_points(name));
  for (std::size_t i = 0; i < name.size();) {
    hash += is_ascii ? static_cast<char32_t>(name[i++]) : decode_utf8(name, i);
    hash += hash << 10;
    hash ^= hash >> 6;
  }
  return static_cast<std::int64_t>(hash & Value::max_fixnum);
}

std::int64_t hash_string(Context& context, std::u32string_view characters) {
  context.charge(characters.size() / 8);
  FixnumHash hash(523'658'599);
  for (const char32_t character : characters) hash.stir(character);
  return hash.value() & Value::max_fixnum;
}

std::optional<std::int64_t> hash_plain(Context& context, Value value) {
  if (value.is_fixnum()) return value.as_fixnum();
  if (value.is_symbol()) return hash_symbol(context, value);
  if (value.is_character()) return value.as_character();
  if (value.is_null()) return 212'586'786;
  if (value.is_boolean()) return value.is_false() ? 212'853'025 : 181'272'864;
  return std::nullopt;
}

// `allowance` counts down the pairs that may still be entered, so that a cycle ends.
std::int64_t hash_content(Context& context, Value value, std::size_t& allowance) {
  FixnumHash hash;
  for (; value.is_pair(); value = value.cdr()) {
    if (allowance == 0) return hash.value();
    if (--allowance % 4 == 0) context.charge(1);
    hash.add(hash_content(context, value.car(), allowance));
    hash.stir(1);
  }
  if (const std::optional<std::int64_t> plain = hash_plain(context, value)) {
    hash.add(*plain);
  } else {
    hash.add(is_text(value) ? hash_string(context, text_of(value)) : equal_hash(context, value));
  }
  return hash.value();
}

// Counts how deeply tables lie within one another on the C++ stack.
class Nesting {
 public:
  explicit Nesting(std::size_t& depth) : depth_(++depth) {}
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;
  ~Nesting() { --depth_; }

 private:
  std::size_t& depth_;
};

bool same_key(Resources& resources, Equivalence equivalence, Value left, Value right) {
  if (left == right) return true;
  if (equivalence == Equivalence::Eq) return false;
  if (both_not_a_number(left, right)) return true;
  if (equivalence == Equivalence::Eqv) {
    return left.is_object() && right.is_object() && same_heap_number(resources, left, right);
  }
  constexpr std::size_t deepest = 200;
  thread_local std::size_t depth = 0;
  const Nesting nesting(depth);
  if (depth > deepest) throw Error(ErrorKind::Memory, "tables are nested too deeply to compare");
  return same_structure(resources, left, right);
}

}  // namespace

std::int64_t hash_of(Context& context, Equivalence equivalence, Value value) {
  if (const std::optional<std::int64_t> plain = hash_plain(context, value)) return *plain;
  if (equivalence == Equivalence::Eq) return eq_hash(context, value);
  if (equivalence == Equivalence::Eqv) return eqv_hash(context, value);
  std::size_t allowance = 511;
  return hash_content(context, value, allowance);
}

// A table may hold itself, so only the outer two count for more than their sizes.
std::uint32_t hash_of_table(Context& context, Value table) {
  thread_local std::size_t depth = 0;
  const Nesting nesting(depth);
  std::uint32_t sum = mix_hash(0, Table(table).size());
  if (depth > 2) return sum;
  for (const auto& [key, item] : Table(table).entries(context)) {
    const std::int64_t key_hash = hash_of(context, Table(table).kind().equivalence, key);
    sum += mix_hash(equal_hash(context, item), static_cast<std::uint64_t>(key_hash));
  }
  return sum;
}

bool EntryPairing::pair(const Value* entry, std::span<const Value* const> candidates) const {
  const bool defers = candidates.size() == 1 && equivalence == Equivalence::Equal;
  for (const Value* candidate : candidates) {
    resources.charge(1);
    if (!defers && !same_key(resources, equivalence, *entry, *candidate)) continue;
    if (defers) pairs.insert(pairs.end(), {*entry, *candidate});
    pairs.insert(pairs.end(), {entry[1], candidate[1]});
    return true;
  }
  return false;
}

}  // namespace pupil
