#pragma once

#include <string>
#include <vector>

#include "image/picture.h"

namespace pupil {

// UTF-8 text with pictures in it. The text is complete by itself: each picture has a stand-in such
// as `#<image 20×15>`, which a viewer that can draw replaces.
struct RichText {
  struct Inset {
    std::size_t begin;  // the bytes of the stand-in
    std::size_t end;
    image::Picture picture;
  };

  struct Range {
    std::size_t begin;
    std::size_t end;
  };

  void append(const RichText& other) {
    for (const Inset& inset : other.pictures) {
      pictures.push_back({text.size() + inset.begin, text.size() + inset.end, inset.picture});
    }
    for (const Range range : other.underlined) {
      underlined.push_back({text.size() + range.begin, text.size() + range.end});
    }
    text += other.text;
  }

  std::string text;
  std::vector<Inset> pictures;
  std::vector<Range> underlined = {};  // for a page; in order, and none starts or ends in a picture
};

// Where a program's output goes.
class Output {
 public:
  virtual ~Output() = default;
  virtual void write(std::string_view text) = 0;
  virtual void write_rich(const RichText& text) { write(text.text); }
};

}  // namespace pupil
