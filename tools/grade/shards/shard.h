// Dividing a class among machines.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace pupil {

// One of `count` runs of neighbours in the class sorted by id. Every machine sorts alike, so they
// agree on the division without talking, and merging is concatenation.
struct Shard {
  uint64_t index = 0;
  uint64_t count = 1;

  size_t begin(size_t class_size) const { return class_size * index / count; }
  size_t end(size_t class_size) const { return class_size * (index + 1) / count; }
  size_t size(size_t class_size) const { return end(class_size) - begin(class_size); }

  // "2-of-8", for the names of files.
  std::string name() const { return std::to_string(index) + "-of-" + std::to_string(count); }
};

// Gives a variable's value, or null.
using Environment = std::function<const char*(const char*)>;

// Parses "I/N", "auto" or "auto/N". Throws GradeError.
Shard parse_shard(std::string_view text, const Environment& environment);

}  // namespace pupil
