// How tables and sets are printed.
#include <array>

#include "runtime/numbers/functions.h"
#include "runtime/tables/table.h"

namespace pupil {
namespace {

// The kinds of key that have an order, in that order.
enum class Rank : std::uint8_t {
  Boolean,
  Character,
  Number,
  Symbol,
  Keyword,
  String,
  Bytes,
  Null,
  Void,
  Eof,
  None
};

Rank rank_of(Value key) {
  if (is_number(key)) return is_nan(key) ? Rank::None : Rank::Number;
  if (key.is_symbol()) return Rank::Symbol;
  if (is_text(key)) return Rank::String;
  if (key.is_character()) return Rank::Character;
  if (key.is_boolean()) return Rank::Boolean;
  if (key.is_keyword()) return Rank::Keyword;
  if (is_bytes(key)) return Rank::Bytes;
  if (key.is_null()) return Rank::Null;
  if (key.is_void()) return Rank::Void;
  return key == Value::eof() ? Rank::Eof : Rank::None;
}

// Printing may not allocate, so numbers are ordered as doubles, and then as fixnums.
bool number_precedes(Value left, Value right) {
  const auto place = [](Value n) {
    return std::pair(to_double(n), n.is_fixnum() ? n.as_fixnum() : 0);
  };
  return place(left) < place(right);
}

bool key_precedes(const SymbolTable& symbols, Value left, Value right) {
  const Rank rank = rank_of(left);
  if (rank != rank_of(right)) return rank < rank_of(right);
  switch (rank) {
    case Rank::Number: return number_precedes(left, right);
    case Rank::Symbol:
    case Rank::Keyword: return symbols.name(left) < symbols.name(right);
    case Rank::String: return text_of(left) < text_of(right);
    case Rank::Bytes: return std::ranges::lexicographical_compare(bytes_of(left), bytes_of(right));
    default: return left.bits() < right.bits();
  }
}

std::string constructor_name(TableKind kind) {
  constexpr std::array<std::string_view, 3> suffixes = {"", "eqv", "eq"};
  std::string name = !kind.is_set      ? "hash"
                     : kind.is_weak    ? "weak-set"
                     : kind.is_mutable ? "mutable-set"
                                       : "set";
  return name.append(suffixes[static_cast<std::size_t>(kind.equivalence)]);
}

void table_parts(const Context& context, Value table, std::vector<Value>& parts) {
  if (Table(table).kind().is_weak) return;
  image::Unlimited resources;
  std::vector<TableEntry> entries = Table(table).entries(resources);
  // Racket sorts them only if the keys are all of one kind, from numbers to byte strings.
  const auto differs = [&](const TableEntry& entry) {
    const Rank rank = rank_of(entry.key);
    return rank < Rank::Number || rank != rank_of(entries[0].key);
  };
  if (std::ranges::none_of(entries, differs)) try_to_order(context.symbols, entries);
  for (const auto& [key, item] : entries) parts.insert(parts.end(), {key, item});
}

Notation table_notation(const Context& context, Value table) {
  if (Table(table).kind().is_weak) return {"#<hash>", {}, Notation::Expression::Quoted};
  const std::string name = constructor_name(Table(table).kind());
  const std::string maker = !record_of(context.language).style.constructors ? ""
                            : Table(table).kind().is_mutable                ? "make-"
                                                                            : "make-immutable-";
  return {"#" + name + "(", ")", Notation::Expression::Quoted, maker + name, false, true};
}

void set_parts(const Context& /*context*/, Value set, std::vector<Value>& parts) {
  image::Unlimited resources;
  for (const TableEntry& entry : Table(set).entries(resources)) parts.push_back(entry.key);
}

Notation set_notation(const Context& /*context*/, Value set) {
  const std::string name = constructor_name(Table(set).kind());
  return {"#<" + name + ":", ">", Notation::Expression::Call, name, true};
}

constexpr StructureHooks table_hooks = {table_parts, table_notation, Table::match, hash_of_table};
constexpr StructureHooks set_hooks = {set_parts, set_notation, Table::match, hash_of_table};

}  // namespace

constinit const StructureType table_type = {"hash", nullptr, {}, false, &table_hooks};
constinit const StructureType set_type = {"set", nullptr, {}, false, &set_hooks};

void try_to_order(const SymbolTable& symbols, std::vector<TableEntry>& entries) {
  const auto has_order = [](const TableEntry& entry) { return rank_of(entry.key) != Rank::None; };
  if (!std::ranges::all_of(entries, has_order)) return;
  std::ranges::stable_sort(
      entries, [&](Value left, Value right) { return key_precedes(symbols, left, right); },
      &TableEntry::key);
}

}  // namespace pupil
