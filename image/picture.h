// A picture is an immutable tree of shapes that shares its parts, so building one draws nothing.
// shapes.h, text.h and compose.h make pictures; render.h and compare.h look at them.

#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>

namespace pupil::image {

struct Node;

// One counted pointer and nothing else, so a collector may move it with memcpy. The count is not
// atomic: a picture and its parts belong to one thread.
class Picture {
 public:
  // The empty picture, which is 0 by 0.
  Picture() = default;
  // Takes over a node that has just been allocated.
  explicit Picture(Node* fresh) : node_(fresh) {}
  Picture(const Picture& other) noexcept;
  Picture(Picture&& other) noexcept : node_(std::exchange(other.node_, nullptr)) {}
  Picture& operator=(Picture other) noexcept {
    std::swap(node_, other.node_);
    return *this;
  }
  ~Picture() {
    if (node_ != nullptr) release(node_);
  }

  // The box is fractional. Only the rounded sizes, whose halves go to even, reach programs.
  [[nodiscard]] double width() const;
  [[nodiscard]] double height() const;
  // How far below the top a text's letters stand. For other pictures it is the height.
  [[nodiscard]] double baseline() const;
  // These two stop at the largest integer. round_size gives any size.
  [[nodiscard]] std::int64_t rounded_width() const;
  [[nodiscard]] std::int64_t rounded_height() const;
  // The rounded sizes, as in "20×15".
  [[nodiscard]] std::string size_text() const;

  // The memory that no other picture shares. For one just made, that is what making it added.
  [[nodiscard]] std::size_t own_bytes() const;
  // Becomes the empty picture, and gives the memory that this frees.
  std::size_t clear() noexcept { return release(std::exchange(node_, nullptr)); }

  // Null for the empty picture.
  [[nodiscard]] const Node* node() const { return node_; }

 private:
  static std::size_t release(Node* node) noexcept;

  Node* node_ = nullptr;
};

// Rounds to a whole number. A half goes to even, and so does what rounding error made of a half.
double round_size(double size);

}  // namespace pupil::image
