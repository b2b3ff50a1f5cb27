#pragma once

#include <optional>
#include <string>
#include <vector>

#include "image/picture.h"

namespace pupil {

// A source file, decoded.
struct Source {
  // What stands in the text for a picture or an unknown snip: U+FFFC.
  static constexpr std::string_view placeholder = "\xEF\xBF\xBC";

  struct Embedded {
    std::size_t offset = 0;  // of its placeholder
    std::optional<image::Picture> picture;
    std::string problem;  // without a picture: the error to give if the program uses it
  };

  std::string name;                // relative to the main file's folder
  std::string text;                // valid UTF-8, with "\n" line ends
  std::vector<Embedded> embedded;  // in order
};

}  // namespace pupil
