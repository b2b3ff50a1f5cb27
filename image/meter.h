#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "image/error.h"
#include "image/resources.h"

namespace pupil::image {

// One operation's account. It passes costs on to the resources, adds up the memory of the
// operation's several tables, and stops work that unlimited resources would let run for hours.
class Meter {
 public:
  Meter(Resources& resources, std::uint64_t most_work, const char* refusal)
      : resources_(resources), work_left_(most_work), refusal_(refusal) {}

  void charge(std::uint64_t work) {
    resources_.charge(work);
    if (work > work_left_) throw Error(refusal_);
    work_left_ -= work;
  }

  void reserve(std::uint64_t bytes) { resources_.require_memory(bytes_ += bytes); }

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
  Resources& resources_;
  std::uint64_t work_left_;
  std::uint64_t bytes_ = 0;
  const char* refusal_;
};

}  // namespace pupil::image
