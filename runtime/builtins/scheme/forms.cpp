// The built-ins that only the Scheme front end calls, and the checks that every program has.
#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/builtins/testing/declarations.h"
#include "runtime/unicode.h"

namespace pupil {

void define_scheme_forms(LibraryBuilder& library) {
  testing::define_checks(library, Vocabulary::Scheme);
  testing::define_run_tests(library);

  library.section(Vocabulary::Internal, "Scheme's forms");
  testing::define_cases(library);
  testing::define_pauses(library);
  library
      .define("%unavailable", "Fails with this message, in place of a form that cannot run.",
              [](Text message) { throw Error(ErrorKind::Undefined, text_to_utf8(message)); })
      .with_effects();
}

}  // namespace pupil
