#pragma once

#include "compiler/names.h"

namespace pupil::modules {

// A name that one module offers to another, and what it means to their front end.
template <typename Meaning>
struct Export {
  Name* name;
  Meaning meaning;
  bool is_from_library = false;
};

}  // namespace pupil::modules
