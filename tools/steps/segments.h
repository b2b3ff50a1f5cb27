#pragma once

#include <string_view>
#include <vector>

#include "vm/trace/step.h"

namespace pupil {

// A stretch of a step's text that looks the same throughout.
struct Segment {
  std::string_view text;
  bool is_next = false;
  bool is_changed = false;
  const image::Picture* picture = nullptr;  // if the text is its stand-in
};

// All of the step's text, in order. A line break, with the indentation after it, is a segment of
// its own and is never marked.
std::vector<Segment> segments_of(const trace::Step& step);

}  // namespace pupil
