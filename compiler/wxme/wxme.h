// DrRacket's editor format, in which it saves any program that holds a picture or a box.

#pragma once

#include <stdexcept>
#include <string_view>

#include "compiler/source/source.h"

namespace pupil::wxme {

// A file that cannot be read. The message is a clause that names the cause.
class Damaged : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

bool is_wxme(std::string_view bytes);

// Gives a Source without a name. A picture that cannot be read spoils only itself: it is embedded
// with its problem. Throws Damaged if the file as a whole cannot be read.
Source decode(std::string_view bytes);

}  // namespace pupil::wxme
