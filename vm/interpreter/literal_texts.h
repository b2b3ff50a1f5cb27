#pragma once

#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "runtime/unicode.h"

namespace pupil {

// The string literals of the programs that a machine has loaded, where equal ones are one object.
class LiteralTexts {
 public:
  Value intern(Heap& heap, std::string_view spelling) {
    std::string key(spelling);
    if (const auto known = indices_.find(key); known != indices_.end())
      return texts_[known->second];
    texts_.push_back(make_text(heap, spelling));
    indices_.emplace(std::move(key), texts_.size() - 1);
    return texts_.back();
  }

  // For the collector.
  std::span<Value> values() { return texts_; }

  void checkpoint() { saved_ = texts_; }
  void restore() {
    if (texts_.size() > saved_.size()) {
      std::erase_if(indices_, [&](const auto& entry) { return entry.second >= saved_.size(); });
    }
    texts_ = saved_;
  }
  void reset() {
    if (!texts_.empty()) *this = {};
  }

 private:
  std::unordered_map<std::string, std::size_t> indices_;
  std::vector<Value> texts_;
  std::vector<Value> saved_;
};

}  // namespace pupil
