// What the compiler's own loops for `map` and its kin call (compiler/optimiser/list_loops.h).
#pragma once

#include <cstddef>

namespace pupil {

class LibraryBuilder;

// A loop pays for each cell with its turn, so its other walks of the list cost little more.
inline constexpr std::size_t loop_cells_for_a_unit = 16;

void define_loop_parts(LibraryBuilder& library);

}  // namespace pupil
