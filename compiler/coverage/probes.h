// Coverage. A region is code that runs from its start to its end, unless something fails: the body
// of a function, or one branch of a choice. Each region gets a hidden global, its probe, and starts
// by setting it. So the machine knows nothing of coverage, and other programs pay nothing.
#pragma once

#include <vector>

#include "compiler/compilation.h"

namespace pupil {

struct Region {
  std::uint32_t probe = 0;  // a global's index
  std::size_t form = 0;     // the index of the top-level form that it is in
  // Where its expressions were written. What a macro or a derived form adds has the place of the
  // whole use, so one place may be in several regions.
  std::vector<const Syntax*> places = {};
  std::vector<std::uint32_t> globals = {};  // that it refers to
};

// Drops the `step` forms, and adds the probes to the others.
std::vector<Region> add_probes(Compilation& compilation);

}  // namespace pupil
