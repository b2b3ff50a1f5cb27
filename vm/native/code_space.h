#pragma once

#include <cstddef>
#include <span>

#include "runtime/heap/mapping.h"

namespace pupil::native {

// The memory for one machine's native code. No page is ever both writable and executable.
class CodeSpace {
 public:
  CodeSpace();

  // The room after the code, to be written. No code may run until close() has been called.
  std::span<std::byte> open();
  // Makes so many of those bytes code. Tells whether the system allows that.
  [[nodiscard]] bool close(std::size_t bytes);

  std::size_t size() const { return size_; }
  // Drops the code that came after the space had this size.
  void truncate(std::size_t size) { size_ = size; }

 private:
  std::byte* begin() const { return reinterpret_cast<std::byte*>(memory_.begin()); }
  bool protect(std::size_t from, std::size_t to, int protection);

  Mapping memory_;
  std::size_t size_ = 0;
  std::size_t sealed_ = 0;  // the pages from here on are writable
};

}  // namespace pupil::native
