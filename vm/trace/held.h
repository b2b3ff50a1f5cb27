#pragma once

#include <utility>
#include <vector>

#include "runtime/heap/heap.h"

namespace pupil::trace {

// Roots that are taken and given back in any order.
class RootPool {
 public:
  explicit RootPool(Heap& heap) : roots_(heap) {}

 private:
  friend class Held;

  std::size_t take(Value value) {
    if (free_.empty()) return roots_.add(value);
    const std::size_t index = free_.back();
    free_.pop_back();
    roots_[index] = value;
    return index;
  }
  void give_back(std::size_t index) {
    roots_[index] = Value();
    free_.push_back(index);
  }

  Roots roots_;
  std::vector<std::size_t> free_;
};

// A value that stays good while bytecode runs, or no value.
class Held {
 public:
  Held() = default;
  Held(RootPool& pool, Value value) : pool_(&pool), index_(pool.take(value)) {}
  Held(const Held& other) : pool_(other.pool_), index_(other ? pool_->take(*other) : 0) {}
  Held(Held&& other) noexcept : pool_(std::exchange(other.pool_, nullptr)), index_(other.index_) {}
  Held& operator=(Held other) noexcept {
    std::swap(pool_, other.pool_);
    std::swap(index_, other.index_);
    return *this;
  }
  ~Held() {
    if (pool_ != nullptr) pool_->give_back(index_);
  }

  explicit operator bool() const { return pool_ != nullptr; }
  Value operator*() const { return pool_->roots_[index_]; }

 private:
  RootPool* pool_ = nullptr;
  std::size_t index_ = 0;
};

}  // namespace pupil::trace
