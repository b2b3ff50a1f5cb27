#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "runtime/heap/heap.h"

namespace pupil {

struct StructureType;

// The structure types that a machine's programs define. Like symbols, they count against its memory
// and are never collected.
//
// Equal definitions give one type. A suite and a submission that both require a file each hold a
// compiled copy of it, and this is how they agree on its structures.
class TypeTable {
 public:
  struct Definition {
    std::string name;
    const StructureType* parent = nullptr;
    std::vector<std::string> fields;
    bool is_transparent = false;
    std::int64_t repetition = 0;  // how many such definitions came before it in its program

    bool operator<(const Definition& other) const;
  };

  explicit TypeTable(Heap& heap);
  ~TypeTable();

  const StructureType& intern(Definition definition);

  std::size_t size() const { return order_.size(); }
  // Forgets the newest types.
  void truncate(std::size_t size);

 private:
  struct Entry;
  using Entries = std::map<Definition, std::unique_ptr<Entry>>;

  Heap& heap_;
  Entries entries_;
  std::vector<Entries::iterator> order_;
};

}  // namespace pupil
