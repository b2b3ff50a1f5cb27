#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "runtime/values/function.h"
#include "vm/bytecode/program.h"
#include "vm/interpreter/threaded.h"

namespace pupil {

// A program as one machine has loaded it.
struct Unit {
  const Program* program = nullptr;
  std::vector<Threaded> code;     // as Program::code, then a prologue for each capturing function
  std::vector<Routine> routines;  // one for each function
  std::uint32_t first_constant_cell = 0;
  std::uint32_t first_function_cell = 0;
  std::vector<std::uint32_t> global_cells;
  std::vector<std::uint32_t> exports;  // a hash table of global indices plus 1
  std::size_t slices = 0;              // of fuel that have ended in its code

  // The index of the exported global with this name.
  std::optional<std::uint32_t> find_export(std::string_view name) const;
};

}  // namespace pupil
