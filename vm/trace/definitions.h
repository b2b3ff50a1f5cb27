#pragma once

#include <optional>

#include "vm/machine.h"

namespace pupil::trace {

// Runs a top-level form only for what later expressions may depend on, with at most this much fuel.
// So it skips assertions, checks and `step` forms, and CSC104's expressions, which change nothing.
std::optional<Error> run_for_definitions(Machine& machine, const Unit& unit, const Form& form,
                                         std::uint64_t fuel);

}  // namespace pupil::trace
