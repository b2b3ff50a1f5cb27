#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runtime/heap/heap.h"

namespace pupil {

// The names of a machine's symbols, which count against its memory and are never collected.
class SymbolTable {
 public:
  explicit SymbolTable(Heap& heap) : heap_(heap) {}

  Value intern(std::string_view name);
  // A symbol that differs from every other, whatever its name.
  Value make_unique(std::string_view name);
  // These two also take a keyword. The name is UTF-8, and valid until the next symbol is made.
  std::string_view name(Value symbol) const;
  std::uint32_t hash(Value symbol) const { return symbols_[symbol.symbol_index()].hash; }

  std::size_t size() const { return symbols_.size(); }
  // Forgets the newest symbols.
  void truncate(std::size_t size);

 private:
  static constexpr std::uint32_t none = ~std::uint32_t{0};

  struct Symbol {
    std::size_t begin;
    std::size_t length;
    std::uint32_t older;      // the next symbol in its bucket
    std::uint32_t hash : 31;  // of its name
    bool interned : 1;
  };

  Value add(std::string_view name, bool interned);
  std::uint32_t& bucket(std::string_view name);
  void link(std::uint32_t index);

  Heap& heap_;
  std::string names_;
  std::vector<Symbol> symbols_;
  std::vector<std::uint32_t> buckets_ = std::vector<std::uint32_t>(64, none);
};

}  // namespace pupil
