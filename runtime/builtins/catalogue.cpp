#include "runtime/builtins/catalogue.h"

#include "runtime/builtins/library_builder.h"

namespace pupil {

// The manual lists each language's sections in this order.
void define_builtins(LibraryBuilder& library) {
  // CSC104.
  define_csc104_values(library);
  define_csc104_numbers(library);
  define_csc104_texts(library);
  define_csc104_lists(library);
  define_csc104_functions(library);
  define_pictures(library);
  define_pixels(library);
  define_colours(library);

  // Scheme and Dan Scheme.
  define_scheme_values(library);
  define_scheme_arithmetic(library);
  define_scheme_mathematics(library);
  define_scheme_pairs(library);
  define_scheme_lists(library);
  define_scheme_searching(library);
  define_scheme_higher_order(library);
  define_scheme_characters(library);
  define_scheme_strings(library);
  define_scheme_vectors(library);
  define_scheme_streams(library);
  define_scheme_output(library);
  define_control(library);

  // What only front ends and the grader call.
  define_composition(library);
  define_csc104_forms(library);
  define_scheme_forms(library);
}

}  // namespace pupil
