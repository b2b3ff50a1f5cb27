// Which functions are copied into their callers, and the copying.
#pragma once

#include "compiler/core_builder.h"

namespace pupil::core {

// A small function that makes no closure and does not call itself.
bool is_worth_inlining(Lambda& function);

// A small function whose recursion branches. Most of its calls are then of its base case, and
// copying it into itself once does away with half of them.
bool is_worth_unrolling(Lambda& function);

// A small function that calls itself, but only in tail position.
bool is_small_loop(Lambda& function);
// A call of one, as a named `let`, which then runs in the caller's frame.
Expression* inline_loop(Arena& arena, Builder& build, const Lambda& function, const Call& call);

// A copy of any such function, with variables of its own.
Lambda& copy_function(Arena& arena, const Lambda& function);

// A copy of one node, which shares the node's sub-expressions.
Expression* copy_node(Arena& arena, const Expression& node);

}  // namespace pupil::core
