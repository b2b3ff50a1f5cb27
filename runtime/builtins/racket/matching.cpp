// What the code of a `match` calls.
#include "runtime/builtins/racket/catalogue.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/control/exceptions.h"
#include "runtime/print/printer.h"

namespace pupil {

void define_matching(LibraryBuilder& library) {
  library
      .define("%no-match", "Fails, because no clause of this form matches the value.",
              [](Context& context, Symbol form, Value value) {
                throw_exception(exn::match, std::string(context.symbols.name(form)) +
                                                ": no matching clause for " + show(context, value));
              })
      .with_effects();
}

}  // namespace pupil
