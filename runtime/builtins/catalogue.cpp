#include "runtime/builtins/catalogue.h"

#include "runtime/library_builder.h"

namespace pupil {

// The manual lists each language's sections in this order.
void define_builtins([[maybe_unused]] LibraryBuilder& library) {
  // CSC104.
  define_pictures(library);
  define_pixels(library);
  define_colours(library);

  // Scheme and Dan Scheme.
  define_control(library);

  // What only front ends and the grader call.
  define_csc104_forms(library);
  define_scheme_forms(library);
}

}  // namespace pupil
