#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <memory>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

namespace pupil {

// Memory for the trees of one compilation: handed out by bumping a pointer, and freed all at once.
// No destructor runs, so only trivially destructible types live here.
class Arena {
 public:
  template <typename Type, typename... Arguments>
  Type* make(Arguments&&... arguments) {
    return new (allocate<Type>(1)) Type{std::forward<Arguments>(arguments)...};
  }

  template <typename Type>
  std::span<Type> array(std::size_t size) {
    Type* items = allocate<Type>(size);
    std::uninitialized_value_construct_n(items, size);
    return {items, size};
  }

  template <typename Type>
  std::span<Type> copy(const Type* items, std::size_t size) {
    Type* copies = allocate<Type>(size);
    std::uninitialized_copy_n(items, size, copies);
    return {copies, size};
  }
  template <typename Type>
  std::span<Type> copy(const std::vector<Type>& items) {
    return copy(items.data(), items.size());
  }
  template <typename Type>
  std::span<Type> copy(std::initializer_list<Type> items) {
    return copy(items.begin(), items.size());
  }
  std::string_view copy(std::string_view text) {
    return {copy(text.data(), text.size()).data(), text.size()};
  }

  // How much has been handed out, roughly, for limits on expansion.
  std::size_t bytes() const { return reserved_ - static_cast<std::size_t>(end_ - next_); }

 private:
  static constexpr std::size_t alignment = 8;

  template <typename Type>
  Type* allocate(std::size_t count) {
    static_assert(std::is_trivially_destructible_v<Type> && alignof(Type) <= alignment);
    // NOLINTNEXTLINE(bugprone-sizeof-expression): arrays of pointers live here too.
    const std::size_t bytes = (count * sizeof(Type) + alignment - 1) & ~(alignment - 1);
    if (bytes > static_cast<std::size_t>(end_ - next_)) [[unlikely]] {
      add_block(bytes);
    }
    void* memory = next_;
    next_ += bytes;
    return static_cast<Type*>(memory);
  }

  void add_block(std::size_t bytes);

  std::byte* next_ = nullptr;
  std::byte* end_ = nullptr;
  std::size_t reserved_ = 0;
  std::vector<std::unique_ptr<std::byte[]>> blocks_;
};

}  // namespace pupil
