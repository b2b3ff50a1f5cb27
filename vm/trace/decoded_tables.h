#pragma once

#include <map>

#include "vm/trace/tables.h"

namespace pupil::trace {

// Each program's trace tables, decoded when they are first wanted. They hold nothing of a
// machine's, so they can serve many tracers.
class DecodedTables {
 public:
  // Throws BytecodeError.
  const Tables& of(const Program& program) {
    auto found = tables_.find(&program);
    if (found == tables_.end()) found = tables_.emplace(&program, decode_tables(program)).first;
    return found->second;
  }
  // For a program that is about to change or to go.
  void forget(const Program& program) { tables_.erase(&program); }

 private:
  std::map<const Program*, Tables> tables_;
};

}  // namespace pupil::trace
