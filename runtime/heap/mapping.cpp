#include "runtime/heap/mapping.h"

#include <sys/mman.h>

#include <utility>

#include "runtime/error.h"

namespace pupil {
namespace {

Value* checked(void* address) {
  if (address == MAP_FAILED) {
    throw Error(ErrorKind::Memory, std::string(system_memory_message));
  }
  return static_cast<Value*>(address);
}

}  // namespace

Mapping::Mapping(std::size_t words)
    : begin_(checked(mmap(nullptr, words * sizeof(Value), PROT_READ | PROT_WRITE,
                          MAP_PRIVATE | MAP_ANONYMOUS, -1, 0))),
      size_(words) {}

Mapping::Mapping(Mapping&& other) noexcept
    : begin_(std::exchange(other.begin_, nullptr)), size_(std::exchange(other.size_, 0)) {}

Mapping& Mapping::operator=(Mapping&& other) noexcept {
  std::swap(begin_, other.begin_);
  std::swap(size_, other.size_);
  return *this;
}

Mapping::~Mapping() {
  if (begin_ != nullptr) munmap(begin_, size_ * sizeof(Value));
}

void Mapping::resize(std::size_t words) {
  begin_ = checked(mremap(begin_, size_ * sizeof(Value), words * sizeof(Value), MREMAP_MAYMOVE));
  size_ = words;
}

void Mapping::prefer_huge_pages() { madvise(begin_, size_ * sizeof(Value), MADV_HUGEPAGE); }

}  // namespace pupil
