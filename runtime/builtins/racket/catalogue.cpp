#include "runtime/builtins/racket/catalogue.h"

#include "runtime/builtins/racket/contracts/contract.h"
#include "runtime/builtins/racket/control/control.h"
#include "runtime/builtins/racket/sequences/sequence.h"
#include "runtime/builtins/racket/streams/stream.h"
#include "runtime/builtins/testing/declarations.h"

namespace pupil {

// The manual lists the sections in the order of these calls.
void define_racket(LibraryBuilder& library) {
  define_racket_control(library);
  define_racket_lists(library);
  define_racket_vectors(library);
  define_racket_numbers(library);
  define_racket_strings(library);
  define_racket_regexps(library);
  define_racket_tables(library);
  define_racket_sets(library);
  define_racket_dictionaries(library);
  define_racket_streams(library);
  define_racket_procedures(library);
  define_racket_ports(library);
  define_sequences(library);
  define_contracts(library);
  define_matching(library);
  testing::define_rest_of_rackunit(library);
}

}  // namespace pupil
