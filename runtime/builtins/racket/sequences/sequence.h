// A `for` loop goes through any sequence as through a list, a cell at a time. A cell holds an
// element and the position of the next, which is one of:
//
//   a pair or '()   the next cell itself, or the end
//   a fixnum        an index into the vector, string or count that the loop began with
//   a promise       of one of the above, as in a stream
//
// A range is a stream. The other sequences that built-ins make hold a list of their elements, where
// an element of several values is one object, as `values` makes it.
#pragma once

#include "runtime/builtins/shared/parameters.h"

namespace pupil {

bool is_sequence(Value value);
Value make_sequence(Heap& heap, Value elements);
// A stream. `end` is #f if there is none.
Value make_range_stream(Context& context, Value start, Value end, Value step, bool is_inclusive);

inline namespace parameter {

struct AnySequence : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "sequence?";
  static bool accepts(Value value) { return is_sequence(value); }
};

}  // namespace parameter

inline constexpr std::size_t all_elements = ~std::size_t{0};

// A list of the first `most` elements, or of all if there are fewer. Throws an Error if it would
// have to run the program's code, or go on without end.
Value list_elements(Context& context, std::string_view who, Value sequence,
                    std::size_t most = all_elements);
// Also true of a stream whose end cannot be seen.
bool is_endless(Context& context, Value sequence);

void define_sequence_protocol(LibraryBuilder& library);
void define_sequences(LibraryBuilder& library);

}  // namespace pupil
