#pragma once

#include "compiler/codegen/assembler.h"
#include "compiler/trace/table_builder.h"

namespace pupil {

// Writes the code of one twin, and records its function and its variables' registers in the tables.
void generate_twin(TableBuilder& builder, Assembler& assembler, std::uint32_t twin);

}  // namespace pupil
