// The forms of the libraries that go with the student languages.
#pragma once

#include "compiler/scheme/keywords.h"

namespace pupil::htdp {

std::span<const scheme::Keyword> design_tags();        // spd/tags
std::span<const scheme::Keyword> abstraction_forms();  // 2htdp/abstraction
std::span<const scheme::Keyword> test_engine_forms();  // test-engine/racket-tests

}  // namespace pupil::htdp
