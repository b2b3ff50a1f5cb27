#pragma once

#include <deque>
#include <string>
#include <unordered_set>

#include "compiler/source/source.h"
#include "vm/bytecode/program.h"

namespace pupil {

// Finds the program's definitions whose names appear in some steps.
class DefinitionsInUse {
 public:
  // Both must outlive it.
  DefinitionsInUse(const Program& program, const std::deque<Source>& sources)
      : program_(program), sources_(sources) {}

  void note_names_in(std::string_view term);
  // A listing of each, in the program's order.
  std::string html() const;

 private:
  const Program& program_;
  const std::deque<Source>& sources_;
  std::unordered_set<std::string> names_;
};

}  // namespace pupil
