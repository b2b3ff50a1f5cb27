#include "vm/native/code_space.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>

#include "vm/native/limits.h"

namespace pupil::native {
namespace {

constexpr std::size_t code_alignment = 64;

std::size_t round_up(std::size_t size, std::size_t unit) { return (size + unit - 1) / unit * unit; }
std::size_t page_size() { return static_cast<std::size_t>(sysconf(_SC_PAGESIZE)); }
std::size_t start_of_page(std::size_t offset) { return offset - offset % page_size(); }

}  // namespace

CodeSpace::CodeSpace() : memory_(limits::native_code / sizeof(Value)) {}

std::span<std::byte> CodeSpace::open() {
  if (!protect(start_of_page(size_), sealed_, PROT_READ | PROT_WRITE)) return {begin(), 0};
  sealed_ = start_of_page(size_);
  return {begin() + size_, limits::native_code - size_};
}

bool CodeSpace::close(std::size_t bytes) {
  size_ = round_up(size_ + bytes, code_alignment);
  const std::size_t end = round_up(size_, page_size());
  if (!protect(sealed_, end, PROT_READ | PROT_EXEC)) return false;
  sealed_ = std::max(sealed_, end);
  return true;
}

bool CodeSpace::protect(std::size_t from, std::size_t to, int protection) {
  return from >= to || mprotect(begin() + from, to - from, protection) == 0;
}

}  // namespace pupil::native
