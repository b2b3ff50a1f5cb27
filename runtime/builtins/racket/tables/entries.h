// Entries as lists, and as the arguments of a procedure.
#pragma once

#include "runtime/builtins/shared/traversal.h"
#include "runtime/tables/table.h"

namespace pupil {

enum class EntryPart : std::uint8_t { Key, Item, Both };

inline Value list_entries(Heap& heap, std::span<const TableEntry> entries, EntryPart part) {
  ListBuilder list(heap);
  for (const auto& [key, item] : entries) {
    list.add(part == EntryPart::Key    ? key
             : part == EntryPart::Item ? item
                                       : make_pair(heap, key, item));
  }
  return list.finish();
}

// Calls a procedure with each key and its value.
template <typename Kind>
Request traverse_entries(Activation& frame, std::span<const TableEntry> entries, Value procedure,
                         Value total) {
  Heap& heap = frame.context.heap;
  return traverse<Kind>(frame, procedure, total, list_entries(heap, entries, EntryPart::Key),
                        std::array{list_entries(heap, entries, EntryPart::Item)});
}

}  // namespace pupil
