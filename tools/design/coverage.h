// Which expressions a program's own assertions reach.
//
// What runs during an assertion or a check counts. So does what runs to make a top-level value that
// they use. An expression whose value is only printed does not.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "compiler/compilation.h"
#include "vm/machine.h"

namespace pupil {

struct Coverage {
  // An expression in a definition, and not within a larger one that is unreached too.
  struct Unreached {
    std::string definition;
    Position position;
    std::uint32_t begin = 0;  // its bytes in its source
    std::uint32_t end = 0;
  };

  std::vector<Unreached> unreached;  // in the order of the files, and of their text
  std::deque<Source> sources;
  bool has_assertions = false;
  std::string gap;  // the first message of the program's that admits something Pupil lacks

  // Its first line, shortened.
  std::string excerpt(const Unreached& expression) const;
};

// Compiles and runs the program, and goes on after any error. Each form and assertion gets `fuel`;
// the machine's other limits and its output are the caller's. Throws InputError as compile() does.
Coverage measure_coverage(Machine& machine, std::string name, std::string bytes,
                          CompileOptions options, std::uint64_t fuel);

}  // namespace pupil
