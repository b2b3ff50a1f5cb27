#pragma once

#include <cstddef>
#include <string_view>

#include "runtime/values/value.h"

namespace pupil {

// What an error says when the machine, and not a limit, has refused memory.
inline constexpr std::string_view system_memory_message =
    "ran out of memory: the system has no more to give";

// Words mapped straight from the operating system. They start as zero, cost nothing until they are
// touched, and can grow without being copied. Failure to map is an Error of kind Memory.
class Mapping {
 public:
  explicit Mapping(std::size_t words);
  Mapping(Mapping&& other) noexcept;
  Mapping& operator=(Mapping&& other) noexcept;
  ~Mapping();

  Value* begin() const { return begin_; }
  Value* end() const { return begin_ + size_; }
  std::size_t size() const { return size_; }

  // Keeps the content, perhaps at another address.
  void resize(std::size_t words);
  // Asks for huge pages: far cheaper to touch in bulk, but wasteful for a program that needs
  // little.
  void prefer_huge_pages();

 private:
  Value* begin_;
  std::size_t size_;
};

}  // namespace pupil
