#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "image/budget.h"
#include "image/error.h"

namespace pupil::image {

// One operation's account. It passes costs on to the budget, adds up the memory of the operation's
// several tables, and stops work that an unlimited budget would let run for hours.
class Meter {
 public:
  Meter(Budget& budget, std::uint64_t most_work, const char* refusal)
      : budget_(budget), work_left_(most_work), refusal_(refusal) {}

  void charge(std::uint64_t work) {
    budget_.charge(work);
    if (work > work_left_) throw Error(refusal_);
    work_left_ -= work;
  }

  void reserve(std::uint64_t bytes) { budget_.require_memory(bytes_ += bytes); }

  // Pushes an item, having asked for the memory if the stack must grow.
  template <typename Item>
  void push(std::vector<Item>& stack, Item item) {
    if (stack.size() == stack.capacity()) {
      const std::size_t more = std::max<std::size_t>(stack.size(), 12);
      reserve(more * sizeof(Item));
      stack.reserve(stack.size() + more);
    }
    stack.push_back(std::move(item));
  }

 private:
  Budget& budget_;
  std::uint64_t work_left_;
  std::uint64_t bytes_ = 0;
  const char* refusal_;
};

}  // namespace pupil::image
