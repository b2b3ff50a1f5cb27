#include "runtime/values/symbol_table.h"

#include <utility>

#include "runtime/builtins/library.h"

namespace pupil {

Value SymbolTable::intern(std::string_view name) {
  for (std::uint32_t index = bucket(name); index != none; index = symbols_[index].older) {
    if (this->name(Value::symbol(index)) == name) return Value::symbol(index);
  }
  return add(name, true);
}

Value SymbolTable::make_unique(std::string_view name) { return add(name, false); }

std::string_view SymbolTable::name(Value symbol) const {
  const Symbol& entry = symbols_[symbol.symbol_index()];
  return std::string_view(names_).substr(entry.begin, entry.length);
}

// The newest symbol is always first in its bucket.
void SymbolTable::truncate(std::size_t size) {
  for (; symbols_.size() > size; symbols_.pop_back()) {
    const Symbol& newest = symbols_.back();
    if (newest.interned) bucket(std::string_view(names_).substr(newest.begin)) = newest.older;
    names_.resize(newest.begin);
  }
}

Value SymbolTable::add(std::string_view name, bool interned) {
  heap_.charge(sizeof(Symbol) + name.size());
  const auto index = static_cast<std::uint32_t>(symbols_.size());
  symbols_.push_back({names_.size(), name.size(), none, hash_name(name) & 0x7FFFFFFF, interned});
  names_ += name;
  if (symbols_.size() > buckets_.size()) {
    buckets_.assign(buckets_.size() * 4, none);
    for (std::uint32_t older = 0; older < index; ++older) link(older);
  }
  link(index);
  return Value::symbol(index);
}

std::uint32_t& SymbolTable::bucket(std::string_view name) {
  return buckets_[hash_name(name) & (buckets_.size() - 1)];
}

void SymbolTable::link(std::uint32_t index) {
  if (!symbols_[index].interned) return;
  symbols_[index].older = std::exchange(bucket(name(Value::symbol(index))), index);
}

}  // namespace pupil
