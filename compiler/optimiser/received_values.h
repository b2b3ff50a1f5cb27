#pragma once

#include "compiler/core_builder.h"

namespace pupil::core {

// What this call of `call-with-values` does, if both of its procedures are written in place, as
// they are for `let-values`. Neither then needs a closure. Otherwise null.
//
//   (let ((received (%receive (PRODUCER) 2 "name")))
//     (CONSUMER (vector-ref received 0) (vector-ref received 1)))
Expression* as_received_values(Arena& arena, Builder& build, const Call& call);

}  // namespace pupil::core
