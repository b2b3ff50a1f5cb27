#pragma once

#include <stdexcept>

namespace pupil::image {

// Damaged picture data, or a picture past a limit. The message is a clause fit to show to a user.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace pupil::image
