// Names that Scheme has too, and that mean something else in a Racket file.
#include "runtime/builtins/racket/catalogue.h"
#include "runtime/builtins/racket/control/control.h"
#include "runtime/builtins/racket/streams/stream.h"
#include "runtime/builtins/scheme/port_parameters.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

// Checked in constant time, by its first two cells.
struct ListStart : NonEmptyList {
  using NonEmptyList::NonEmptyList;
  static bool accepts(Value value) { return value.is_pair() && List::accepts(value.cdr()); }
};

}  // namespace

void define_racket_meanings(LibraryBuilder& library) {
  library.section(Vocabulary::RacketMeanings, "Names that differ from Scheme's");
  library
      .define("first", "A list's first element. It refuses a dotted pair.",
              [](ListStart list) { return list.value.car(); })
      .inlined_as(Primitive::First);
  library
      .define("rest", "A list without its first element. It refuses a dotted pair.",
              [](ListStart list) { return list.value.cdr(); })
      .inlined_as(Primitive::Rest);
  library
      .define("write-string",
              "Prints a string, or the part between two indices, and gives its length.",
              [](const Call& call, String, std::optional<OutputPort> port, std::optional<Natural>,
                 std::optional<Natural>) {
                const std::span<char32_t> part = text_part(call, 2);
                write_to(call.context, call.builtin.name, port,
                         {to_utf8({part.data(), part.size()}), {}});
                return std::ssize(part);
              })
      .with_effects();
  define_pretty_meanings(library);
  define_mutable_pairs(library);
  define_parameter_maker(library);
  define_stream_meanings(library);
}

}  // namespace pupil
