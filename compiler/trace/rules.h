// Functions that the tracer runs for the steps that no source expression stands for.
#pragma once

#include "compiler/compilation.h"

namespace pupil {

// (lambda (function arguments) (apply function arguments))
const core::Lambda& make_apply_rule(Compilation& compilation);

// (lambda (keep? first rest)
//   (if (keep? first) (cons first (filter keep? rest)) (filter keep? rest)))
const core::Lambda& make_filter_rule(Compilation& compilation);

// (fun (condition element) (if condition (list element) else (list))), for `list-of`
const core::Lambda& make_sift_rule(Compilation& compilation);

}  // namespace pupil
