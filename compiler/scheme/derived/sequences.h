#pragma once

#include "compiler/scheme/derived/rewriter.h"

namespace pupil::scheme {

// The pieces of a loop that goes through some sequences in step.
struct LoopPieces {
  Forms setup;      // bindings made before the loop, in turn
  Forms positions;  // the loop's own variables, with their first values
  Forms cells;      // bindings made at the start of each turn
  Forms tests;      // all are true if there is another turn
  Forms elements;   // the program's variables, as clauses of `let-values`
  Forms advances;   // the next value of each position
};

// Adds a clause [name sequence] or [(name ...) sequence]. A call such as (in-range 10) is written
// out, and so makes no object. Throws a Diagnostic.
void add_sequence(Rewriter& rewriter, const Syntax& clause, LoopPieces& loop);

}  // namespace pupil::scheme
