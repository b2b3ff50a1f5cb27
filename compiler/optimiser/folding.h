// Constant folding. It does only what is cheap and cannot fail, and leaves the rest to run.
#pragma once

#include "compiler/core_builder.h"

namespace pupil::core {

// Each takes a node whose parts are folded already, and gives that node or a simpler one.
Expression* fold_call(Builder& build, Call& call);
Expression* fold_conditional(Builder& build, Conditional& conditional);

}  // namespace pupil::core
