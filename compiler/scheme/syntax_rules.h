#pragma once

#include "compiler/scheme/budget.h"

namespace pupil::scheme {

// Each checks a macro's definition where it stands, and throws a Diagnostic if it is wrong.
//
// `transformer` is the part of `form` that should be (syntax-rules (literal ...) rule ...).
std::span<const Rule> compile_syntax_rules(Arena& arena, Scopes& scopes, Budget& budget,
                                           const Syntax& form, const Syntax& transformer);
// `form` is (define-syntax-rule pattern template).
std::span<const Rule> compile_single_rule(Arena& arena, Scopes& scopes, Budget& budget,
                                          const Syntax& form);

}  // namespace pupil::scheme
