#pragma once

#include <string>

#include "image/picture.h"

namespace pupil {

// Takes each picture that a world would have shown in its window.
class Frames {
 public:
  virtual ~Frames() = default;
  virtual void add(const image::Picture& picture, std::string caption) = 0;
};

}  // namespace pupil
