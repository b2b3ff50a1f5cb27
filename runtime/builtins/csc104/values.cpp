#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/values/equality.h"

namespace pupil {

void define_csc104_values(LibraryBuilder& library) {
  library.section(Vocabulary::Csc104, "Booleans and equality");
  library
      .define("same?",
              "Whether two values are the same. An exact number and an inexact one differ.",
              [](Context& context, Value left, Value right) { return equal(context, left, right); })
      .inlined_as(Primitive::Equal);
  library.define(
      "differ?", "Whether two values are not the same.",
      [](Context& context, Value left, Value right) { return !equal(context, left, right); });
  library.define("not", "The other boolean.", [](Boolean truth) { return truth.value.is_false(); })
      .inlined_as(Primitive::BooleanNot);
  library.define("boolean?", "Whether a value is `#true` or `#false`.",
                 [](Value value) { return value.is_boolean(); });
}

}  // namespace pupil
