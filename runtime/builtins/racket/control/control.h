// The built-ins behind structures, exceptions, parameters, prompts and keyword arguments.
#pragma once

#include "runtime/builtins/library_builder.h"

namespace pupil {

void define_structure_support(LibraryBuilder& library);
void define_mutable_pairs(LibraryBuilder& library);
void define_exceptions(LibraryBuilder& library);
void define_parameters(LibraryBuilder& library);
void define_parameter_maker(LibraryBuilder& library);
void define_prompts(LibraryBuilder& library);
void define_keywords(LibraryBuilder& library);

inline void define_racket_control(LibraryBuilder& library) {
  define_structure_support(library);
  define_exceptions(library);
  define_parameters(library);
  define_prompts(library);
  define_keywords(library);
}

// A parameter with this value, and a procedure that checks each new one, or #false.
Value make_parameter(Context& context, Value value, Value guard);

}  // namespace pupil
