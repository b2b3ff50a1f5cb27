#pragma once

#include <string>
#include <string_view>

#include "runtime/language/language.h"

namespace pupil {

// Gathers typed lines until they end outside every form, text and comment.
class TypedInput {
 public:
  explicit TypedInput(Language language) : language_(language) {}

  // Returns whether the input is now complete. A spare closing bracket completes it too.
  bool add_line(std::string_view line);

  bool empty() const { return text_.empty(); }
  // Gives the lines, and starts afresh.
  std::string take();

 private:
  Language language_;
  std::string text_;
  std::size_t scanned_ = 0;  // up to the start of a token, so that no line is scanned twice
  std::size_t depth_ = 0;
  bool awaits_datum_ = false;
};

}  // namespace pupil
