#pragma once

#include "compiler/codegen/assembler.h"
#include "compiler/compilation.h"

namespace pupil {

// Gives every function of a traceable program its twin, and fills in Program::trace_tables; see
// vm/trace/tables.h. The plain functions must have been generated, without optimisation.
void add_twins(Compilation& compilation, Assembler& assembler);

}  // namespace pupil
