// Opens the forms that only group tests, so that each test stands at the top level.
#pragma once

#include <vector>

#include "compiler/compilation.h"

namespace pupil {

// The forms, with the contents of `module+ test`, `begin`, `test-suite` and the like in their
// place. A suite that has a name stays defined, without its tests.
//
// Those tests stand where the suite is defined, or with `in_order`, where it is run. Then one that
// is never run nor provided is left out, with a warning, unless the file runs none at all.
std::vector<const Syntax*> open_test_groups(Compilation& compilation, SyntaxSpan forms,
                                            bool in_order);

// Whether a suite has #:before or #:after, which mean nothing unless its tests run in order.
bool has_fixtures(SyntaxSpan forms);

}  // namespace pupil
