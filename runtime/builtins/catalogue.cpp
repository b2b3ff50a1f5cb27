#include "runtime/builtins/catalogue.h"

#include "runtime/builtins/library_builder.h"
#include "runtime/builtins/loops/loops.h"
#include "runtime/builtins/racket/catalogue.h"
#include "runtime/builtins/teachpacks/teachpacks.h"
#include "runtime/builtins/testing/declarations.h"

namespace pupil {

namespace {

// The manual lists each vocabulary's sections in the order of these calls.

void define_csc104(LibraryBuilder& library) {
  define_csc104_values(library);
  define_csc104_numbers(library);
  define_csc104_texts(library);
  define_csc104_lists(library);
  define_csc104_functions(library);
  define_pictures(library);
  define_pixels(library);
  define_colours(library);
}

// The machine and the compiler rely on Scheme's built-ins too, so those come with these.
void define_internal(LibraryBuilder& library) {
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
  define_scheme_errors(library);
  define_control(library);
  define_composition(library);
  define_loop_parts(library);
  define_csc104_forms(library);
  define_scheme_forms(library);
}

}  // namespace

void define_vocabulary(LibraryBuilder& library, Vocabulary vocabulary) {
  switch (vocabulary) {
    case Vocabulary::Internal: return define_internal(library);
    case Vocabulary::Csc104: return define_csc104(library);
    case Vocabulary::Srfi64: return testing::define_srfi64(library);
    case Vocabulary::Csc104Of2018: return define_csc104_of_2018(library);
    case Vocabulary::Image: return define_image_teachpack(library);
    case Vocabulary::Universe: return define_universe_teachpack(library);
    case Vocabulary::BatchIo: return define_batch_io_teachpack(library);
    case Vocabulary::Racket: return define_racket(library);
    case Vocabulary::RacketMeanings: return define_racket_meanings(library);
    case Vocabulary::Srfi1: return define_srfi1(library);
    case Vocabulary::Htdp: return define_htdp(library);
    default: return;
  }
}

}  // namespace pupil
