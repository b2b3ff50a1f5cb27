#pragma once

#include <string>
#include <string_view>

#include "compiler/source/source.h"

namespace pupil::wxme {

// Joins snips into a Source. Throws Damaged if its text would pass the limit on files, as it can
// when a small file repeats a long string.
class SourceBuilder {
 public:
  struct Mark {
    std::size_t text_size;
    std::size_t embedded_count;
  };

  // Repairs bad UTF-8, and makes every line end "\n".
  void add_text(std::string_view utf8);
  // A number box is a token of its own, whatever touches it.
  void add_number(std::string_view digits);
  void add_picture(image::Picture picture);
  // Something that is an error only if the program uses it.
  void add_problem(std::string_view problem);
  // Ends the token in progress, if there is one.
  void separate();

  [[nodiscard]] Mark mark() const { return {source_.text.size(), source_.embedded.size()}; }
  void go_back(Mark mark);

  Source finish() { return std::move(source_); }

 private:
  void count(std::size_t bytes);

  Source source_;
  std::size_t added_bytes_ = 0;
  bool after_number_ = false;
  bool after_return_ = false;
};

}  // namespace pupil::wxme
