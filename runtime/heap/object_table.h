#pragma once

#include <bit>
#include <vector>

#include "image/resources.h"
#include "runtime/values/value.h"

namespace pupil {

// Notes a number against each of some heap objects. It goes by their addresses, so it must not
// outlive the call of a built-in.
class ObjectTable {
 public:
  explicit ObjectTable(Resources& resources) : resources_(resources) {}

  bool empty() const { return size_ == 0; }

  // The object's number, which starts as 0. The reference is good until the next call.
  std::size_t& operator[](Value object) {
    if (2 * size_ >= entries_.size()) grow();
    Entry& entry = slot(object);
    if (entry.object != object) ++size_;
    entry.object = object;
    return entry.number;
  }

  // Null for an object that has not been noted.
  std::size_t* find(Value object) {
    if (empty()) return nullptr;
    Entry& entry = slot(object);
    return entry.object == object ? &entry.number : nullptr;
  }

 private:
  struct Entry {
    Value object;
    std::size_t number = 0;
  };

  Entry& slot(Value object) {
    constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
    const std::size_t mask = entries_.size() - 1;
    std::size_t index = object.bits() * golden_ratio >> std::countl_zero(mask);
    while (entries_[index].object != object && entries_[index].object != Value()) {
      index = (index + 1) & mask;
    }
    return entries_[index];
  }

  void grow() {
    const std::size_t capacity = entries_.empty() ? 64 : 2 * entries_.size();
    resources_.require_memory(2 * capacity * sizeof(Entry));
    std::vector<Entry> old(capacity);
    old.swap(entries_);
    for (const Entry& entry : old) {
      if (entry.object != Value()) slot(entry.object) = entry;
    }
  }

  Resources& resources_;
  std::vector<Entry> entries_;
  std::size_t size_ = 0;
};

}  // namespace pupil
