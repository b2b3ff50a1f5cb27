// A precise, generational, copying collector.
//
// A minor collection moves what lives in the nursery to the old space. Its roots are the machine's,
// the old fields that Heap::store remembered, and objects that were allocated old. A full
// collection copies both generations into other blocks. Either way the copies are themselves the
// queue of work, as in Cheney's algorithm, so no structure is too deep.
#pragma once

#include <span>
#include <vector>

#include "runtime/heap/heap.h"

namespace pupil {

// One collection: make it, visit each root exactly once, and finish.
class Collector {
 public:
  // It is a full collection if `full` says so or the heap has grown enough.
  Collector(Heap& heap, bool full);

  bool is_full() const { return full_; }
  void visit(std::span<Value> roots);
  void visit(Value& root) { visit({&root, 1}); }
  // Tells whether what remains is within the heap's limit.
  [[nodiscard]] bool finish();

 private:
  template <bool Full>
  void forward(Value& field);
  template <bool Full>
  void scan_copies();
  void sweep_pictures();
  void resize_nursery();

  Heap& heap_;
  bool full_;
  std::size_t root_words_ = 0;
  std::vector<OldSpace::Block> from_space_;
};

}  // namespace pupil
