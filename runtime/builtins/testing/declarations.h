#pragma once

#include "runtime/builtins/library_builder.h"

namespace pupil::testing {

// The commonest checks and what runs them come with Scheme's built-ins, and the rest with Racket's.
void define_checks(LibraryBuilder& library, Vocabulary vocabulary);
void define_run_tests(LibraryBuilder& library);
void define_cases(LibraryBuilder& library);
void define_pauses(LibraryBuilder& library);
void define_rest_of_rackunit(LibraryBuilder& library);

// What SRFI 64's forms call is among Racket's built-ins, where the compiler looks for it.
void define_srfi64_forms(LibraryBuilder& library);
void define_srfi64(LibraryBuilder& library);

}  // namespace pupil::testing
